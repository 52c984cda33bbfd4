#include "core/functions/gammaupper.h"

#include <math.h>

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/exact.h"
#include "core/functions/families.h"
#include "core/functions/kummer.h"

static void far(acb_t res, const acb_t a, const acb_t z, slong prec) {
    acb_hypgeom_gamma_upper_asymp(res, a, z, 0, prec);
}

static void near(acb_t res, const acb_t a, const acb_t z, slong prec) {
    const arf_struct *order = arb_midref(acb_realref(a));
    if (acb_is_int(a) && arf_sgn(order) <= 0)
        acb_hypgeom_gamma_upper_singular(res, arf_get_si(order, ARF_RND_NEAR), z, 0, prec);
    else if (arf_sgn(arb_midref(acb_realref(z))) < 0)
        acb_hypgeom_gamma_upper_1f1a(res, a, z, 0, prec);
    else
        acb_hypgeom_gamma_upper_1f1b(res, a, z, 0, prec);
}

/* Arb's own choice among its series may fall back on quadrature. */
static void plain(acb_t res, const acb_t a, const acb_t z, slong prec) {
    if (ds_is_one_half(a)) {
        acb_t x;
        acb_init(x);
        acb_sqrt(x, z, prec);
        acb_hypgeom_erfc(res, x, prec);
        arb_const_sqrt_pi(acb_realref(x), prec);
        acb_mul_arb(res, res, acb_realref(x), prec);
        acb_clear(x);
    } else {
        ds_far_or_near(res, far, near, a, z, prec);
    }
}

/* z^(sign (a - 1)) exp(-sign z) */
static void leading(acb_t res, int sign, const acb_t a, const acb_t z, slong prec) {
    acb_t x;
    acb_init(x);
    acb_sub_ui(x, a, 1, prec);
    acb_log_analytic(res, z, 1, prec);
    acb_mul(res, res, x, prec);
    acb_sub(res, res, z, prec);
    acb_mul_si(x, res, sign, prec);
    ds_box_exp(res, x, prec);
    acb_clear(x);
}

void ds_gammaupper_joint(acb_t res, const acb_t a, const acb_t z, slong prec) {
    ds_off_negative_axis(res, plain, a, z, prec);
}

/* At the worst size and the least real part. */
void ds_gammaupper_slope(mag_t res, const acb_t a, const acb_t z) {
    arb_t x, power;
    mag_t size;
    arb_init(x);
    arb_init(power);
    mag_init(size);
    arb_sub_ui(power, acb_realref(a), 1, 64);
    mag_zero(res);
    for (int largest = 0; largest < 2; largest++) {
        if (!largest && arb_is_nonnegative(power))
            continue;
        (largest ? acb_get_mag : acb_get_mag_lower)(size, z);
        arf_set_mag(arb_midref(x), size);
        mag_zero(arb_radref(x));
        arb_pow(x, x, power, 64);
        arb_get_mag(size, x);
        mag_max(res, res, size);
    }
    arb_get_lbound_arf(arb_midref(x), acb_realref(z), 64);
    arf_neg(arb_midref(x), arb_midref(x));
    mag_zero(arb_radref(x));
    arb_exp(x, x, MAG_BITS);
    arb_get_mag(size, x);
    mag_mul(res, res, size);
    arb_clear(x);
    arb_clear(power);
    mag_clear(size);
}

static int is_analytic(const acb_t a, const acb_t z) {
    return ds_is_moderate(a) && acb_is_finite(z) &&
           (ds_whole_order(a) > 0 || !ds_meets_negative_axis(z));
}

static void from_slope(acb_t res, const acb_t a, const acb_t z, slong prec) {
    mag_t slope;
    mag_init(slope);
    mag_inf(slope);
    if (is_analytic(a, z))
        ds_gammaupper_slope(slope, a, z);
    ds_from_slope(res, plain, a, z, slope, prec);
    mag_clear(slope);
}

static void rest_direct(acb_t res, const acb_t a, const acb_t y, slong prec) {
    acb_t x, factor;
    acb_init(x);
    acb_init(factor);
    acb_inv(x, y, prec);
    from_slope(res, a, x, prec);
    leading(factor, -1, a, x, prec);
    acb_mul(res, res, factor, prec);
    acb_sub_ui(res, res, 1, prec);
    acb_mul(res, res, x, prec);
    acb_clear(x);
    acb_clear(factor);
}

static const ds_kummer gammaupper_rest = {DS_GAMMA_KIND, .direct = rest_direct};
DS_KUMMER_FIELDS(gammaupper_rest)

void ds_gammaupper(acb_t res, const acb_t a, const acb_t z, slong prec) {
    from_slope(res, a, z, prec);
    if (acb_is_real(z)) {
        if (is_analytic(a, z) && !arb_contains_zero(acb_realref(z)))
            ds_narrow_by_ends(res, plain, a, z, prec);
    } else if (acb_rel_accuracy_bits(res) < 1 && !acb_is_exact(z)) {
        acb_t x, other;
        acb_init(x);
        acb_init(other);
        acb_inv(x, z, 64);
        gammaupper_rest_value(other, a, x, 64);
        acb_mul(other, other, x, 64);
        acb_add_ui(other, other, 1, 64);
        leading(x, 1, a, z, 64);
        acb_mul(other, other, x, 64);
        ds_box_intersect(res, other);
        acb_clear(x);
        acb_clear(other);
    }
}

static char *gammaupper_exact(const fmpq *a, const fmpq *x) {
    slong n = 0;
    if (fmpq_is_zero(x))
        return fmpq_sgn(a) > 0 ? ds_copy("gamma(nu)") : NULL;
    if (!ds_is_between(&n, a, 1, 64) || fmpq_height_bits(x) > 64)
        return NULL;
    char *res = ds_copy("gamma(nu)*exp(-x)*(1");
    for (long k = 1; k < n; k++)
        ds_append(&res, "+x^%ld/gamma(%ld)", k, k + 1);
    ds_append(&res, ")");
    return res;
}

/* The sum of (-z)^k / (k! (a + k)), without a term in which a + k = 0. */
static void series_value(acb_t res, const acb_t a, const acb_t z, slong prec) {
    acb_t term, x;
    mag_t size, tail;
    acb_init(term);
    acb_init(x);
    mag_init(size);
    mag_init(tail);
    acb_get_mag(size, z);
    acb_zero(res);
    if (mag_cmp_2exp_si(size, 10) > 0 || !ds_is_moderate(a))
        acb_indeterminate(res);
    else
        prec += 16 + (slong)(1.5 * mag_get_d(size));
    arb_get_lbound_arf(arb_midref(acb_realref(x)), acb_realref(a), MAG_BITS);
    double lowest = arf_get_d(arb_midref(acb_realref(x)), ARF_RND_FLOOR);
    acb_one(term);
    for (slong k = 0; acb_is_finite(res); k++) {
        acb_add_si(x, a, k, prec);
        /* Once a + k >= 1 and k >= 2|z|, this term and the later ones add to at most 2|term|. */
        acb_get_mag(tail, term);
        mag_mul_2exp_si(tail, tail, 1);
        if (k > 1 && (double)k >= fmax(2 * mag_get_d(size), 2 - lowest) &&
            mag_cmp_2exp_si(tail, -prec) < 0)
            break;
        if (!acb_is_zero(x)) {
            acb_div(x, term, x, prec);
            acb_add(res, res, x, prec);
        }
        acb_mul(term, term, z, prec);
        acb_div_si(term, term, -k - 1, prec);
    }
    ds_widen(res, tail, z);
    acb_clear(term);
    acb_clear(x);
    mag_clear(size);
    mag_clear(tail);
}

/* sign(nu+k)^2 is 0 for the term that is left out, and else 1. */
static char *series_coefficient(slong k) {
    return ds_with_index("(-1)^k*sign(nu+k)^2/(gamma(k+1)*(nu+k+1-sign(nu+k)^2))", k);
}

static char *series_exact(const fmpq *a, const fmpq *x) {
    return ds_exact_at(x, 0, fmpq_is_zero(a) ? "0" : "1/nu");
}

/* For an integer a >= 1 the series at infinity ends, and so it holds for x < 0 as well. */
static void no_direct(acb_t res, const acb_t a, const acb_t y, slong prec) {
    (void)a;
    (void)y;
    (void)prec;
    acb_indeterminate(res);
}

static const ds_kummer ending = {DS_GAMMA_KIND, .turns = 2, .direct = no_direct};

static void gammaupper_left_value(acb_t res, const acb_t a, const acb_t y, slong prec) {
    acb_indeterminate(res);
    if (ds_whole_order(a) > 0)
        ds_kummer_value(res, &ending, a, y, prec);
}

static char *gammaupper_left_coefficient(slong k) {
    return ds_kummer_coefficient(&ending, k);
}

static void gammaupper_left_bound(mag_t res, const acb_t a, slong n, const mag_t most,
                                  const mag_t angle) {
    mag_inf(res);
    if (ds_whole_order(a) > 0)
        ds_kummer_bound(res, &ending, a, n, most, angle);
}

/* For an integer order: M is -nu, or 0 if nu >= 1; and POLE is 1 if nu <= 0, or else 0. */
#define M "max(-nu,0)"
#define POLE "max(sign(1-nu),0)"

/* clang-format off */
const ds_func ds_gammaupper_rows[] = {
    {"gammaupper", .cost = 30, .slowness = 6, .cost_per_order = 1, .has_order = 1, .right_half = 1,
        .value_with_order = ds_gammaupper, .joint_value = ds_gammaupper_joint, .entire_in_order = 1,
        .exact = gammaupper_exact, .derivative = "-x^(nu-1)*exp(-x)",
        .positive = "x^(nu-1)*exp(-x)*(1+gammaupper_rest(nu,1/x)/x)",
        .negative = "x^(nu-1)*exp(-x)*(1-gammaupper_left(nu,-1/x)/x)",
        .singular = "gamma(nu)-x^nu*gammaupper_series(nu,x)",
        .singular_integer_order = "(1-" POLE ")*gamma(max(nu,1))-x^nu*gammaupper_series(nu,x)"
            "+" POLE "*(-1)^nu*(digamma(" M "+1)-log(" POLE "*x+1-" POLE "))/gamma(" M "+1)"},
    {"gammaupper_series", .cost = 15, .has_order = 1, .internal = 1, .entire = 1,
        .value_with_order = series_value, .exact = series_exact,
        .derivative = "-gammaupper_series(nu+1,x)", .coefficient = series_coefficient},
    DS_KUMMER_ROW(gammaupper_rest, 10, 1, 12),
    DS_KUMMER_ROW(gammaupper_left, 10, 1, 12),
    {.name = NULL}};
/* clang-format on */
