/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Where f is 0 along an edge, the first derivative across it that is not 0 there keeps its sign on
   a strip, and f follows it. Past the strip, f is clear of 0. */
#include "search/regions/zones.h"

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

enum { MAX_ORDER = 6, MAX_HALVINGS = 10, MAX_SIZE = 200000, PLACES = 4 };

/* The line on which a variable has the value. Places 0 and 1 are the ends of its side. */
typedef struct {
    int variable, place;
    ds_expr value;
} line;

static int vanishes_on(ds_prover *p, const ds_goal *g, ds_expr f, line on) {
    ds_goal face = ds_on_box(g);
    face.f = ds_exchange(p->pool, f, ds_variable(p->pool, on.variable), on.value);
    face.signs = DS_NIL;
    return ds_look_at(p, &face).signs == DS_NIL;
}

/* After its ends come 0 and 1, if they lie inside the side. */
static ds_expr value_at(ds_pool *pool, const ds_range *side, int place) {
    if (place < 2)
        return side->end[place];
    ds_expr x = ds_integer(pool, place - 2);
    int is_inside = (!side->end[0] || arb_lt(&side->end[0]->value, &x->value)) &&
                    (!side->end[1] || arb_gt(&side->end[1]->value, &x->value));
    return is_inside ? x : NULL;
}

/* One across the box comes before an edge. The value is NULL if there is none. */
static line touched_line(ds_prover *p, const ds_goal *g) {
    for (int place = PLACES - 1; place >= 0; place--)
        for (int v = DS_GOAL_VARIABLES - 1; v >= 0; v--) {
            line on = {v, place, ds_uses(g->f, v) ? value_at(p->pool, g->box + v, place) : NULL};
            if (on.value && g->box[v].end[0] && g->box[v].end[1] && vanishes_on(p, g, g->f, on))
                return on;
        }
    return (line){0, 0, NULL};
}

int ds_touches_line(ds_prover *p, const ds_goal *g) {
    return touched_line(p, g).value != NULL;
}

/* The first derivative away from the edge that is not 0 along it, and its order; or NULL. */
static ds_expr first_derivative(int *order, ds_prover *p, const ds_goal *g, line edge) {
    ds_expr x = g->f;
    for (*order = 1; *order <= MAX_ORDER && x->size < MAX_SIZE; ++*order) {
        x = ds_derivative(p->pool, x, ds_variable(p->pool, edge.variable));
        x = edge.place ? ds_neg(p->pool, x) : x;
        if (!vanishes_on(p, g, x, edge))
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

static ds_proof by_slopes(ds_prover *p, const ds_goal *g, line edge, int order, int level) {
    if (order == 0)
        return ds_by_zone(p, g, level);
    ds_tree_step step = {.rule = DS_RULE_MONOTONE,
                         .variable = edge.variable,
                         .side = edge.place,
                         .signs = g->signs | DS_NIL,
                         .slope_signs = g->signs};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &p->rules, g, &step), ok = count > 0;
    for (int i = 0; ok && i < count; i++)
        ok = (step.below[i] = i < count - 1 ? ds_seek(p, below + i, level)
                                            : by_slopes(p, below + i, edge, order - 1, level)) != 0;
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
