#include "core/functions/sector.h"

#include "core/base/box.h"

void ds_sector_of(mag_t most, mag_t angle, const acb_t y) {
    if (ds_meets_negative_axis(y) || !acb_is_finite(y)) {
        mag_inf(most);
        mag_inf(angle);
        return;
    }
    if (arb_is_positive(acb_realref(y))) {
        arb_get_mag(angle, acb_imagref(y));
        arb_get_mag_lower(most, acb_realref(y));
        mag_div(angle, angle, most);
        mag_atan(angle, angle);
    } else {
        arf_t left;
        arf_init(left);
        arb_get_lbound_arf(left, acb_realref(y), MAG_BITS);
        arf_get_mag(angle, left);
        arb_get_mag_lower(most, acb_imagref(y));
        mag_div(angle, angle, most);
        mag_atan(angle, angle);
        ds_turn(angle, angle, 2);
        arf_clear(left);
    }
    acb_get_mag(most, y);
}

void ds_turn(mag_t res, const mag_t angle, slong eighths) {
    mag_t turn;
    mag_init(turn);
    if (eighths >= 0) {
        mag_const_pi(turn);
        mag_mul_ui(turn, turn, (ulong)eighths);
        mag_mul_2exp_si(turn, turn, -2);
        mag_add(res, angle, turn);
    } else {
        mag_const_pi_lower(turn);
        mag_mul_ui_lower(turn, turn, (ulong)-eighths);
        mag_mul_2exp_si(turn, turn, -2);
        mag_sub(res, angle, turn);
    }
    mag_clear(turn);
}

void ds_secant(mag_t res, const mag_t angle) {
    if (mag_is_zero(angle)) {
        mag_one(res);
        return;
    }
    arb_t cosine;
    arb_init(cosine);
    if (mag_cmp_2exp_si(angle, 1) < 0) {
        arf_set_mag(arb_midref(cosine), angle);
        arb_cos(cosine, cosine, 40);
    }
    arb_get_mag_lower_nonnegative(res, cosine);
    mag_inv(res, res);
    arb_clear(cosine);
}

void ds_mag_pow(mag_t res, const mag_t base, const mag_t exponent) {
    if (mag_is_inf(base)) {
        mag_inf(res);
    } else if (mag_cmp_2exp_si(base, 0) <= 0) {
        mag_one(res);
    } else {
        mag_log(res, base);
        mag_mul(res, res, exponent);
        mag_exp(res, res);
    }
}

/* With s = 1/|y| and k = rate cos(angle), s^n exp(-k s) rises until s = n/k and then falls. */
void ds_decay_bound(mag_t res, double rate, slong n, const mag_t most, const mag_t angle) {
    mag_t k, s, x;
    mag_init(k);
    mag_init(s);
    mag_init(x);
    ds_secant(k, angle);
    mag_set_d_lower(x, rate);
    mag_div_lower(k, x, k);
    mag_set_ui(s, (ulong)n);
    mag_div(s, s, k);
    mag_inv_lower(x, most);
    if (mag_is_zero(k)) {
        mag_inf(res);
    } else if (mag_is_inf(x)) {
        mag_zero(res);
    } else {
        if (mag_cmp(x, s) >= 0) {
            mag_set(s, x);
            mag_mul_lower(x, x, k);
        } else {
            mag_set_ui_lower(x, (ulong)n);
        }
        mag_expinv(x, x);
        mag_pow_ui(s, s, (ulong)n);
        mag_mul(res, s, x);
    }
    mag_clear(k);
    mag_clear(s);
    mag_clear(x);
}
