#include "base/box.h"

#include <math.h>

int ds_meets_negative_axis(const acb_t z) {
    return arb_contains_zero(acb_imagref(z)) && !arb_is_positive(acb_realref(z));
}

void ds_box_radius(mag_t res, const acb_t z) {
    mag_hypot(res, arb_radref(acb_realref(z)), arb_radref(acb_imagref(z)));
}

void ds_widen(acb_t res, const mag_t error, const acb_t z) {
    if (acb_is_real(z))
        arb_add_error_mag(acb_realref(res), error);
    else
        acb_add_error_mag(res, error);
}

void ds_keep_narrower(acb_t res, acb_t other) {
    mag_t mine, theirs;
    mag_init(mine);
    mag_init(theirs);
    ds_box_radius(mine, res);
    ds_box_radius(theirs, other);
    if (acb_is_finite(other) && (!acb_is_finite(res) || mag_cmp(theirs, mine) < 0))
        acb_swap(res, other);
    mag_clear(mine);
    mag_clear(theirs);
}

slong ds_useful_prec(slong accuracy, slong prec) {
    return accuracy >= prec - 8 ? prec : FLINT_MAX(accuracy, 0) + 8;
}

void ds_interval(arb_t res, double a, double b) {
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
    if (fmpz_bits(MAG_EXPREF(x)) > 900)
        return 1e300 * fmpz_sgn(MAG_EXPREF(x));
    return log(ldexp((double)MAG_MAN(x), -MAG_BITS)) + fmpz_get_d(MAG_EXPREF(x)) * log(2);
}
