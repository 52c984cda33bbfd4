/* A monotone function of one part is bounded by bounding that part. The part is smoother, and may
   have a value on boxes where f has none. */
#include "search/regions/inner.h"

#include "core/expr/rewrite.h"
#include "search/regions/core.h"
#include "search/regions/zones.h"

/* The argument that varies, if x has just one. */
static ds_expr only_argument(ds_expr x) {
    ds_expr res = NULL;
    int count = 0;
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i) && !x->kid[i]->constant && count++ == 0)
            res = x->kid[i];
    return count == 1 ? res : NULL;
}

/* The argument of the outermost function, if f is made from that function and constants. */
static ds_expr inner_part(ds_expr f) {
    while (f && ds_is_arithmetic(f))
        f = only_argument(f);
    return f && (f->op == DS_CALL || f->op == DS_POW) ? only_argument(f) : NULL;
}

/* The step, if extents show f's sign on the half-line from its end. */
static ds_proof from_end(ds_prover *p, ds_branching *b, ds_tree_step step) {
    ds_goal below[DS_MAX_BELOW];
    if (ds_apply_rule(below, &p->rules, &b->goal, &step) == 2)
        step.below[1] = ds_try_leaf(p, below + 1, (ds_tree_step){.rule = DS_RULE_BOX});
    if (step.below[1])
        step.below[0] = ds_branch_apart(p, b, below);
    return step.below[1] ? ds_tree_add(p->tree, &step) : NULL;
}

static ds_expr at_lowest(const ds_terrain *t, ds_expr x) {
    const ds_low *low = ds_lowest_low(t);
    for (int k = 0; x && low && k < t->n; k++)
        x = ds_exchange(t->pool, x, ds_variable(t->pool, t->variable[k]),
                        low->sharp_x[k] ? low->sharp_x[k] : ds_double_constant(t->pool, low->x[k]));
    return x;
}

ds_proof ds_by_inner_part(ds_prover *p, ds_branching *b) {
    ds_tree_step step = {.rule = DS_RULE_RELAX,
                         .x = inner_part(b->goal.f),
                         .variable = ds_unused_variable(&b->goal)};
    ds_expr value =
        step.variable >= 0 && ds_is_plain_term(step.x) ? at_lowest(b->terrain, step.x) : NULL;
    if (!value || !ds_is_defined(value))
        return NULL;
    ds_expr middle = ds_dyadic(p->pool, arb_midref(&value->value));
    ds_proof res = NULL;
    /* The end moves in towards the part's value at the lowest point, from each side in turn. */
    for (int i = 0; !res && i < DS_CONSTANT_PREC; i++) {
        int side = i % 2;
        ds_expr gap = ds_powi(p->pool, ds_integer(p->pool, 4), -(i / 2));
        step.range = (ds_range){.closed = {!side, side}};
        step.range.end[side] = (side ? ds_add : ds_sub)(p->pool, middle, gap);
        res = from_end(p, b, step);
    }
    return res && res->below[0] ? res : NULL;
}
