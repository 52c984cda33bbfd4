#include "check/signs/nil.h"

#include "check/signs/check.h"
#include "core/eval/constant.h"
#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"

enum { BOX_PREC = 256, BOX_BITS = 160 };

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

ds_expr ds_nil_condition(ds_pool *pool, const ds_subject *subject, const ds_expr end[2],
                         ds_expr anchor) {
    if (subject->opaque || !ds_is_defined(anchor) || !ds_is_before(pool, end[0], anchor) ||
        !ds_is_before(pool, anchor, end[1]))
        return NULL;
    ds_expr x = subject->x, zero = ds_integer(pool, 0);
    ds_expr defined = ds_add(pool, ds_integer(pool, 1), ds_mul(pool, zero, x));
    if (ds_is_identically(x, &zero->rational, 1))
        return defined;
    if (!vanishes_around(x, anchor) && !is_constant_zero(pool, x, end, anchor))
        return NULL;
    ds_visits seen = {0};
    ds_expr analytic = with_breaks(pool, defined, x, &seen);
    ds_visits_clear(&seen);
    return analytic;
}
