#include "core/expr/whole.h"

#include "core/eval/visits.h"
#include "core/expr/rewrite.h"

enum { MAX_SIZE = 100000 };

int ds_is_whole(ds_expr x, ulong integers) {
    if (x->size > MAX_SIZE)
        return 0;
    switch (x->op) {
    case DS_VAR:
        return (integers & x->variables) != 0;
    case DS_ADD:
    case DS_SUB:
    case DS_MUL:
        return ds_is_whole(x->kid[0], integers) && ds_is_whole(x->kid[1], integers);
    case DS_POWI:
        return x->n >= 0 && ds_is_whole(x->kid[0], integers);
    case DS_NEG:
    case DS_ALIAS:
        return ds_is_whole(x->kid[0], integers);
    default:
        return x->op == DS_FLOOR ? x->n == 0 : ds_is_integer(x);
    }
}

/* x^y, where the runnable form `plain` has a value only for x > 0. At 0 the power is 0 or 1, or
   none for a negative exponent, which then has no logarithm either. */
static ds_expr with_any_base(ds_pool *pool, ds_expr plain, ds_expr x, ds_expr y, ulong integers) {
    ds_expr below = plain;
    if (y->variables & integers && ds_is_whole(y, integers))
        below = ds_formula(pool, "exp(y*log(-x))*cos(pi*y)",
                           (ds_binding[]){{"x", x}, {"y", y}, {NULL, NULL}});
    return ds_select(pool, x, below, plain,
                     ds_select(pool, y, ds_log(pool, y), ds_integer(pool, 0), ds_integer(pool, 1)));
}

static ds_expr with_all_powers(ds_pool *pool, ds_expr x, ulong integers, ds_visits *done) {
    if (!x->typed || x->op == DS_DIFF || x->imaginary || ds_is_complex_part(x))
        return ds_runnable(pool, x);
    ds_expr res = ds_recall(done, x), kids[DS_KIDS];
    if (res)
        return res;
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] =
            ds_is_argument(x, i) ? with_all_powers(pool, x->kid[i], integers, done) : x->kid[i];
    res = ds_rebuild(pool, x, kids);
    if (x->op == DS_POWER && !kids[0]->constant && !kids[1]->constant)
        res = with_any_base(pool, res, kids[0], kids[1], integers);
    return ds_remember(done, x, res);
}

ds_expr ds_with_all_powers(ds_pool *pool, ds_expr x, ulong integers) {
    ds_visits done = {0};
    x = with_all_powers(pool, x, integers, &done);
    ds_visits_clear(&done);
    return x;
}
