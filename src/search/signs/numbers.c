#include "search/signs/numbers.h"

#include <string.h>

#include "core/base/text.h"

void ds_split_point(arf_t res, const arf_t left, const arf_t right, int attempt) {
    static const double shares[] = {0.47, 0.56, 0.39, 0.66};
    const arf_struct *large = arf_cmpabs(left, right) > 0 ? left : right;
    arf_t small, unit;
    arf_init(small);
    arf_init(unit);
    arf_abs(small, large == left ? right : left);
    if (arf_sgn(left) != arf_sgn(right) || arf_cmp_si(small, 1) < 0)
        arf_one(small);
    arf_mul_2exp_si(unit, small, 5);
    if (arf_cmpabs(large, unit) > 0) {
        arf_mul(res, large, small, 30, ARF_RND_DOWN);
        arf_abs(res, res);
        arf_sqrt(res, res, 30, ARF_RND_DOWN);
        arf_set_d(unit, 2 * shares[attempt] * arf_sgn(large));
        arf_mul(res, res, unit, 9, ARF_RND_DOWN);
    } else {
        fmpz_t exponent;
        arf_sub(unit, right, left, 30, ARF_RND_DOWN);
        fmpz_init_set(exponent, ARF_EXPREF(unit));
        arf_set_d(small, shares[attempt]);
        arf_mul(res, unit, small, 30, ARF_RND_DOWN);
        arf_add(res, res, left, ds_prec_between(left, right, 32), ARF_RND_DOWN);
        /* An odd multiple of 2^-8 of the width. */
        fmpz_sub_ui(exponent, exponent, 7);
        fmpz_neg(exponent, exponent);
        arf_mul_2exp_fmpz(res, res, exponent);
        arf_floor(res, res);
        arf_set_d(small, 0.5);
        arf_add(res, res, small, ARF_PREC_EXACT, ARF_RND_DOWN);
        fmpz_neg(exponent, exponent);
        arf_mul_2exp_fmpz(res, res, exponent);
        fmpz_clear(exponent);
    }
    arf_clear(small);
    arf_clear(unit);
}

ds_expr ds_decimal(ds_pool *pool, const arb_t x, slong digits) {
    if (!arb_is_finite(x) || fmpz_bits(ARF_EXPREF(arb_midref(x))) > 36)
        return NULL;
    if (arf_is_zero(arb_midref(x)))
        return ds_integer(pool, 0);
    slong prec = 4 * digits + 96;
    arb_t scaled;
    fmpq_t whole;
    arb_init(scaled);
    fmpq_init(whole);
    arf_abs(arb_midref(scaled), arb_midref(x));
    arb_log_base_ui(scaled, scaled, 10, 96);
    slong exponent = arf_get_si(arb_midref(scaled), ARF_RND_FLOOR) + 1 - digits;
    arb_ui_pow_ui(scaled, 10, (ulong)FLINT_ABS(exponent), prec);
    (exponent < 0 ? arb_mul : arb_div)(scaled, x, scaled, prec);
    arf_get_fmpz(fmpq_numref(whole), arb_midref(scaled), ARF_RND_NEAR);
    ds_expr res =
        ds_mul(pool, ds_rational(pool, whole), ds_powi(pool, ds_integer(pool, 10), exponent));
    arb_clear(scaled);
    fmpq_clear(whole);
    return res;
}

char *ds_rough_text(const arb_t x) {
    return ds_decimal_text(x, 10);
}

void ds_fraction_of_double(fmpq_t res, double x) {
    arf_t exact;
    arf_init(exact);
    arf_set_d(exact, x);
    arf_get_fmpq(res, exact);
    arf_clear(exact);
}
