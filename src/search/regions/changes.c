/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics bring in a new variable. */
#include "search/regions/forms.h"

#include "core/expr/rewrite.h"

enum { MAX_TRIES = 6 };

static int is_compound(ds_expr x) {
    return x->op != DS_VAR && x->op != DS_NEG;
}

static int has_mixed_argument(ds_expr x) {
    return (x->op == DS_CALL || x->op == DS_POW) && ds_dimension(x->kid[0]) > 1;
}

static int seems_within(ds_prover *p, const ds_goal *g, ds_expr x, const ds_range *r, int side) {
    ds_hypothesis h = ds_within_end(p->pool, x, r, side);
    return ds_seems_so(p, g, h.x, h.signs);
}

/* Moves an end of x's interval in to this constant, open if it can be, if x seems not to pass it.
 */
static void draw_in(ds_range *r, ds_prover *p, const ds_goal *g, ds_expr x, int side, ds_expr end) {
    ds_range other = *r;
    other.end[side] = end;
    if (!end || (r->end[side] && (side ? arb_gt : arb_lt)(&end->value, &r->end[side]->value)))
        return;
    for (other.closed[side] = 0; other.closed[side] < 2; other.closed[side]++)
        if (seems_within(p, g, x, &other, side)) {
            *r = other;
            return;
        }
}

/* A part that a change of variables has made mostly keeps between the ends of some variable.
   Returns whether that gives a smaller interval. */
static int tighten(ds_range *r, ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_range old = *r;
    for (int i = 0; i < 2 * DS_GOAL_VARIABLES; i++)
        if (ds_uses(x, i / 2))
            draw_in(r, p, g, x, i % 2, g->box[i / 2].end[i % 2]);
    int res = 0;
    for (int side = 0; side < 2; side++) {
        draw_in(r, p, g, x, side, r->end[side]);
        res |= r->end[side] != old.end[side] || r->closed[side] != old.closed[side];
    }
    return res;
}

/* In the interval of its extent, or else in a smaller one. */
static ds_proof by_part(ds_prover *p, const ds_goal *g, ds_expr x, int level) {
    ds_tree_step step = {.rule = DS_RULE_RELAX, .x = x, .variable = ds_free_variable(g)};
    if (step.variable < 0 || !ds_interval_of(&step.range, p, g, x))
        return NULL;
    ds_proof res = ds_try_step(p, g, step, level, 0);
    return !res && tighten(&step.range, p, g, x) ? ds_try_step(p, g, step, level, 0) : res;
}

static int is_mixed(ds_expr x) {
    return is_compound(x) && ds_dimension(x) > 1;
}

static int is_unnamed_call(ds_expr x) {
    return x->op == DS_CALL && !ds_may_be_in_step(x->func) && is_mixed(x->kid[0]);
}

/* f may be a function of one part. And no lemma can name a function that only derivatives call, so
   its argument is made a variable, for a line. */
ds_proof ds_by_one_part(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist parts = ds_parts_of(g->f, is_mixed), calls = ds_parts_of(g->f, is_unnamed_call);
    ds_expr w = ds_variable(p->pool, DS_GOAL_VARIABLES);
    for (int i = 0; i < parts.count; i++) {
        ds_expr body = ds_exchange(p->pool, g->f, parts.item[i], w);
        if (body->variables == w->variables && !ds_is_rational_in(body, DS_GOAL_VARIABLES))
            return by_part(p, g, parts.item[i], level);
    }
    return calls.count > 0 ? by_part(p, g, calls.item[0]->kid[0], level) : NULL;
}

/* A part is relaxed if that leaves fewer variables; or if it is a function that leaves no more, or
   that is bounded. */
ds_proof ds_by_relaxing(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist parts = ds_parts_of(g->f, is_compound);
    ds_tree_step step = {.rule = DS_RULE_RELAX, .variable = ds_free_variable(g)};
    ds_proof res = NULL;
    for (int growth = -1; growth <= 1 && step.variable >= 0; growth++)
        for (int i = parts.count - 1; !res && i >= 0; i--) {
            step.x = parts.item[i];
            ds_expr body = ds_exchange(p->pool, g->f, step.x, ds_variable(p->pool, step.variable));
            int is_function = step.x->op == DS_CALL || step.x->op == DS_FLOOR;
            if (step.x == g->f ||
                FLINT_MAX(ds_dimension(body) - ds_dimension(g->f), -1) != growth ||
                (growth >= 0 && !is_function) || !ds_interval_of(&step.range, p, g, step.x))
                continue;
            int is_wave = step.x->func && step.x->func->period && step.x->func->bound,
                cost =
                    growth < 0 || (is_wave && ds_is_linear(body, step.variable)) ? 0 : 1 + growth;
            if (level >= cost && (growth < 1 || (step.range.end[0] && step.range.end[1])))
                res = ds_try_step(p, g, step, level, cost);
        }
    return res;
}

/* Takes x for the variable v, whose old value is then `old`. */
static ds_proof by_change(ds_prover *p, const ds_goal *g, int v, ds_expr x, ds_expr old, int level,
                          int cost) {
    ds_tree_step step = {.rule = DS_RULE_SUBSTITUTE, .variable = v, .x = old, .inverse = x};
    return ds_interval_of(&step.range, p, g, x) ? ds_try_step(p, g, step, level, cost) : NULL;
}

static int is_half_line(const ds_range *side) {
    return side->end[0] && ds_equals_si(side->end[0], 0) && !side->end[1];
}

/* Whether, with each variable in the mask measured in units of the pivot, no factor of f uses the
   pivot together with one of them. */
static int is_homogeneous(ds_prover *p, const ds_goal *g, int pivot, ulong mask) {
    ds_expr x = g->f, unit = ds_variable(p->pool, pivot);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (mask >> v & 1)
            x = ds_exchange(p->pool, x, ds_variable(p->pool, v),
                            ds_mul(p->pool, ds_variable(p->pool, v), unit));
    ds_factored form;
    int res = ds_factorise_on(&form, p, g, x, DS_OPEN_REAL);
    for (slong i = 0; res && i < form.count; i++)
        res = !ds_uses(form.factors[i].base, pivot) || !(form.factors[i].base->variables & mask);
    ds_factored_clear(&form);
    return res;
}

/* Measures the variables in the mask in units of the pivot, one after another. */
static ds_proof scale(ds_prover *p, const ds_goal *g, int pivot, ulong mask, int level) {
    if (!mask)
        return ds_seek(p, g, level);
    int v = 0;
    while (!(mask >> v & 1))
        v++;
    ds_expr s = ds_variable(p->pool, v), unit = ds_variable(p->pool, pivot);
    ds_tree_step step = {.rule = DS_RULE_SUBSTITUTE, .variable = v};
    step.x = ds_mul(p->pool, s, unit);
    step.inverse = ds_div(p->pool, s, unit);
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_interval_of(&step.range, p, g, step.inverse)
                    ? ds_apply_rule(below, &p->rules, g, &step)
                    : 0,
        ok = count > 0;
    for (int i = count - 1; ok && i >= 0; i--) {
        step.below[i] = scale(p, below + i, pivot, i == count - 1 ? mask & (mask - 1) : 0, level);
        ok = step.below[i] != NULL;
    }
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* A homogeneous claim loses a variable. If the unit may be 0, that face is split off first. */
ds_proof ds_by_scaling(ds_prover *p, const ds_goal *g, int level) {
    ulong scalable = 0;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        scalable |= (ulong)(ds_uses(g->f, v) && is_half_line(g->box + v)) << v;
    for (int pivot = 0; pivot < DS_GOAL_VARIABLES; pivot++) {
        ulong mask = scalable & ~((ulong)1 << pivot);
        if (!mask || mask == scalable || !is_homogeneous(p, g, pivot, mask))
            continue;
        ds_tree_step face = {.rule = DS_RULE_SPLIT, .variable = pivot, .x = g->box[pivot].end[0]};
        return g->box[pivot].closed[0] ? ds_try_step(p, g, face, level, 0)
                                       : scale(p, g, pivot, mask, level - 1);
    }
    return NULL;
}

/* Takes a function's argument for a variable, so that the other variables can move without it. */
ds_proof ds_by_argument(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist calls = ds_parts_of(g->f, has_mixed_argument);
    ds_proof res = NULL;
    int tries = 0;
    for (int i = 0; i < calls.count; i++)
        for (int v = 0; !res && tries < MAX_TRIES && v < DS_GOAL_VARIABLES; v++) {
            ds_expr x = calls.item[i]->kid[0];
            ds_linear line = ds_linear_in(p, g, x, v);
            if (!line.root || !ds_is_strict(ds_seen_signs(p, g, line.slope)))
                continue;
            ds_expr step = ds_div(p->pool, ds_variable(p->pool, v), line.slope);
            res = by_change(p, g, v, x, ds_add(p->pool, line.root, step), level, 1);
            tries++;
        }
    return res;
}

/* Moves a half-line to start at 0, where the terms of a polynomial may all have one sign; or brings
   its infinite end to 0. */
static ds_proof move_ends(ds_prover *p, const ds_goal *g, int v, int level) {
    const ds_range *side = g->box + v;
    ds_expr end = side->end[0] ? side->end[0] : side->end[1];
    if (!end || (side->end[0] && side->end[1]) || is_half_line(side))
        return NULL;
    ds_proof res = ds_try_step(
        p, g, (ds_tree_step){.rule = DS_RULE_BETWEEN, .variable = v, .range = *side}, level, 1);
    ds_expr inverse = ds_div(p->pool, ds_integer(p->pool, 1), ds_variable(p->pool, v));
    return res || !ds_is_rational_in(g->f, v) ? res
                                              : by_change(p, g, v, inverse, inverse, level, 1);
}

ds_proof ds_by_moving_ends(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    for (int v = 0; !res && v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v) && (ds_is_rational_in(g->f, v) || !g->box[v].end[0]))
            res = move_ends(p, g, v, level);
    return res;
}

static int has_varying_order(ds_expr x) {
    return x->op == DS_VARYING;
}

/* What is known of a function mostly holds for an open range of orders. At its end, the order is a
   constant. */
ds_proof ds_by_end_of_order(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist calls = ds_parts_of(g->f, has_varying_order);
    for (int i = 0; calls.count > 0 && i < 2 * DS_GOAL_VARIABLES; i++) {
        const ds_range *r = g->box + i / 2;
        ds_tree_step step = {
            .rule = DS_RULE_SPLIT, .variable = i / 2, .side = i % 2, .x = r->end[i % 2]};
        if (!ds_uses(calls.item[0]->kid[1], i / 2) || !step.x || !r->closed[i % 2])
            continue;
        ds_goal inside = *g;
        inside.box[i / 2].closed[i % 2] = 0;
        if (ds_seek(p, &inside, level))
            return ds_try_step(p, g, step, level, 0);
    }
    return NULL;
}
