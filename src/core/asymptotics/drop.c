#include "core/asymptotics/drop.h"

#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

ds_expr ds_drop_kept(ds_pool *pool, ds_expr f, ds_drop drop) {
    return ds_exchange(pool, f, drop.part, drop.value);
}

/* With f = P(t, part): P(t, part) - P(t, value) = gap P_w(t, value + theta gap) */
ds_expr ds_drop_error(ds_pool *pool, ds_expr f, ds_drop drop) {
    if (drop.part->constant || !ds_is_defined(drop.value))
        return ds_give_up(pool);
    ds_abstraction P = ds_abstract(pool, f, &drop.part, 1);
    /* No unknown in f has this number, since each is numbered after a node older than itself. */
    ds_expr theta = ds_make(pool, (ds_node){.op = DS_SOME, .n = -1 - f->id});
    ds_expr gap = ds_sub(pool, drop.part, drop.value),
            between = ds_add(pool, drop.value, ds_mul(pool, theta, gap));
    ds_expr slope = ds_add(pool, ds_derivative(pool, P.body, P.variable[0]),
                           ds_mul(pool, ds_integer(pool, 0), P.body));
    return ds_mul(pool, gap, ds_instantiate(pool, &P, slope, &between));
}
