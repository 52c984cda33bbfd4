#include "search/signs/squares.h"

#include "core/expr/print.h"
#include "search/signs/factors.h"

enum { MAX_SIZE = 2000, MAX_FACTORED_SIZE = 120 };

/* Whether x, which is never negative, may well be 0 somewhere. */
static int may_touch(ds_expr x) {
    if (x->constant || x->op == DS_CALL)
        return 0;
    if (x->op == DS_ADD)
        return may_touch(x->kid[0]) && may_touch(x->kid[1]);
    if (x->op == DS_MUL || x->op == DS_DIV)
        return may_touch(x->kid[0]) || (x->op == DS_MUL && may_touch(x->kid[1]));
    return x->op != DS_POWI || x->n > 0;
}

static ds_proxy_plan as_written(ds_pool *pool, ds_expr x) {
    ds_expr one = ds_integer(pool, 1);
    if (ds_is_never_negative(x) && may_touch(x))
        return (ds_proxy_plan){.square = x, .cofactor = one};
    if (x->op != DS_MUL && x->op != DS_DIV)
        return (ds_proxy_plan){.square = one, .cofactor = x};
    ds_proxy_plan a = as_written(pool, x->kid[0]);
    if (x->op == DS_DIV)
        return (ds_proxy_plan){.square = a.square, .cofactor = ds_div(pool, a.cofactor, x->kid[1])};
    ds_proxy_plan b = as_written(pool, x->kid[1]);
    return (ds_proxy_plan){.square = ds_mul(pool, a.square, b.square),
                           .cofactor = ds_mul(pool, a.cofactor, b.cofactor)};
}

/* A power of t alone is left in, since a cut at 0 deals with it. */
static ds_proxy_plan by_factors(ds_pool *pool, ds_expr x) {
    ds_factored f;
    ds_proxy_plan res = {.square = ds_integer(pool, 1)};
    res.cofactor = ds_factorise(&f, pool, x, DS_OPEN_ROOTS) ? f.unit : x;
    for (const ds_power_of *p = f.factors; p && p < f.factors + f.count; p++) {
        slong even = p->exponent < 0 || ds_is_t(p->base) ? 0 : p->exponent / 2 * 2;
        if (even)
            res.square = ds_mul(pool, res.square, ds_powi(pool, p->base, even));
        if (p->exponent != even)
            res.cofactor = ds_mul(pool, res.cofactor, ds_powi(pool, p->base, p->exponent - even));
    }
    ds_factored_clear(&f);
    return res;
}

/* As in |error| <= bound, which is slow to factorise and has no square in it. */
static int is_bound_of_switch(ds_expr x) {
    return x->op == DS_SUB && x->kid[0]->constant && ds_is_switch(x->kid[1]);
}

ds_proxy_plan ds_find_square(ds_pool *pool, ds_expr x) {
    if (x->size > MAX_SIZE || x->constant || x->imaginary)
        return (ds_proxy_plan){0};
    ds_proxy_plan res = as_written(pool, x);
    if (res.square->constant && x->size <= MAX_FACTORED_SIZE && !is_bound_of_switch(x))
        res = by_factors(pool, x);
    int serves =
        !res.square->constant && ds_is_printable(res.square) && ds_is_printable(res.cofactor);
    return serves ? res : (ds_proxy_plan){0};
}
