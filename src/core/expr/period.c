/* Recursion: a node's slope follows from those of its kids, which may hold integrals with kinks. */
#include "core/expr/period.h"

#include "core/base/meter.h"
#include "core/eval/visits.h"
#include "core/expr/rewrite.h"

enum { MAX_AFFINE_SIZE = 10000, MAX_SAWTOOTH_SIZE = 200, MAX_MULTIPLE = 1000, HUGE_DEGREE = 17 };

/* Whether x counts as a constant: if k is NULL, the variable is t and there is no other. */
static int is_fixed(ds_expr x, ds_expr k) {
    return k ? !(x->variables & k->variables) : x->constant;
}

/* With `stepped`, floor(y) counts as y: a shift that moves y by a whole number moves both alike. */
static ds_expr slope_of(ds_pool *pool, ds_expr x, ds_expr k, int stepped) {
    if (is_fixed(x, k) || (k ? x == k : ds_is_t(x)))
        return ds_integer(pool, !is_fixed(x, k));
    if (stepped && x->op == DS_FLOOR && x->n == 0)
        return slope_of(pool, x->kid[0], k, 1);
    if (!ds_is_arithmetic(x) || ds_is_past(x->size, MAX_AFFINE_SIZE))
        return NULL;
    int scaled = x->op == DS_MUL || x->op == DS_DIV;
    if (scaled && !is_fixed(x->kid[1], k) && (x->op == DS_DIV || !is_fixed(x->kid[0], k)))
        return NULL;
    ds_expr kids[DS_KIDS] = {NULL};
    for (int i = 0; i < 2 && x->kid[i]; i++)
        if (!(kids[i] = scaled && is_fixed(x->kid[i], k) ? x->kid[i]
                                                         : slope_of(pool, x->kid[i], k, stepped)))
            return NULL;
    return ds_rebuild(pool, x, kids);
}

ds_expr ds_slope(ds_pool *pool, ds_expr x) {
    return slope_of(pool, x, NULL, 0);
}

ds_expr ds_slope_in(ds_pool *pool, ds_expr x, ds_expr k) {
    return slope_of(pool, x, k, 0);
}

static int is_moving(ds_expr slope) {
    return slope && ds_is_defined(slope) && arb_is_nonzero(&slope->value);
}

/* Makes *period a multiple of length/|slope| too. */
static int extend(ds_expr *period, ds_pool *pool, ds_expr length, ds_expr slope) {
    ds_expr own =
        ds_div(pool, length, arb_is_negative(&slope->value) ? ds_neg(pool, slope) : slope);
    ds_expr ratio = *period ? ds_div(pool, own, *period) : ds_integer(pool, 1);
    if (ratio->op != DS_RATIONAL || fmpz_cmp_ui(&ratio->rational.num, MAX_MULTIPLE) > 0)
        return 0;
    *period =
        ds_mul(pool, *period ? *period : own, ds_integer(pool, fmpz_get_si(&ratio->rational.num)));
    return 1;
}

/* Makes the period move the argument of each floor in x by a whole number. */
static int include_floors(ds_expr *period, ds_pool *pool, ds_expr x, ds_expr k) {
    if (!x || !x->switches || (k && is_fixed(x, k)))
        return 1;
    ds_expr slope = x->op == DS_FLOOR ? slope_of(pool, x->kid[0], k, 1) : NULL;
    return (x->op != DS_FLOOR ||
            (is_moving(slope) && extend(period, pool, ds_integer(pool, 1), slope))) &&
           include_floors(period, pool, x->kid[0], k) && include_floors(period, pool, x->kid[1], k);
}

/* Makes *period a multiple of x's too. Returns 0 if the variable occurs outside a wave. */
static int include(ds_expr *period, ds_pool *pool, ds_expr x, ds_expr k, ds_visits *seen) {
    if (is_fixed(x, k) || !ds_is_first_visit(seen, x))
        return 1;
    /* A sawtooth, such as t - floor(t). */
    ds_expr slope = x->switches && x->size <= MAX_SAWTOOTH_SIZE ? slope_of(pool, x, k, 1) : NULL;
    if (slope && ds_equals_si(slope, 0))
        return include_floors(period, pool, x, k);
    slope = x->op == DS_CALL && x->func->period ? slope_of(pool, x->kid[0], k, 0) : NULL;
    if (is_moving(slope))
        return extend(period, pool, ds_mul(pool, ds_integer(pool, x->func->period), ds_pi(pool)),
                      slope);
    int periodic = x->kid[0] != NULL;
    for (int i = 0; periodic && i < DS_KIDS && x->kid[i]; i++)
        periodic = include(period, pool, x->kid[i], k, seen);
    return periodic;
}

ds_expr ds_period_in(ds_pool *pool, ds_expr x, ds_expr k) {
    ds_expr period = NULL;
    ds_visits seen = {0};
    int periodic = include(&period, pool, x, k, &seen);
    ds_visits_clear(&seen);
    return periodic && period && ds_is_defined(period) ? period : NULL;
}

ds_expr ds_period(ds_pool *pool, ds_expr x) {
    return ds_period_in(pool, x, NULL);
}

/* A bound of the degree, which is huge unless x is written as a polynomial. */
static double degree(ds_expr x) {
    if (x->constant || ds_is_t(x))
        return !x->constant;
    if (!ds_is_rational_op(x) || (x->op == DS_DIV && !x->kid[1]->constant) || x->n < 0)
        return HUGE_DEGREE;
    double a = degree(x->kid[0]), b = x->kid[1] ? degree(x->kid[1]) : 0;
    return x->op == DS_POWI ? a * (double)FLINT_MAX(x->n, 1)
                            : (x->op == DS_MUL ? a + b : FLINT_MAX(a, b));
}

/* A polynomial of degree d that is whole at 0, ..., d is whole at every integer. */
int ds_moves_by_periods(ds_pool *pool, ds_expr x, ds_expr period) {
    double d = ds_is_past(x->size, MAX_SAWTOOTH_SIZE) ? HUGE_DEGREE : degree(x);
    ds_expr first = d < HUGE_DEGREE ? ds_substitute(pool, x, ds_integer(pool, 0)) : NULL;
    for (slong k = 1; first && (double)k <= d; k++)
        if (!ds_is_integer(ds_div(
                pool, ds_sub(pool, ds_substitute(pool, x, ds_integer(pool, k)), first), period)))
            return 0;
    return first && ds_is_defined(first);
}
