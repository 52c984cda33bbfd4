/* The regular part of Li_s(exp(w)) at w = 0: the sum of zeta(s - k) w^k/k!, without a term at
   zeta's pole. Its terms of one parity at w = iy are the regular parts of Clausen's functions. */
#include "core/functions/families.h"

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"

enum { LARGEST_ORDER = 128, ZETA_STEPS = 60 };

/* For u = k + 1 - s >= 2, |zeta(s - k)| <= 4 gamma(u)/(2 pi)^u. With `power` = |w|^k/k!, this
   bounds the terms from k on, since for k >= 4|s| and |w| <= 4 each bound is below 4/5 of the last.
 */
static void tail_bound(mag_t res, const arb_t s, ulong k, const acb_t power) {
    arb_ptr u = _arb_vec_init(2), x = u + 1;
    mag_t size;
    mag_init(size);
    arb_sub_ui(u, s, k + 1, MAG_BITS);
    arb_set_d(x, 6.28);
    arb_pow(x, x, u, MAG_BITS);
    arb_neg(u, u);
    arb_gamma(u, u, MAG_BITS);
    arb_mul(x, x, u, MAG_BITS);
    arb_get_mag(res, x);
    acb_get_mag(size, power);
    mag_mul(res, res, size);
    mag_mul_ui(res, res, 20);
    _arb_vec_clear(u, 2);
    mag_clear(size);
}

/* The terms with k = first, first + step, ... */
static void sum(acb_t res, ulong first, ulong step, const acb_t order, const acb_t w, slong prec) {
    const arb_struct *s = acb_realref(order);
    acb_t power;
    arb_t zeta;
    mag_t tail;
    acb_init(power);
    arb_init(zeta);
    mag_init(tail);
    acb_get_mag(tail, order);
    double size = mag_get_d(tail);
    acb_get_mag(tail, w);
    acb_zero(res);
    if (!acb_is_real(order) || size > LARGEST_ORDER || mag_cmp_2exp_si(tail, 2) > 0)
        acb_indeterminate(res);
    prec += 12;
    acb_one(power);
    for (ulong k = 0; acb_is_finite(res); k++) {
        if ((double)k >= 4 * size + 2 && k % 4 == 0) {
            tail_bound(tail, s, k, power);
            if (mag_cmp_2exp_si(tail, -prec) < 0 || !mag_is_finite(tail) ||
                !ds_pay(ZETA_STEPS, prec))
                break;
        }
        arb_sub_ui(zeta, s, k, arb_bits(s) + prec);
        if (k % step == first && !arb_is_one(zeta)) {
            arb_zeta(zeta, zeta, prec);
            acb_addmul_arb(res, power, zeta, prec);
        }
        acb_mul(power, power, w, prec);
        acb_div_ui(power, power, k + 1, prec);
    }
    acb_add_error_mag(res, tail);
    acb_clear(power);
    arb_clear(zeta);
    mag_clear(tail);
}

static void polylog_value(acb_t res, const acb_t s, const acb_t w, slong prec) {
    sum(res, 0, 1, s, w, prec);
    ds_keep_real(res, w);
}

static void clausen_value(acb_t res, ulong odd, const acb_t s, const acb_t y, slong prec) {
    acb_t w;
    acb_init(w);
    acb_mul_onei(w, y);
    sum(res, odd, 2, s, w, prec);
    if (odd)
        acb_div_onei(res, res);
    ds_keep_real(res, y);
    acb_clear(w);
}

static void clcos_value(acb_t res, const acb_t s, const acb_t y, slong prec) {
    clausen_value(res, 0, s, y, prec);
}

static void clsin_value(acb_t res, const acb_t s, const acb_t y, slong prec) {
    clausen_value(res, 1, s, y, prec);
}

#define TERM(k) "when(null(nu-" k "-1),0,zeta(nu-" k "))/gamma(" k "+1)"

static char *polylog_coefficient(slong k) {
    return ds_with_index(TERM("k"), k);
}

static char *clcos_coefficient(slong k) {
    return ds_with_index(k % 2 ? "0" : "(-1)^(k/2)*" TERM("k"), k);
}

static char *clsin_coefficient(slong k) {
    return ds_with_index(k % 2 ? "(-1)^((k-1)/2)*" TERM("k") : "0", k);
}

/* clang-format off */
const ds_func ds_polylog_near_rows[] = {
    {"polylog_series", .cost = 60, .has_order = 1, .internal = 1, .value_with_order = polylog_value,
        .closed_form = "when(null(x)," TERM("0") ")",
        .coefficient = polylog_coefficient},
    {"clcos_series", .cost = 40, .has_order = 1, .internal = 1, .value_with_order = clcos_value,
        .closed_form = "when(null(x)," TERM("0") ")", .coefficient = clcos_coefficient},
    {"clsin_series", .cost = 40, .has_order = 1, .internal = 1, .value_with_order = clsin_value,
        .closed_form = "when(null(x),0)", .coefficient = clsin_coefficient},
    {.name = NULL}};
/* clang-format on */
