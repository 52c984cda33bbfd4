#include "core/base/box.h"

#include <assert.h>
#include <math.h>

#include "core/base/wide.h"

int ds_meets_negative_axis(const acb_t z) {
    return arb_contains_zero(acb_imagref(z)) && !arb_is_positive(acb_realref(z));
}

void ds_box_radius(mag_t res, const acb_t z) {
    mag_hypot(res, arb_radref(acb_realref(z)), arb_radref(acb_imagref(z)));
}

void ds_box_turn(mag_t res, const acb_t z) {
    mag_t run;
    mag_init(run);
    arb_get_mag_lower(run, acb_realref(z));
    arb_get_mag(res, acb_imagref(z));
    mag_div(res, res, run);
    if (mag_is_finite(res))
        mag_atan(res, res);
    mag_clear(run);
}

void ds_widen(acb_t res, const mag_t error, const acb_t z) {
    if (acb_is_real(z))
        arb_add_error_mag(acb_realref(res), error);
    else
        acb_add_error_mag(res, error);
}

/* The narrower ball stands for the intersection unless the two are of a size. */
static void intersect(arb_t res, const arb_t other) {
    double gain = ds_log_of(arb_radref(res)) - ds_log_of(arb_radref(other));
    if (gain > 1)
        arb_set(res, other);
    else if (gain > -1 &&
             !arb_intersection(res, res, other, FLINT_MAX(arb_bits(res), arb_bits(other)) + 32))
        arb_indeterminate(res);
}

void ds_box_intersect(acb_t res, const acb_t other) {
    if (!acb_is_finite(res)) {
        acb_set(res, other);
    } else if (acb_is_finite(other)) {
        intersect(acb_realref(res), acb_realref(other));
        intersect(acb_imagref(res), acb_imagref(other));
    }
}

/* x [least, most], for 0 <= least <= most */
static void scale_by_interval(arb_t x, const arf_t least, const arf_t most) {
    assert(arf_sgn(least) >= 0 && arf_cmp(least, most) <= 0);
    arf_t lower, upper;
    arf_init(lower);
    arf_init(upper);
    arb_get_interval_arf(lower, upper, x, 64);
    arf_mul(lower, lower, arf_sgn(lower) < 0 ? most : least, 64, ARF_RND_FLOOR);
    arf_mul(upper, upper, arf_sgn(upper) > 0 ? most : least, 64, ARF_RND_CEIL);
    arb_set_interval_arf(x, lower, upper, 64);
    arf_clear(lower);
    arf_clear(upper);
}

void ds_box_exp(acb_t res, const acb_t z, slong prec) {
    if (ds_is_wide(z)) {
        ds_wide_exp(res, NULL, z);
        return;
    }
    if (mag_cmp_2exp_si(arb_radref(acb_realref(z)), -4) < 0 || !acb_is_finite(z)) {
        acb_exp(res, z, prec);
        return;
    }
    arb_t end[2];
    arb_init(end[0]);
    arb_init(end[1]);
    arb_get_interval_arf(arb_midref(end[0]), arb_midref(end[1]), acb_realref(z), 64);
    for (int i = 0; i < 2; i++) {
        arb_exp(end[i], end[i], MAG_BITS);
        (i ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(end[i]), end[i], MAG_BITS);
    }
    if (arf_sgn(arb_midref(end[0])) < 0)
        arb_zero(end[0]);
    if (arf_is_finite(arb_midref(end[1]))) {
        arb_sin_cos(acb_imagref(res), acb_realref(res), acb_imagref(z), MAG_BITS);
        scale_by_interval(acb_realref(res), arb_midref(end[0]), arb_midref(end[1]));
        scale_by_interval(acb_imagref(res), arb_midref(end[0]), arb_midref(end[1]));
    } else {
        acb_indeterminate(res);
    }
    arb_clear(end[0]);
    arb_clear(end[1]);
}

int ds_are_finite(arb_srcptr x, slong n) {
    while (n > 0 && arb_is_finite(x + n - 1))
        n--;
    return n == 0;
}

slong ds_useful_prec(slong accuracy, slong prec) {
    return accuracy >= prec - 8 ? prec : FLINT_MAX(accuracy, 0) + 8;
}

void ds_interval(arb_t res, double a, double b) {
    if (a == b && isfinite(a)) {
        arb_set_d(res, a);
        return;
    }
    arf_t lower, upper;
    arf_init(lower);
    arf_init(upper);
    arf_set_d(lower, fmin(a, b));
    arf_set_d(upper, fmax(a, b));
    arb_set_interval_arf(res, lower, upper, 64);
    arf_clear(lower);
    arf_clear(upper);
}

void ds_round_absolute(arb_t x, slong bits) {
    arf_mul_2exp_si(arb_midref(x), arb_midref(x), bits);
    arf_floor(arb_midref(x), arb_midref(x));
    arf_mul_2exp_si(arb_midref(x), arb_midref(x), -bits);
    arb_add_error_2exp_si(x, -bits);
}

double ds_log_of(const mag_t x) {
    if (mag_is_special(x))
        return mag_is_zero(x) ? -1e300 : 1e300;
    if (!COEFF_IS_MPZ(MAG_EXP(x)))
        return log((double)MAG_MAN(x)) + (double)(MAG_EXP(x) - MAG_BITS) * M_LN2;
    if (fmpz_bits(MAG_EXPREF(x)) > 900)
        return 1e300 * fmpz_sgn(MAG_EXPREF(x));
    return log(ldexp((double)MAG_MAN(x), -MAG_BITS)) + fmpz_get_d(MAG_EXPREF(x)) * log(2);
}

slong ds_prec_between(const arf_t left, const arf_t right, slong bits) {
    arf_t ratio;
    arf_init(ratio);
    arf_sub(ratio, right, left, 30, ARF_RND_DOWN);
    arf_div(ratio, arf_cmpabs(left, right) > 0 ? left : right, ratio, 30, ARF_RND_UP);
    slong lost = arf_is_finite(ratio) ? FLINT_MAX(arf_abs_bound_lt_2exp_si(ratio), 0) : 0;
    arf_clear(ratio);
    return (FLINT_MIN(lost, 1 << 18) + bits + 63) / 64 * 64;
}

void ds_centre_and_radius(arb_t centre, arb_t radius, const arf_t left, const arf_t right,
                          slong prec) {
    arb_set_arf(centre, right);
    arb_sub_arf(radius, centre, left, prec);
    arb_mul_2exp_si(radius, radius, -1);
    arb_sub(centre, centre, radius, prec);
}
