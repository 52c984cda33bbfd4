/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics bring in a new variable. */
#include "search/regions/seek.h"

#include "core/expr/rewrite.h"

enum { MAX_TRIES = 6 };

static int is_compound(ds_expr x) {
    return x->op != DS_VAR && x->op != DS_NEG;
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

static int has_mixed_argument(ds_expr x) {
    return (x->op == DS_CALL || x->op == DS_POW) && ds_dimension(x->kid[0]) > 1;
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
