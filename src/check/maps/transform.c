#include "check/maps/transform.h"

#include <math.h>

#include "core/base/box.h"

static int exp_point(ds_point *res, acb_t derivative, const acb_t w, int side, int with_log,
                     slong prec) {
    (void)side;
    (void)with_log;
    ds_point_set_log(res, w, prec);
    if (derivative)
        acb_one(derivative);
    return 1;
}

/* log(1 + z) or arsinh z, for |z| < 1; not finite on their cuts. */
static void small_value(acb_t res, const acb_t z, int arsinh, slong prec) {
    acb_t sum;
    acb_init(sum);
    acb_pow_ui(sum, z, 1 + (ulong)arsinh, MAG_BITS);
    acb_add_ui(sum, sum, 1, MAG_BITS);
    if (ds_meets_negative_axis(sum)) {
        acb_indeterminate(res);
    } else if (acb_is_real(z)) {
        (arsinh ? arb_asinh : arb_log1p)(acb_realref(res), acb_realref(z), prec);
        arb_zero(acb_imagref(res));
    } else {
        (arsinh ? acb_asinh : acb_log1p)(res, z, prec);
    }
    acb_clear(sum);
}

/* small_value(z) / z, also on boxes around 0. */
static void small_ratio(acb_t res, const acb_t z, const acb_t inverse, int arsinh, slong prec) {
    acb_t series;
    mag_t size, rest;
    acb_init(series);
    mag_init(size);
    mag_init(rest);
    /* Both ratios are within |z|^2 / (3 (1 - |z|)) of their linear parts, 1 - z/2 and 1. */
    acb_get_mag(size, z);
    mag_geom_series(rest, size, 2);
    mag_div_ui(rest, rest, 3);
    if (!arsinh)
        acb_mul_2exp_si(series, z, -1);
    acb_sub_ui(series, series, 1, prec);
    acb_neg(series, series);
    ds_widen(series, rest, z);
    acb_indeterminate(res);
    if (mag_cmp_2exp_si(rest, -ds_useful_prec(acb_rel_accuracy_bits(z), prec)) > 0) {
        small_value(res, z, arsinh, prec);
        acb_mul(res, res, inverse, prec);
    }
    ds_box_intersect(res, series);
    acb_clear(series);
    mag_clear(size);
    mag_clear(rest);
}

/* The denominator of ds/dw: 1 + z or sqrt(1 + z^2), where z is the small exponential. */
static void slope_denominator(acb_t res, const acb_t z, int arsinh, slong prec) {
    acb_pow_ui(res, z, 1 + (ulong)arsinh, prec);
    acb_add_ui(res, res, 1, prec);
    if (arsinh)
        acb_sqrt_analytic(res, res, 1, prec);
}

static int soft_point(ds_point *res, acb_t derivative, const acb_t w, int side, int with_log,
                      int arsinh, slong prec) {
    acb_t z, part;
    acb_init(z);
    acb_init(part);
    if (side) {
        /* s = w + log(1 + z) or w + log(1 + sqrt(1 + z^2)), with z = e^-w; part = s */
        acb_neg(z, w);
        ds_box_exp(z, z, prec);
        if (arsinh)
            slope_denominator(part, z, 1, prec);
        small_value(part, arsinh ? part : z, 0, prec);
        acb_add(part, part, w, prec);
        acb_set(res->s, part);
        acb_inv(res->inverse, part, prec);
        acb_zero(res->log);
    } else {
        /* s = z part, with z = e^w and part near 1 */
        exp_point(res, NULL, w, side, 1, prec);
        acb_set(z, res->s);
        small_ratio(part, z, res->inverse, arsinh, prec);
        acb_mul(res->s, res->s, part, prec);
        acb_div(res->inverse, res->inverse, part, prec);
    }
    int analytic = acb_is_finite(part) && !acb_contains_zero(part);
    if (derivative) {
        slope_denominator(derivative, z, arsinh, prec);
        acb_mul(derivative, derivative, part, prec);
        acb_inv(derivative, derivative, prec);
    }
    if (with_log) {
        acb_log_analytic(part, part, 1, prec);
        acb_add(res->log, res->log, part, prec);
    } else {
        acb_indeterminate(res->log);
    }
    acb_clear(z);
    acb_clear(part);
    return analytic;
}

/* For |Im w| < pi the principal logarithms agree with both sides' formulas, and near w = 0 they
   are much tighter. */
static int central_softplus(ds_point *res, acb_t derivative, const acb_t w, int with_log,
                            slong prec) {
    acb_t z;
    acb_init(z);
    ds_box_exp(z, w, prec);
    small_value(res->s, z, 0, prec);
    acb_inv(res->inverse, res->s, prec);
    acb_indeterminate(res->log);
    if (with_log)
        acb_log_analytic(res->log, res->s, 1, prec);
    if (derivative) {
        /* 1 / ((1 + e^-w) s) */
        if (acb_rel_accuracy_bits(z) > 10) {
            acb_inv(z, z, prec);
        } else {
            acb_neg(z, w);
            ds_box_exp(z, z, prec);
        }
        acb_add_ui(z, z, 1, prec);
        acb_div(derivative, res->inverse, z, prec);
    }
    acb_clear(z);
    return acb_is_finite(res->s) && acb_is_finite(res->inverse);
}

static int softplus_point(ds_point *res, acb_t derivative, const acb_t w, int side, int with_log,
                          slong prec) {
    mag_t height;
    mag_init(height);
    arb_get_mag(height, acb_imagref(w));
    int central = mag_get_d(height) < 3 && arf_cmpabs_ui(arb_midref(acb_realref(w)), 2) < 0;
    mag_clear(height);
    /* At a real point on the left they cost less, too. */
    central |= !side && acb_is_real(w) && mag_cmp_2exp_si(arb_radref(acb_realref(w)), -10) < 0;
    if (central && central_softplus(res, derivative, w, with_log, prec))
        return 1;
    return soft_point(res, derivative, w, side, with_log, 0, prec);
}

static int arsinh_point(ds_point *res, acb_t derivative, const acb_t w, int side, int with_log,
                        slong prec) {
    return soft_point(res, derivative, w, side, with_log, 1, prec);
}

/* log(e^s - 1), which for large s is s + log(1 - e^-s) */
static void softplus_inverse(arb_t w, const arb_t s, slong prec) {
    arb_t x;
    arb_init(x);
    if (arf_cmp_si(arb_midref(s), 32) < 0) {
        arb_expm1(x, s, prec);
        arb_log(w, x, prec);
    } else {
        arb_neg(x, s);
        arb_exp(x, x, prec);
        arb_neg(x, x);
        arb_log1p(x, x, prec);
        arb_add(w, s, x, prec);
    }
    arb_clear(x);
}

/* log sinh s = log(e^(2s) - 1) - s - log 2 */
static void arsinh_inverse(arb_t w, const arb_t s, slong prec) {
    arb_t x;
    arb_init(x);
    arb_mul_2exp_si(x, s, 1);
    softplus_inverse(x, x, prec);
    arb_sub(w, x, s, prec);
    arb_const_log2(x, prec);
    arb_sub(w, w, x, prec);
    arb_clear(x);
}

static void exp_inverse_box(acb_t w, const acb_t s, slong prec) {
    acb_log_analytic(w, s, 1, prec);
}

/* s + log(1 - e^(-2^doublings s)) */
static void add_log_complement(acb_t w, const acb_t s, slong doublings, slong prec) {
    acb_t z;
    acb_init(z);
    acb_mul_2exp_si(z, s, doublings);
    acb_neg(z, z);
    acb_expm1(z, z, prec);
    acb_neg(z, z);
    acb_log_analytic(z, z, 1, prec);
    acb_add(w, s, z, prec);
    acb_clear(z);
}

static void softplus_inverse_box(acb_t w, const acb_t s, slong prec) {
    add_log_complement(w, s, 0, prec);
}

static void arsinh_inverse_box(acb_t w, const acb_t s, slong prec) {
    arb_t log2;
    arb_init(log2);
    arb_const_log2(log2, prec);
    add_log_complement(w, s, 1, prec);
    acb_sub_arb(w, w, log2, prec);
    arb_clear(log2);
}

static double same(double x) {
    return x;
}

static double softplus_log_at(double w) {
    return w < -30 ? w : log(w > 30 ? w : log1p(exp(w)));
}

static double arsinh_log_at(double w) {
    return w < -30 ? w : log(w > 30 ? w + M_LN2 : asinh(exp(w)));
}

const ds_transform ds_transform_exp = {"exp(w)", exp_point, arb_log, same, exp_inverse_box};
const ds_transform ds_transform_softplus = {"log(1+exp(w))", softplus_point, softplus_inverse,
                                            softplus_log_at, softplus_inverse_box};
const ds_transform ds_transform_arsinh = {"asinh(exp(w))", arsinh_point, arsinh_inverse,
                                          arsinh_log_at, arsinh_inverse_box};
