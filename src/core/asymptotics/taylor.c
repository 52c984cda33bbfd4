/* Power-series arithmetic on constants, one coefficient at a time, so that a function's derivative
   may be written in terms of the function. */
#include "core/asymptotics/taylor.h"

#include "core/base/meter.h"
#include "core/expr/derivative.h"
#include "core/expr/formula.h"
#include "core/expr/rewrite.h"

enum { MAX_TERMS = (1 << (DS_LEVELS - 2)) + 4 };

typedef struct ds_taylor {
    ds_expr centre, slope; /* slope: the node's derivative by its argument */
    slong count;
    ds_expr terms[MAX_TERMS];
    struct ds_taylor *next;
} taylor;

typedef struct {
    ds_expansion *e;
    ds_pool *pool;
    ds_expr centre;
} place;

static ds_expr term(const place *p, ds_expr x, slong k);

/* The sum over j = first..k of a_j b_(k-j), with each term weighted by j if asked. */
static ds_expr convolution(const place *p, ds_expr a, ds_expr b, slong first, slong k,
                           int weighted) {
    ds_expr sum = ds_integer(p->pool, 0);
    for (slong j = first; j <= k; j++) {
        ds_expr factor = term(p, a, j);
        if (ds_equals_si(factor, 0))
            continue;
        factor = weighted ? ds_mul(p->pool, ds_integer(p->pool, j), factor) : factor;
        sum = ds_add(p->pool, sum, ds_mul(p->pool, factor, term(p, b, k - j)));
    }
    p->e->work += k / 4;
    return sum;
}

static ds_expr from_row(const place *p, ds_expr x, const taylor *known, slong k) {
    char *formula = x->func->coefficient(k);
    ds_binding names[] = {
        {"nu", x->kid[1]}, {"p", k > 0 ? known->terms[k - 1] : NULL}, {NULL, NULL}};
    ds_expr res = formula ? ds_formula(p->pool, formula, names) : NULL;
    flint_free(formula);
    return res ? res : ds_give_up(p->pool);
}

/* g(a)' = g'(a) a' */
static ds_expr from_slope(const place *p, ds_expr x, taylor *known, slong k) {
    ds_expr a = x->kid[0];
    if (k == 0)
        return ds_rebuild(p->pool, x, (ds_expr[DS_KIDS]){term(p, a, 0), x->kid[1]});
    if (!known->slope)
        known->slope = x->op == DS_POW ? ds_mul(p->pool, x->kid[1], ds_div(p->pool, x, a))
                                       : ds_outer_derivative(p->pool, x);
    return ds_div(p->pool, convolution(p, a, known->slope, 1, k, 1), ds_integer(p->pool, k));
}

static ds_expr next_term(const place *p, ds_expr x, taylor *known, slong k) {
    ds_pool *pool = p->pool;
    ds_expr a = x->kid[0], b = x->kid[1];
    switch (x->op) {
    case DS_ADD:
    case DS_SUB:
    case DS_NEG:
        return ds_rebuild(pool, x, (ds_expr[DS_KIDS]){term(p, a, k), b ? term(p, b, k) : NULL});
    case DS_MUL:
        return convolution(p, a, b, 0, k, 0);
    case DS_DIV:
        return ds_div(pool, ds_sub(pool, term(p, a, k), convolution(p, b, x, 1, k, 0)),
                      term(p, b, 0));
    case DS_POWI:
    case DS_POW:
    case DS_CALL:
        if (x->op == DS_CALL && x->func->coefficient && a->op == DS_VAR &&
            ds_equals_si(p->centre, 0))
            return from_row(p, x, known, k);
        return from_slope(p, x, known, k);
    default:
        return ds_give_up(pool);
    }
}

static ds_expr term(const place *p, ds_expr x, slong k) {
    if (x->constant)
        return k == 0 || !ds_is_defined(x) ? x : ds_integer(p->pool, 0);
    if (ds_gave_up(x) || ds_is_stopped())
        return ds_give_up(p->pool);
    if (x->op == DS_VAR)
        return k == 0 ? p->centre : ds_integer(p->pool, k == 1);
    ds_memo *memo = ds_expansion_memo(p->e, x);
    taylor *known = memo->series;
    while (known && known->centre != p->centre)
        known = known->next;
    if (!known) {
        known = ds_expansion_alloc(p->e, 1, sizeof *known);
        known->centre = p->centre;
        known->next = memo->series;
        memo->series = known;
    }
    for (; known->count <= k && known->count < MAX_TERMS; known->count++)
        known->terms[known->count] = next_term(p, x, known, known->count);
    return k < MAX_TERMS ? known->terms[k] : ds_give_up(p->pool);
}

ds_expr ds_taylor_coefficient(ds_expansion *e, ds_expr x, ds_expr centre, slong k) {
    return term(&(place){e, e->pool, centre}, x, k);
}
