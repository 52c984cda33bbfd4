/* Recursion: one kink is taken after another.
   A descent zigzags to a halt beside a kink. Along the kink the function is smooth, so the kink is
   made an equation. */
#include "search/regions/kinks.h"

#include "core/expr/rewrite.h"
#include "search/regions/core.h"
#include "search/regions/seek.h"

static int is_kink(ds_expr x) {
    return x->op == DS_SELECT && !ds_can_jump(x);
}

/* Whether x is as near to 0 as a small move of the point could bring it. */
static int is_near_zero(ds_terrain *t, ds_expr x, const double *point) {
    ulong variables = 0;
    ds_rough_box box;
    for (int k = 0; k < t->n; k++) {
        double reach = 1e-3 * ds_lesser(t->box.upper[k] - t->box.lower[k], 1 + fabs(point[k]));
        box.lower[k] = point[k] - reach;
        box.upper[k] = point[k] + reach;
        variables |= (ulong)1 << t->variable[k];
    }
    ds_rough *r = ds_rough_new(x, variables);
    ds_rough_range y = ds_rough_on(r, &box);
    ds_rough_free(r);
    return y.lower <= 0 && y.upper >= 0;
}

static ds_expr kink_beside(ds_terrain *t, ds_expr f, const double *point) {
    ds_shortlist kinks = ds_parts_of(f, is_kink);
    for (int i = 0; i < kinks.count; i++)
        if (is_near_zero(t, kinks.item[i]->kid[0], point))
            return kinks.item[i];
    return NULL;
}

int ds_goal_on_kinks(ds_goal *res, ds_terrain *t, const double *point) {
    int count = 0;
    *res = t->goal;
    for (ds_expr x; count < t->n && (x = kink_beside(t, res->f, point)); count++) {
        ds_goal_assume(res, (ds_hypothesis){x->kid[0], DS_NIL, 0});
        res->f = ds_exchange(t->pool, res->f, x, x->kid[2]);
    }
    return count > 0;
}

static ds_proof by_cases(ds_prover *p, ds_branching *b, const ds_goal *g, const double *point,
                         int count) {
    ds_expr x = count < b->terrain->n ? kink_beside(b->terrain, g->f, point) : NULL;
    if (!x || !ds_is_plain_term(x))
        return ds_branch_apart(p, b, g);
    ds_tree_step cases = {.rule = DS_RULE_CASES, .x = x->kid[0], .signs = DS_NOT_NEGATIVE};
    ds_goal *below = flint_malloc(sizeof *below * 2 * DS_MAX_BELOW), *smooth = below + DS_MAX_BELOW;
    int ok = ds_apply_rule(below, &p->rules, g, &cases) == 2;
    for (int i = 0; ok && i < 2; i++) {
        ds_tree_step step = {
            .rule = DS_RULE_BRANCH, .x = x, .signs = i ? DS_NEGATIVE : DS_NOT_NEGATIVE};
        ok = ds_apply_rule(smooth, &p->rules, below + i, &step) == 2 &&
             (step.below[0] = ds_seek(p, smooth, 0)) &&
             (step.below[1] = by_cases(p, b, smooth + 1, point, count + 1));
        cases.below[i] = ok ? ds_tree_add(p->tree, &step) : NULL;
    }
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &cases) : NULL;
}

ds_proof ds_by_kinks(ds_prover *p, ds_branching *b) {
    const ds_low *lowest = ds_lowest_low(b->terrain);
    return lowest && kink_beside(b->terrain, b->goal.f, lowest->x)
               ? by_cases(p, b, &b->goal, lowest->x, 0)
               : NULL;
}
