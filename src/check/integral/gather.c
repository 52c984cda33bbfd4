/* Recursion: a product's exponent is made of those of its factors. */
#include "check/integral/gather.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/expr/formula.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { MAX_SIZE = 10000 };

/* factor exp(exponent) */
typedef struct {
    ds_expr factor, exponent;
} product;

static product of_call(ds_pool *pool, ds_expr x) {
    ds_binding names[] = {{"x", x->kid[0]}, {NULL, NULL}};
    if (x->func == &ds_elementary[DS_EXP])
        return (product){ds_integer(pool, 1), x->kid[0]};
    if (strcmp(x->func->name, "gamma") == 0)
        return (product){ds_integer(pool, 1), ds_formula(pool, "lgamma(x)", names)};
    return (product){x, ds_integer(pool, 0)};
}

static product as_product(ds_pool *pool, ds_expr x) {
    ds_expr zero = ds_integer(pool, 0), kids[DS_KIDS] = {NULL, x->kid[1]};
    if (x->constant || ds_is_leaf(x) || !ds_is_ordinary(x) || ds_is_past(x->size, MAX_SIZE))
        return (product){x, zero};
    if (x->op == DS_CALL)
        return of_call(pool, x);
    if (x->op == DS_ADD || x->op == DS_SUB) {
        kids[0] = ds_gathered(pool, x->kid[0]);
        kids[1] = ds_gathered(pool, x->kid[1]);
        return (product){ds_rebuild(pool, x, kids), zero};
    }
    product a = as_product(pool, x->kid[0]);
    if (x->op == DS_MUL || x->op == DS_DIV) {
        product b = as_product(pool, x->kid[1]);
        kids[1] = b.factor;
        a.exponent = (x->op == DS_MUL ? ds_add : ds_sub)(pool, a.exponent, b.exponent);
    } else if (x->op != DS_NEG) {
        a.exponent = ds_mul(pool, x->op == DS_POW ? x->kid[1] : ds_integer(pool, x->n), a.exponent);
    }
    kids[0] = a.factor;
    return (product){ds_rebuild(pool, x, kids), a.exponent};
}

ds_expr ds_gathered(ds_pool *pool, ds_expr x) {
    product p = as_product(pool, x);
    return ds_equals_si(p.exponent, 0) ? p.factor
                                       : ds_mul(pool, p.factor, ds_exp(pool, p.exponent));
}
