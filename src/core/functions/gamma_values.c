#include "core/functions/gamma_values.h"

#include DESINC_ARB_HEADER(arb_hypgeom.h)

#include "core/base/box.h"
#include "core/functions/enclose.h"

static void gamma_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_gamma(res, z, prec);
}

static void lgamma_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_lgamma(res, z, prec);
}

/* Arb's time grows with -Re z. But g(z) - (-1)^n g(1 - z) has period 1. */
static void polygamma_plain(acb_t res, const acb_t n, const acb_t z, slong prec) {
    const arf_struct *real = arb_midref(acb_realref(z));
    if (acb_is_zero(n) || arf_cmp_si(real, -16) > 0) {
        acb_polygamma(res, n, z, prec);
        return;
    }
    acb_ptr y = _acb_vec_init(3), mirror = y + 1, term = y + 2;
    arf_floor(arb_midref(acb_realref(y)), real);
    acb_sub(y, z, y, acb_bits(z) + prec);
    acb_polygamma(res, n, y, prec);
    for (int i = 0; i < 2; i++) {
        acb_sub_ui(mirror, i ? y : z, 1, prec);
        acb_neg(mirror, mirror);
        acb_polygamma(term, n, mirror, prec);
        ((ds_whole_order(n) + i) % 2 ? acb_sub : acb_add)(res, res, term, prec);
    }
    _acb_vec_clear(y, 3);
}

/* A lower bound of the distance from z to 0, -1, -2, ... The poles on either side of the midpoint
   are each taken from z itself, which may be very near one of them. */
static void distance_to_poles(mag_t res, const acb_t z) {
    acb_ptr pole = _acb_vec_init(2), offset = pole + 1;
    const arf_struct *real = arb_midref(acb_realref(z));
    mag_t distance;
    mag_init(distance);
    mag_inf(res);
    for (int above = 0; above < 2; above++) {
        if (arf_sgn(real) < 0)
            (above ? arf_ceil : arf_floor)(arb_midref(acb_realref(pole)), real);
        acb_sub(offset, z, pole, 64);
        acb_get_mag_lower(distance, offset);
        mag_min(res, res, distance);
    }
    _acb_vec_clear(pole, 2);
    mag_clear(distance);
}

/* Arb works as if it lost log2 |Im z| bits for each order. */
static int is_too_high(slong n, const acb_t z) {
    slong bits = arf_abs_bound_lt_2exp_si(arb_midref(acb_imagref(z)));
    return n > 0 && bits > 10 && bits > 2048 / n;
}

/* |g'| <= (n+1)! sum |z + k|^-(n+2) <= (n+1)! (1 + 2d) / d^(n+2), at a distance d from the poles;
   twice that if there may be poles on both sides. */
void ds_polygamma(acb_t res, const acb_t order, const acb_t z, slong prec) {
    slong n = ds_whole_order(order);
    acb_indeterminate(res);
    if (n < 0 || !acb_is_finite(z) || is_too_high(n, z))
        return;
    mag_t slope, d, x;
    mag_init(slope);
    mag_init(d);
    mag_init(x);
    distance_to_poles(d, z);
    mag_mul_2exp_si(slope, d, 1);
    mag_add_ui(slope, slope, 1);
    mag_fac_ui(x, (ulong)n + 1);
    mag_mul(slope, slope, x);
    mag_pow_ui_lower(x, d, (ulong)n + 2);
    mag_div(slope, slope, x);
    mag_mul_2exp_si(slope, slope, !arb_is_nonnegative(acb_realref(z)));
    ds_from_slope(res, polygamma_plain, order, z, slope, prec);
    if (mag_is_finite(slope) && (n % 2 == 0 || arb_is_positive(acb_realref(z))))
        ds_narrow_by_ends(res, polygamma_plain, order, z, prec);
    mag_clear(slope);
    mag_clear(d);
    mag_clear(x);
}

/* Bounds |digamma| on z, which is at most |log z| + 1/Re z for Re z > 0. Returns whether gamma is
   monotone there, if z is real. */
static int digamma_size(mag_t res, const acb_t z) {
    acb_ptr zero = _acb_vec_init(2), value = zero + 1;
    mag_t x, logarithm;
    mag_init(x);
    mag_init(logarithm);
    ds_polygamma(value, zero, z, 16);
    acb_get_mag(res, value);
    int monotone = acb_is_finite(value) && arb_is_nonzero(acb_realref(value));
    if (arb_is_positive(acb_realref(z))) {
        acb_log(value, z, MAG_BITS);
        arb_get_mag_lower(x, acb_realref(z));
        mag_inv(x, x);
        acb_get_mag(logarithm, value);
        mag_add(x, x, logarithm);
        mag_min(res, res, x);
    }
    _acb_vec_clear(zero, 2);
    mag_clear(x);
    mag_clear(logarithm);
    return monotone;
}

void ds_lgamma(acb_t res, const acb_t z, slong prec) {
    if (ds_meets_negative_axis(z)) {
        acb_indeterminate(res);
        return;
    }
    mag_t slope;
    mag_init(slope);
    int monotone = !acb_is_exact(z) && digamma_size(slope, z);
    ds_from_slope(res, lgamma_plain, NULL, z, slope, ds_goal(z, prec));
    if (monotone)
        ds_narrow_by_ends(res, lgamma_plain, NULL, z, prec);
    mag_clear(slope);
}

/* Away from the poles, gamma(z) = exp(lgamma(m) + the integral of digamma from m to z). */
void ds_gamma(acb_t res, const acb_t z, slong prec) {
    int right = arb_is_positive(acb_realref(z));
    acb_indeterminate(res);
    /* Arb would multiply out a long factorial, which is slower than Stirling's series. */
    if (acb_is_int(z) && arf_cmp_si(arb_midref(acb_realref(z)), 500 + prec / 4) > 0 &&
        arf_cmp_si(arb_midref(acb_realref(z)), 1000000) < 0) {
        arb_hypgeom_gamma_stirling(acb_realref(res), acb_realref(z), 0, prec);
        arb_zero(acb_imagref(res));
    } else if (acb_is_real(z) || !right || acb_rel_accuracy_bits(z) > 20) {
        acb_gamma(res, z, prec);
    }
    if (acb_is_exact(z) || acb_rel_accuracy_bits(res) >= 4)
        return;
    acb_t other;
    mag_t slope, radius;
    acb_init(other);
    mag_init(slope);
    mag_init(radius);
    int monotone = digamma_size(slope, z);
    ds_box_radius(radius, z);
    mag_mul(slope, slope, radius);
    acb_get_mid(other, z);
    prec = FLINT_MIN(prec, ds_goal(z, prec) + 12);
    acb_lgamma(other, other, prec);
    ds_widen(other, slope, z);
    ds_box_exp(other, other, prec);
    ds_keep_real(other, z);
    ds_box_intersect(res, other);
    if (monotone)
        ds_narrow_by_ends(res, gamma_plain, NULL, z, prec);
    acb_clear(other);
    mag_clear(slope);
    mag_clear(radius);
}

void ds_rgamma(acb_t res, const acb_t z, slong prec) {
    acb_rgamma(res, z, prec);
    if (acb_is_exact(z) || acb_rel_accuracy_bits(res) >= 8)
        return;
    acb_t other;
    acb_init(other);
    ds_gamma(other, z, prec);
    if (acb_is_finite(other)) {
        acb_inv(other, other, prec);
        ds_box_intersect(res, other);
    }
    acb_clear(other);
}
