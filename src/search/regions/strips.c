/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Where f is 0 along an edge, the first derivative across it that is not 0 there keeps its sign on
   a strip, and f follows it. Past the strip, f is clear of 0. */
#include "search/regions/zones.h"

#include "core/expr/derivative.h"

enum { MAX_ORDER = 6, MAX_HALVINGS = 10, MAX_SIZE = 100000000, POINTS = 5, TIE_BITS = 80 };

/* The line on which a variable has the value. Places 0 and 1 are the ends of its side. */
typedef struct {
    int variable, place;
    ds_expr value;
} line;

/* Whether f seems to be 0 along the line, as DS_NIL; or to have no value, as DS_UNDEFINED; else 0.
   Putting the value into f would make constants, which can be costly to settle. */
static int look_along(const ds_goal *g, ds_expr f, line on) {
    ds_sampler sampler;
    ds_sampler_init(&sampler, f);
    arb_ptr point = _arb_vec_init(DS_GOAL_VARIABLES);
    int res = DS_NIL;
    for (slong n = 0; res == DS_NIL && n < POINTS; n++) {
        for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
            const ds_expr *end = g->box[v].end;
            ds_place_between(point + v, ds_scatter(n, v), end[0] ? &end[0]->value : NULL,
                             end[1] ? &end[1]->value : NULL);
        }
        arb_set(point + on.variable, &on.value->value);
        const arb_struct *y = ds_sampler_at(&sampler, point);
        if (!arb_is_finite(y))
            res = DS_UNDEFINED;
        else if (!arb_contains_zero(y) || mag_cmp_2exp_si(arb_radref(y), -TIE_BITS) > 0)
            res = 0;
    }
    _arb_vec_clear(point, DS_GOAL_VARIABLES);
    ds_sampler_clear(&sampler);
    return res;
}

ds_expr ds_landmark(ds_pool *pool, const ds_range *side, int place) {
    if (place < 2)
        return side->end[place];
    ds_expr x = ds_integer(pool, place - 2);
    int is_inside = (!side->end[0] || arb_lt(&side->end[0]->value, &x->value)) &&
                    (!side->end[1] || arb_gt(&side->end[1]->value, &x->value));
    return is_inside ? x : NULL;
}

/* One across the box comes before an edge. The value is NULL if there is none. */
static line touched_line(ds_prover *p, const ds_goal *g) {
    for (int place = DS_LANDMARKS - 1; place >= 0; place--)
        for (int v = DS_GOAL_VARIABLES - 1; v >= 0; v--) {
            line on = {v, place, ds_uses(g->f, v) ? ds_landmark(p->pool, g->box + v, place) : NULL};
            if (on.value && g->box[v].end[0] && g->box[v].end[1] &&
                look_along(g, g->f, on) == DS_NIL)
                return on;
        }
    return (line){0, 0, NULL};
}

int ds_touches_line(ds_prover *p, const ds_goal *g) {
    return touched_line(p, g).value != NULL;
}

int ds_has_singular_edge(const ds_goal *g) {
    int res = 0;
    for (int i = 0; !res && i < 2 * DS_GOAL_VARIABLES; i++) {
        line edge = {i / 2, i % 2, g->box[i / 2].end[i % 2]};
        res = ds_uses(g->f, i / 2) && edge.value && look_along(g, g->f, edge) == DS_UNDEFINED;
    }
    return res;
}

/* The first derivative away from the edge that is not 0 along it, and its order; or NULL. */
static ds_expr first_derivative(int *order, ds_prover *p, const ds_goal *g, line edge) {
    ds_expr x = g->f;
    for (*order = 1; *order <= MAX_ORDER && x->size < MAX_SIZE; ++*order) {
        x = ds_derivative(p->pool, x, ds_variable(p->pool, edge.variable));
        x = edge.place ? ds_neg(p->pool, x) : x;
        if (look_along(g, x, edge) != DS_NIL)
            return x;
    }
    return NULL;
}

/* The far end of a strip that is half as wide as one on which x seems to have the goal's signs. */
static ds_expr end_of_strip(ds_prover *p, const ds_goal *g, ds_expr x, line edge) {
    ds_goal strip = ds_goal_for(g, x, g->signs | DS_NIL);
    ds_range *side = strip.box + edge.variable;
    for (int k = 0; k < MAX_HALVINGS; k++) {
        int holds = ds_seems_true(p, &strip);
        side->end[!edge.place] = ds_middle_of(p->pool, side);
        if (holds)
            return side->end[!edge.place];
    }
    return NULL;
}

static int is_product_with_0(ds_expr x) {
    return x->op == DS_MUL && (ds_equals_si(x->kid[0], 0) || ds_equals_si(x->kid[1], 0));
}

/* Taking a part 0 u for 0 leaves constants, which are settled one at a time. */
static ds_proof by_constants(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist zeros = ds_parts_of(g->f, is_product_with_0);
    ds_expr zero = ds_integer(p->pool, 0);
    ds_tree_step step = {.rule = DS_RULE_RELAX, .variable = ds_unused_variable(g)};
    if (zeros.count == 0 || step.variable < 0)
        return ds_seek(p, g, level);
    step.x = zeros.item[0];
    step.range = (ds_range){{zero, zero}, {1, 1}, 0};
    return ds_step_then(by_constants, p, g, step, level);
}

static ds_proof by_slopes(ds_prover *p, const ds_goal *g, line edge, int order, int level) {
    if (order == 0)
        return ds_by_zone(p, g, level);
    ds_tree_step step = {.rule = DS_RULE_MONOTONE,
                         .variable = edge.variable,
                         .side = edge.place,
                         .signs = g->signs | DS_NIL,
                         .slope_signs = g->signs};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 3;
    ds_tactic on_edge = edge.value->op == DS_RATIONAL ? ds_seek : by_constants;
    ok = ok && (step.below[0] = ds_seek(p, below, level)) &&
         (step.below[1] = on_edge(p, below + 1, level)) &&
         (step.below[2] = by_slopes(p, below + 2, edge, order - 1, level));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

static ds_proof by_edge(ds_prover *p, const ds_goal *g, line edge, int level) {
    int order = 0;
    ds_expr x = g->f->switches ? NULL : first_derivative(&order, p, g, edge);
    ds_tree_step step = {.rule = DS_RULE_SPLIT, .variable = edge.variable, .side = edge.place};
    step.x = x ? end_of_strip(p, g, x, edge) : NULL;
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int near = edge.place;
    int ok = step.x && ds_apply_rule(below, &p->rules, g, &step) == 2 &&
             (step.below[near] = by_slopes(p, below + near, edge, order, level)) &&
             (step.below[!near] = ds_by_zone(p, below + !near, level));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

ds_proof ds_by_strip(ds_prover *p, const ds_goal *g, int level) {
    line on = touched_line(p, g);
    if (on.value && on.place >= 2)
        return ds_cut_off(ds_by_zone, p, g, on.variable, 1, on.value, level);
    return on.value ? by_edge(p, g, on, level) : NULL;
}
