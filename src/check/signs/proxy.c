#include "check/signs/proxy.h"

#include "check/signs/signs.h"
#include "core/asymptotics/envelope.h"
#include "core/base/meter.h"
#include "core/eval/constant.h"
#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"
#include "core/text/number.h"

enum { BOX_PREC = 256, BOX_BITS = 160, MAX_SQUARE_SIZE = 10000 };

static int vanishes_around(ds_expr x, ds_expr anchor) {
    arb_t box;
    arb_init(box);
    ds_constant_eval(box, anchor, BOX_PREC);
    mag_t radius;
    mag_init(radius);
    arb_get_mag(radius, box);
    if (mag_is_zero(radius))
        mag_one(radius);
    mag_mul_2exp_si(radius, radius, -BOX_BITS);
    /* The anchor is now an inner point. */
    arb_add_error_mag(box, radius);
    int res = ds_vanishes_in(x, box, 1);
    mag_clear(radius);
    arb_clear(box);
    return res;
}

static int tends_to_zero(ds_pool *pool, ds_expr x, ds_end end) {
    ds_expr limit = ds_limit_at(pool, x, end).value;
    return limit && ds_equals_si(limit, 0);
}

/* If x is analytic on the stretch and its derivative vanishes around the anchor, x is constant. */
static int is_constant_zero(ds_pool *pool, ds_expr x, const ds_expr end[2], ds_expr anchor) {
    ds_expr slope = ds_derivative(pool, x, ds_var(pool));
    return ds_is_analytic_at(slope, anchor) && vanishes_around(slope, anchor) &&
           (ds_equals_si(ds_substitute(pool, x, anchor), 0) ||
            tends_to_zero(pool, x, (ds_end){end[0], 0}) ||
            tends_to_zero(pool, x, (ds_end){end[1], 1}));
}

/* Adds terms 0 y that are all defined just where x is. One term 0 x would do, but its expansion at
   an end would never stop cancelling. */
static ds_expr with_domain(ds_pool *pool, ds_expr sum, ds_expr x, ds_visits *seen) {
    ds_expr zero = ds_integer(pool, 0);
    if (ds_is_defined(x) || !ds_is_first_visit(seen, x))
        return sum;
    if (x->op == DS_DIV && !x->constant)
        return ds_add(pool, with_domain(pool, sum, x->kid[0], seen), ds_div(pool, zero, x->kid[1]));
    if (x->constant || !ds_is_total(x))
        return ds_add(pool, sum, ds_mul(pool, zero, x));
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        sum = with_domain(pool, sum, x->kid[i], seen);
    return sum;
}

/* Adds a term 0/y for each switch in x, where y is 0 at its breaks. */
static ds_expr with_breaks(ds_pool *pool, ds_expr sum, ds_expr x, ds_visits *seen) {
    if (!x->switches || !ds_is_first_visit(seen, x))
        return sum;
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            sum = with_breaks(pool, sum, x->kid[i], seen);
    if (!ds_is_switch(x))
        return sum;
    ds_expr y = x->op == DS_FLOOR ? ds_floor(pool, x->kid[0], 1) : x->kid[0];
    return ds_add(pool, sum, ds_div(pool, ds_integer(pool, 0), y));
}

static int is_nil(ds_pool *pool, ds_expr x) {
    return ds_is_identically(x, &ds_integer(pool, 0)->rational, 1);
}

/* 1, where x is defined; and unless x is 0 on all its domain, only where it is analytic. */
static ds_expr by_anchor(ds_pool *pool, ds_expr x, const ds_expr end[2], ds_expr anchor) {
    if (!ds_is_defined(anchor) || !ds_is_before(pool, end[0], anchor) ||
        !ds_is_before(pool, anchor, end[1]))
        return NULL;
    int everywhere = is_nil(pool, x);
    if (!everywhere && !vanishes_around(x, anchor) && !is_constant_zero(pool, x, end, anchor))
        return NULL;
    ds_visits parts = {0}, switches = {0};
    ds_expr res = with_domain(pool, ds_integer(pool, 1), x, &parts);
    res = everywhere ? res : with_breaks(pool, res, x, &switches);
    ds_visits_clear(&parts);
    ds_visits_clear(&switches);
    return res;
}

int ds_is_never_negative(ds_expr x) {
    if (x->constant || ds_is_past(x->size, MAX_SQUARE_SIZE))
        return ds_is_defined(x) && arb_is_nonnegative(&x->value);
    if (x->op == DS_ADD || x->op == DS_MUL || x->op == DS_DIV)
        return ds_is_never_negative(x->kid[0]) && ds_is_never_negative(x->kid[1]);
    if (x->op == DS_POWI)
        return x->n % 2 == 0 || ds_is_never_negative(x->kid[0]);
    return (x->op == DS_POW && !arb_contains_int(&x->kid[1]->value)) ||
           (x->op == DS_SELECT && x->n == DS_ABS) || x->func == &ds_elementary[DS_EXP];
}

/* The cofactor, where x and the square are defined too. */
static ds_expr by_square(ds_pool *pool, ds_expr x, ds_expr square, ds_expr cofactor) {
    if (!cofactor || square->imaginary || cofactor->imaginary || !ds_is_never_negative(square) ||
        !is_nil(pool, ds_sub(pool, x, ds_mul(pool, square, cofactor))))
        return NULL;
    ds_visits parts = {0};
    ds_expr res = with_domain(pool, with_domain(pool, cofactor, x, &parts), square, &parts);
    ds_visits_clear(&parts);
    return res;
}

ds_expr ds_proxy(ds_pool *pool, const ds_subject *subject, const ds_expr end[2],
                 ds_proxy_plan plan) {
    if (subject->opaque || subject->x->imaginary)
        return NULL;
    if (plan.anchor)
        return by_anchor(pool, subject->x, end, plan.anchor);
    if (plan.square)
        return by_square(pool, subject->x, plan.square, plan.cofactor);
    return ds_lower_envelope(pool, subject->x);
}

int ds_proxy_signs(ds_proxy_plan plan, int signs) {
    if (plan.anchor)
        return signs == DS_POSITIVE ? DS_NIL : DS_UNDEFINED;
    return plan.square ? signs | DS_NIL : ds_signs_above(signs);
}
