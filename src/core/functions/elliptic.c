/* The complete elliptic integrals, in the parameter m. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_elliptic.h)
#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"
#include "core/functions/sector.h"

static void complement(acb_t res, const acb_t m, slong prec) {
    acb_sub_ui(res, m, 1, prec);
    acb_neg(res, res);
}

/* K^(n) = gamma(n + 1/2)^2 / (2 n!) 2F1(n + 1/2, n + 1/2; n + 1; m) */
static void by_series(acb_t res, slong n, const acb_t m, slong prec) {
    acb_ptr upper = _acb_vec_init(4), lower = upper + 2;
    acb_set_d(upper, (double)n + 0.5);
    acb_set(upper + 1, upper);
    acb_set_si(lower, n + 1);
    acb_one(lower + 1);
    acb_hypgeom_pfq_direct(res, upper, 2, lower, 2, m, -1, prec);
    acb_gamma(upper, upper, prec);
    acb_gamma(lower, lower, prec);
    acb_mul(res, res, upper, prec);
    acb_mul(res, res, upper, prec);
    acb_div(res, res, lower, prec);
    acb_mul_2exp_si(res, res, -1);
    _acb_vec_clear(upper, 4);
}

static void k_plain(acb_t res, const acb_t order, const acb_t m, slong prec) {
    slong n = ds_whole_order(order);
    mag_t size;
    mag_init(size);
    acb_get_mag(size, m);
    if (n > 0 && mag_cmp_2exp_si(size, -2) < 0) {
        by_series(res, n, m, prec);
    } else {
        acb_ptr terms = _acb_vec_init(n + 1);
        acb_elliptic_k_jet(terms, m, n + 1, prec);
        acb_set_si(res, n + 1);
        acb_gamma(res, res, prec);
        acb_mul(res, res, terms + n, prec);
        _acb_vec_clear(terms, n + 1);
    }
    mag_clear(size);
}

static void e_plain(acb_t res, const acb_t order, const acb_t m, slong prec) {
    (void)order;
    acb_elliptic_e(res, m, prec);
}

/* |K^(n)(m)| <= sec(arg(1 - m)/2)^(n + 1/2) K^(n)(1 - |1 - m|); infinite on the cut. */
static void k_size(mag_t res, slong n, const acb_t m) {
    acb_ptr w = _acb_vec_init(3), order = w + 1, value = w + 2;
    mag_t angle, power;
    mag_init(angle);
    mag_init(power);
    complement(w, m, 64);
    ds_sector_of(res, angle, w);
    mag_mul_2exp_si(angle, angle, -1);
    ds_secant(angle, angle);
    mag_set_ui_2exp_si(power, 2 * (ulong)n + 1, -1);
    ds_mag_pow(res, angle, power);
    if (mag_is_finite(res) && !acb_is_exact(m)) {
        acb_get_mag_lower(power, w);
        acb_zero(w);
        arf_set_mag(arb_midref(acb_realref(w)), power);
        /* Rounding towards 1 raises the bound. */
        arf_sub_ui(arb_midref(acb_realref(w)), arb_midref(acb_realref(w)), 1, acb_bits(m) + 128,
                   ARF_RND_FLOOR);
        acb_neg(w, w);
        acb_set_si(order, n);
        ds_at_midpoint(value, k_plain, order, w, 8);
        acb_get_mag(power, value);
        mag_mul(res, res, power);
    }
    _acb_vec_clear(w, 3);
    mag_clear(angle);
    mag_clear(power);
}

/* All of these are monotone for m < 1. */
static void enclose(acb_t res, ds_value f, const acb_t order, slong slope_order, const acb_t m,
                    slong prec) {
    mag_t slope;
    mag_init(slope);
    k_size(slope, slope_order, m);
    ds_from_slope(res, f, order, m, slope, prec);
    if (mag_is_finite(slope))
        ds_narrow_by_ends(res, f, order, m, prec);
    mag_clear(slope);
}

static void derivative_value(acb_t res, const acb_t order, const acb_t m, slong prec) {
    slong n = ds_whole_order(order);
    if (n < 0 || n > 200)
        acb_indeterminate(res);
    else
        enclose(res, k_plain, order, n + 1, m, prec);
}

static void k_value(acb_t res, const acb_t m, slong prec) {
    acb_t zero;
    acb_init(zero);
    derivative_value(res, zero, m, prec);
    acb_clear(zero);
}

/* The bound of K is one of E' as well. */
static void e_value(acb_t res, const acb_t m, slong prec) {
    enclose(res, e_plain, NULL, 0, m, prec);
}

/* K(1 - w) + log(w) K(w)/pi, with K(1 - w) = pi / (2 agm(1, sqrt w)) */
static void series_plain(acb_t res, const acb_t order, const acb_t w, slong prec) {
    (void)order;
    acb_ptr pi = _acb_vec_init(3), x = pi + 1, logarithm = pi + 2;
    acb_const_pi(pi, prec);
    acb_sqrt(x, w, prec);
    acb_agm1(x, x, prec);
    acb_div(res, pi, x, prec);
    acb_mul_2exp_si(res, res, -1);
    k_value(x, w, prec);
    acb_log(logarithm, w, prec);
    acb_div(x, x, pi, prec);
    acb_addmul(res, x, logarithm, prec);
    _acb_vec_clear(pi, 3);
}

/* Its coefficients are log 4 and then at most 1/(8k), so its slope is at most 1/(8 - 8|w|). */
static void series_value(acb_t res, const acb_t w, slong prec) {
    mag_t size, slope;
    mag_init(size);
    mag_init(slope);
    acb_get_mag(size, w);
    mag_geom_series(slope, size, 0);
    mag_mul_2exp_si(slope, slope, -3);
    if (mag_cmp_2exp_si(size, 0) >= 0) {
        acb_indeterminate(res);
        if (!ds_meets_negative_axis(w))
            series_plain(res, NULL, w, prec);
    } else if (acb_contains_zero(w) || mag_cmp_2exp_si(size, -prec) < 0) {
        acb_zero(res);
        arb_log_ui(acb_realref(res), 4, prec);
        mag_mul(slope, slope, size);
        ds_widen(res, slope, w);
    } else {
        ds_from_slope(res, series_plain, NULL, w, slope, prec);
    }
    mag_clear(size);
    mag_clear(slope);
}

static char *k_coefficient(slong k) {
    return k ? ds_with_index("p*(2*k-1)^2/(4*k^2)", k) : ds_copy("pi/2");
}

static char *series_coefficient(slong k) {
    fmpq_t factor, sum, x;
    fmpq_init(factor);
    fmpq_init(sum);
    fmpq_init(x);
    fmpq_one(factor);
    for (slong j = 1; j <= k; j++) {
        fmpq_set_si(x, (2 * j - 1) * (2 * j - 1), (ulong)(4 * j * j));
        fmpq_mul(factor, factor, x);
        fmpq_set_si(x, 1, (ulong)(j * (2 * j - 1)));
        fmpq_add(sum, sum, x);
    }
    char *res = NULL;
    ds_append_rational(&res, factor);
    ds_append(&res, "*(2*log(2)-");
    ds_append_rational(&res, sum);
    ds_append(&res, ")");
    fmpq_clear(factor);
    fmpq_clear(sum);
    fmpq_clear(x);
    return res;
}

static char *e_coefficient(slong k) {
    return k ? ds_with_index("p*(2*k-3)*(2*k-1)/(4*k^2)", k) : ds_copy("pi/2");
}

static char *k_exact(const fmpq *order, const fmpq *x) {
    (void)order;
    return ds_exact_at(x, 0, "pi/2");
}

static char *e_exact(const fmpq *order, const fmpq *x) {
    return fmpq_is_one(x) ? ds_copy("1") : k_exact(order, x);
}

static char *series_exact(const fmpq *order, const fmpq *x) {
    (void)order;
    return ds_exact_at(x, 0, "2*log(2)");
}

static char *derivative_exact(const fmpq *order, const fmpq *x) {
    if (fmpq_is_zero(order))
        return fmpq_is_one(x) ? NULL : ds_copy("ellipk(x)");
    return ds_exact_at(x, 0, "gamma(nu+1/2)^2/(2*gamma(nu+1))");
}

/* The nth derivative from K and E for n <= 1, and from the two before it for n >= 2. HIGH is 1 for
   n >= 2; else it is 0, and the recursion ends at a constant argument. */
#define HIGH "max(sign(nu-1),0)"
#define BEFORE(steps) "ellipk_derivative(max(nu-" steps ",0)," HIGH "*x+(1-" HIGH ")/2)"
#define REDUCED                                                                                    \
    "(1-sign(nu))*ellipk(x)+((sign(nu)-" HIGH ")*(ellipe(x)-(1-x)*ellipk(x))/2"                    \
    "+" HIGH "*((nu-3/2)^2*" BEFORE("2") "-(nu-1)*(1-2*x)*" BEFORE("1") "))/(x*(1-x))"

/* clang-format off */
const ds_func ds_elliptic_rows[] = {
    {"ellipk", .cost = 10, .slowness = 6, .value = k_value, .exact = k_exact,
        .derivative = "ellipk_derivative(1,x)", .coefficient = k_coefficient,
        .singular = "ellipk_series(1-x)-log(1-x)*ellipk(1-x)/pi",
        .negative = "(ellipk_series(1/(1-x))+log(1-x)*ellipk(1/(1-x))/pi)/sqrt(1-x)"},
    {"ellipe", .cost = 15, .slowness = 10, .value = e_value, .exact = e_exact,
        .derivative = "(1-x)*ellipk_derivative(1,x)-ellipk(x)/2", .coefficient = e_coefficient,
        .singular = "(pi/2+ellipk(x)*(ellipk(1-x)-ellipe(1-x)))/ellipk(1-x)",
        .negative = "sqrt(1-x)*ellipe(1-1/(1-x))"},
    {"ellipk_derivative", .cost = 20, .cost_per_order = 3, .has_order = 1, .internal = 1,
        .value_with_order = derivative_value, .exact = derivative_exact,
        .derivative = "ellipk_derivative(nu+1,x)", .singular = REDUCED, .negative = REDUCED},
    {"ellipk_series", .cost = 20, .internal = 1, .value = series_value, .exact = series_exact,
        .coefficient = series_coefficient},
    {.name = NULL}};
/* clang-format on */
