#include "core/asymptotics/drop.h"

#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/rational.h"
#include "core/expr/rewrite.h"

ds_expr ds_drop_kept(ds_pool *pool, ds_expr f, ds_drop drop) {
    return ds_exchange(pool, f, drop.part, drop.value);
}

/* With f = P(t, part): P(t, part) - P(t, value) = gap P_w(t, value + theta gap) */
ds_expr ds_drop_error(ds_pool *pool, ds_expr f, ds_drop drop) {
    if (drop.part->constant || (drop.value->constant && !ds_is_defined(drop.value)))
        return ds_give_up(pool);
    ds_abstraction P = ds_abstract(pool, f, &drop.part, 1);
    /* No unknown in f has this number, since each is numbered after a node older than itself. */
    ds_expr theta = ds_make(pool, (ds_node){.op = DS_SOME, .n = -1 - f->id});
    ds_expr gap = drop.value->constant ? ds_sub(pool, drop.part, drop.value)
                                       : ds_drop_gap(pool, drop),
            between = ds_add(pool, drop.value, ds_mul(pool, theta, gap));
    ds_expr slope = ds_add(pool, ds_derivative(pool, P.body, P.variable[0]),
                           ds_mul(pool, ds_integer(pool, 0), P.body));
    return ds_mul(pool, gap, ds_instantiate(pool, &P, slope, &between));
}

ds_expr ds_drop_gap(ds_pool *pool, ds_drop drop) {
    ds_expr x = drop.part;
    if (x->op == DS_ADD || x->op == DS_SUB) {
        ds_expr second = x->op == DS_ADD ? x->kid[1] : ds_neg(pool, x->kid[1]);
        if (drop.value == x->kid[0] || drop.value == second)
            return drop.value == second ? x->kid[0] : second;
    }
    return ds_sub(pool, x, drop.value);
}

/* sum + 0 x, with x's own sums taken apart, so that no work goes into their cancellation. */
static ds_expr with_domain_of(ds_pool *pool, ds_expr sum, ds_expr x, ds_visits *seen) {
    if (!ds_is_first_visit(seen, x))
        return sum;
    if (!ds_is_arithmetic(x))
        return ds_add(pool, sum, ds_mul(pool, ds_integer(pool, 0), x));
    sum = with_domain_of(pool, sum, x->kid[0], seen);
    ds_expr second = x->op == DS_DIV ? ds_powi(pool, x->kid[1], -1) : x->kid[1];
    return second ? with_domain_of(pool, sum, second, seen) : sum;
}

/* P(value + gap) = the sum over k < n of gap^k P^(k)(value) / k!, plus that for k = n at a point
   between. The terms 0 P^(k) make the lower derivatives exist on the way. */
ds_drop_series ds_series_in_part(ds_pool *pool, ds_expr f, ds_drop drop, int n) {
    ds_abstraction P = ds_abstract(pool, f, &drop.part, 1);
    ds_expr zero = ds_integer(pool, 0), gap = ds_drop_gap(pool, drop), factor = ds_integer(pool, 1);
    ds_expr sum = zero, obligations = zero, derivative = P.body;
    ds_visits seen = {0};
    for (int k = 1; k <= n; k++) {
        sum = ds_add(pool, sum,
                     ds_mul(pool, factor, ds_instantiate(pool, &P, derivative, &drop.value)));
        obligations = with_domain_of(pool, obligations, derivative, &seen);
        derivative = ds_derivative(pool, derivative, P.variable[0]);
        factor = ds_mul(pool, factor, ds_div(pool, gap, ds_integer(pool, k)));
    }
    ds_visits_clear(&seen);
    derivative = ds_add(pool, derivative, obligations);
    /* The unknown is numbered after a node that holds all on which it depends. */
    ds_expr all =
        ds_make(pool, (ds_node){.op = DS_LIST, .n = n, .kid = {derivative, gap, drop.value}});
    ds_expr theta = ds_make(pool, (ds_node){.op = DS_SOME, .n = -1 - all->id}),
            between = ds_add(pool, drop.value, ds_mul(pool, theta, gap));
    return (ds_drop_series){ds_simplify(pool, sum),
                            ds_mul(pool, factor, ds_instantiate(pool, &P, derivative, &between))};
}
