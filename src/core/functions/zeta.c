/* Riemann's zeta function and its derivatives. */
#include "core/functions/families.h"

#include <math.h>

#include DESINC_ARB_HEADER(acb_dirichlet.h)
#include DESINC_ARB_HEADER(acb_poly.h)
#include DESINC_ARB_HEADER(bernoulli.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"
#include "core/functions/sector.h"

/* The time grows with the order and with |z|. */
enum { MOST_DERIVATIVES = 64, HEIGHT_BITS = 14 };

/* The identity at infinity writes out the terms k^-x before this one. */
enum { FIRST_OF_REST = 5 };

static slong derivatives(const acb_t order) {
    slong n = ds_whole_order(order);
    return n <= MOST_DERIVATIVES ? n : -1;
}

static double least_real_part(const acb_t z) {
    arf_t least;
    arf_init(least);
    arb_get_lbound_arf(least, acb_realref(z), 53);
    double res = arf_is_finite(least) ? arf_get_d(least, ARF_RND_FLOOR) : -HUGE_VAL;
    arf_clear(least);
    return fmin(res, 1e15);
}

/* Adds (-log k)^n (scale/k)^z over from <= k < to. */
static void add_terms(acb_t res, slong n, ulong scale, ulong from, ulong to, const acb_t z,
                      slong prec) {
    arb_t x;
    acb_t term;
    arb_init(x);
    acb_init(term);
    for (ulong k = from; k < to; k++) {
        arb_set_ui(x, scale);
        arb_div_ui(x, x, k, prec);
        arb_log(x, x, prec);
        acb_mul_arb(term, z, x, prec);
        ds_box_exp(term, term, prec);
        arb_log_ui(x, k, prec);
        arb_neg(x, x);
        arb_pow_ui(x, x, (ulong)n, prec);
        acb_addmul_arb(res, term, x, prec);
    }
    arb_clear(x);
    acb_clear(term);
}

/* The terms from k >= 3 on add to at most the first times 1 + k/(Re z - n - 1). */
static void tail_factor(mag_t res, slong n, ulong k, double real) {
    mag_t gap;
    mag_init(gap);
    mag_set_d_lower(gap, fmax(real, 0));
    mag_set_ui(res, (ulong)n + 1);
    mag_sub_lower(gap, gap, res);
    mag_set_ui(res, k);
    mag_div(res, res, gap);
    mag_add_ui(res, res, 1);
    mag_clear(gap);
}

/* The sum of (-log k)^n (scale/k)^z over k >= scale, if Re z > n + 2; else not finite. */
static void dirichlet(acb_t res, slong n, ulong scale, const acb_t z, slong prec) {
    double real = least_real_part(z);
    if (real < (double)n + 2) {
        acb_indeterminate(res);
        return;
    }
    acb_t next, left;
    mag_t error, factor;
    acb_init(next);
    acb_init(left);
    mag_init(error);
    mag_init(factor);
    double span = exp2(fmin((double)(prec + 4) / (real - (double)n), 4));
    ulong end = 2 + (ulong)((double)(scale + 1) * span);
    acb_zero(res);
    add_terms(res, n, scale, scale, end, z, prec + 8);
    arb_get_lbound_arf(arb_midref(acb_realref(left)), acb_realref(z), 64);
    add_terms(next, n, scale, end, end + 1, left, 64);
    acb_get_mag(error, next);
    tail_factor(factor, n, end, real);
    mag_mul(error, error, factor);
    ds_widen(res, error, z);
    acb_clear(next);
    acb_clear(left);
    mag_clear(error);
    mag_clear(factor);
}

/* The nth derivative by Arb, less that of 1/(z - 1) if `regular`. */
static void jet(acb_t res, slong n, int regular, const acb_t z, slong prec) {
    mag_t height;
    mag_init(height);
    acb_get_mag(height, z);
    /* Above 2^10 Arb puts no limit on its terms, and far to the left it needs very many. */
    int endless =
        least_real_part(z) < -64 && arf_cmpabs_2exp_si(arb_midref(acb_imagref(z)), 10) > 0;
    acb_indeterminate(res);
    if (!endless && mag_cmp_2exp_si(height, HEIGHT_BITS) < 0 &&
        mag_cmp_2exp_si(arb_radref(acb_realref(z)), 8) < 0) {
        acb_ptr terms = _acb_vec_init(n + 1);
        acb_one(res);
        /* Left of 0 Arb reflects, which in FLINT 3.5 gives higher derivatives only 45 bits. */
        if (n >= 2 && acb_is_exact(z) && least_real_part(z) < 0 && least_real_part(z) > -64)
            _acb_poly_zeta_cpx_series(terms, z, res, regular, n + 1, prec);
        else
            acb_dirichlet_zeta_jet(terms, z, regular, n + 1, prec);
        acb_set_ui(res, (ulong)n + 1);
        acb_gamma(res, res, prec);
        acb_mul(res, res, terms + n, prec);
        _acb_vec_clear(terms, n + 1);
    }
    mag_clear(height);
}

static void plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    slong n = ds_whole_order(order);
    double real = least_real_part(z);
    /* Arb is quicker at an integer. */
    if (n == 0 && acb_is_int(z) && real > 1 && real < 1e9)
        acb_zeta(res, z, prec);
    else if (real > (double)(n + 2) + (double)prec / 4)
        dirichlet(res, n, 1, z, prec);
    else
        jet(res, n, 0, z, prec);
}

static void regular_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    jet(res, ds_whole_order(order), 1, z, prec);
}

/* The nth derivative of 1/(z - 1) */
static void pole(acb_t res, slong n, const acb_t z, slong prec) {
    arb_t factorial;
    arb_init(factorial);
    acb_sub_ui(res, z, 1, prec);
    acb_inv(res, res, prec);
    acb_pow_ui(res, res, (ulong)n + 1, prec);
    arb_fac_ui(factorial, (ulong)n, prec);
    acb_mul_arb(res, res, factorial, prec);
    if (n % 2)
        acb_neg(res, res);
    arb_clear(factorial);
}

/* On the discs of radius 1/2 about z the regular part is at most 1/2 + (s + s (s + 1)/gap)/12, with
   s = |z| + 1 and gap = Re z + 1/2 > 0. Cauchy's estimate gives the slope. */
static void regular_slope(mag_t res, slong n, const acb_t z) {
    mag_t size, x;
    mag_init(size);
    mag_init(x);
    acb_get_mag(size, z);
    mag_add_ui(size, size, 1);
    mag_add_ui(res, size, 1);
    mag_mul(res, res, size);
    mag_set_d_lower(x, fmax(least_real_part(z) + 0.49, 0));
    mag_div(res, res, x);
    mag_add(res, res, size);
    mag_add_ui(res, res, 6);
    mag_div_ui(res, res, 12);
    mag_fac_ui(x, (ulong)n + 1);
    mag_mul(res, res, x);
    mag_mul_2exp_si(res, res, n + 1);
    mag_clear(size);
    mag_clear(x);
}

/* For Re z > 1 the Dirichlet series shows |g(z)| <= |g(Re z)|, which falls. */
static void slope_on(mag_t res, slong n, const acb_t z) {
    acb_ptr order = _acb_vec_init(3), x = order + 1, value = order + 2;
    acb_set_si(order, n + 1);
    arb_get_lbound_arf(arb_midref(acb_realref(x)), acb_realref(z), acb_bits(z) + 64);
    if (arf_cmp_si(arb_midref(acb_realref(x)), 1) > 0)
        ds_at_midpoint(value, plain, order, x, 8);
    else
        jet(value, n + 1, 0, z, MAG_BITS + 4 * n);
    acb_get_mag(res, value);
    if (least_real_part(z) > -0.49) {
        mag_t other, regular;
        mag_init(other);
        mag_init(regular);
        pole(value, n + 1, z, MAG_BITS);
        acb_get_mag(other, value);
        regular_slope(regular, n, z);
        mag_add(other, other, regular);
        mag_min(res, res, other);
        mag_clear(other);
        mag_clear(regular);
    }
    _acb_vec_clear(order, 3);
}

static void derivative_value(acb_t res, const acb_t order, const acb_t z, slong prec) {
    slong n = derivatives(order);
    acb_sub_ui(res, z, 1, MAG_BITS);
    int right = arb_is_positive(acb_realref(res));
    if (n < 0 || !acb_is_finite(z) || acb_contains_zero(res)) {
        acb_indeterminate(res);
        return;
    }
    mag_t slope;
    mag_init(slope);
    if (!acb_is_exact(z))
        slope_on(slope, n, z);
    ds_from_slope(res, plain, order, z, slope, prec);
    if (right)
        ds_narrow_by_ends(res, plain, order, z, prec);
    if (right && !acb_is_real(z) && acb_rel_accuracy_bits(res) < 4) {
        acb_t other;
        acb_init(other);
        dirichlet(other, n, 1, z, 8);
        ds_box_intersect(res, other);
        acb_clear(other);
    }
    mag_clear(slope);
}

static void zeta_value(acb_t res, const acb_t z, slong prec) {
    acb_t zero;
    acb_init(zero);
    derivative_value(res, zero, z, prec);
    acb_clear(zero);
}

/* Arb subtracts the pole, which cancels unless the midpoint is exactly 1. Returns the bits that
   each order loses on res, which holds z. */
static slong away_from_pole(acb_t res, const acb_t z, slong prec) {
    mag_t distance, radius;
    mag_init(distance);
    mag_init(radius);
    acb_get_mid(res, z);
    acb_sub_ui(res, res, 1, MAG_BITS);
    acb_get_mag(distance, res);
    double lost = fmax(0, -ds_log_of(distance) / log(2));
    acb_set(res, z);
    if (lost > (double)prec) {
        ds_box_radius(radius, z);
        mag_add(radius, radius, distance);
        acb_one(res);
        ds_widen(res, radius, z);
        lost = 0;
    }
    mag_clear(distance);
    mag_clear(radius);
    return (slong)lost;
}

/* Cauchy's estimate is loose, so it serves for the slope of the slope. */
static void regular_near(acb_t res, slong n, const acb_t z, slong prec) {
    acb_ptr x = _acb_vec_init(2), order = x + 1;
    mag_t slope, other;
    mag_init(slope);
    mag_init(other);
    slong lost = away_from_pole(x, z, prec);
    regular_slope(slope, n, x);
    if (!acb_is_exact(x)) {
        acb_set_si(order, n + 1);
        regular_slope(other, n + 1, x);
        ds_from_slope(res, regular_plain, order, x, other, 16 + (n + 2) * lost);
        acb_get_mag(other, res);
        mag_min(slope, slope, other);
    }
    acb_set_si(order, n);
    ds_from_slope(res, regular_plain, order, x, slope, prec + (n + 1) * lost);
    _acb_vec_clear(x, 2);
    mag_clear(slope);
    mag_clear(other);
}

static void regular_value(acb_t res, const acb_t order, const acb_t z, slong prec) {
    slong n = derivatives(order);
    acb_t x;
    mag_t size;
    acb_init(x);
    mag_init(size);
    acb_get_mag_lower(size, z);
    if (n < 0) {
        acb_indeterminate(res);
    } else if (mag_cmp_2exp_si(size, 3) < 0 && least_real_part(z) > -0.25) {
        regular_near(res, n, z, prec);
    } else {
        derivative_value(res, order, z, prec + 4 * n + 8);
        pole(x, n, z, prec + 4 * n + 8);
        acb_sub(res, res, x, prec);
    }
    acb_clear(x);
    mag_clear(size);
}

/* The sum of (-log k)^n (5/k)^x over k >= 5, at x = 1/y */
static void rest_value(acb_t res, const acb_t order, const acb_t y, slong prec) {
    slong n = derivatives(order);
    acb_indeterminate(res);
    if (n < 0 || ds_meets_negative_axis(y))
        return;
    acb_ptr x = _acb_vec_init(3), other = x + 1, head = x + 2;
    acb_inv(x, y, prec + 16);
    dirichlet(res, n, FIRST_OF_REST, x, ds_goal(y, prec));
    double real = least_real_part(x);
    if (acb_rel_accuracy_bits(res) < ds_goal(y, prec) - 16 && real < (double)(prec + 2 * n)) {
        slong more = prec + 16 + 3 * (slong)fmax(real, 0);
        acb_inv(x, y, more);
        derivative_value(other, order, x, more);
        add_terms(head, n, 1, 1, FIRST_OF_REST, x, more);
        acb_sub(other, other, head, more);
        acb_set_ui(head, FIRST_OF_REST);
        acb_pow(head, head, x, more);
        acb_mul(other, other, head, prec);
        ds_box_intersect(res, other);
    }
    _acb_vec_clear(x, 3);
}

static char *rest_coefficient(slong k) {
    return ds_copy(k ? "0" : "(-log(5))^nu");
}

/* The terms after the first add to at most log(6)^n (5/6)^Re x times the tail's factor. */
static void rest_bound(mag_t res, const acb_t order, slong terms, const mag_t most,
                       const mag_t angle) {
    slong n = derivatives(order);
    mag_inf(res);
    if (n < 0)
        return;
    mag_t x;
    mag_init(x);
    ds_secant(x, angle);
    mag_mul(x, x, most);
    mag_inv_lower(x, x);
    tail_factor(x, n, FIRST_OF_REST + 1, fmin(mag_get_d(x), 1e15));
    ds_decay_bound(res, 0.1823, terms, most, angle); /* below log(6/5) */
    mag_mul(res, res, x);
    if (mag_is_inf(x))
        mag_inf(res);
    mag_log_ui(x, FIRST_OF_REST + 1);
    mag_pow_ui(x, x, (ulong)n);
    mag_mul(res, res, x);
    if (terms == 0) {
        mag_log_ui(x, FIRST_OF_REST);
        mag_pow_ui(x, x, (ulong)n);
        mag_add(res, res, x);
    }
    mag_clear(x);
}

static char *zeta_exact(const fmpq *order, const fmpq *x) {
    (void)order;
    slong n = 0;
    if (!ds_is_between(&n, x, -300, 300) || (n > 0 && n % 2))
        return NULL;
    if (n == 0)
        return ds_copy("-1/2");
    char *res = NULL;
    fmpq_t bernoulli;
    fmpq_init(bernoulli);
    bernoulli_fmpq_ui(bernoulli, (ulong)(n > 0 ? n : 1 - n));
    ds_append_rational(&res, bernoulli);
    ds_append(&res, "%s", n > 0 ? "*(-1)^(x/2+1)*2^(x-1)/gamma(x+1)*pi^x" : "/(x-1)");
    fmpq_clear(bernoulli);
    return res;
}

static char *derivative_exact(const fmpq *order, const fmpq *x) {
    if (fmpq_is_zero(order))
        return fmpq_is_one(x) ? NULL : ds_copy("zeta(x)");
    return fmpq_is_one(order) ? ds_exact_at(x, 0, "-log(2*pi)/2") : NULL;
}

#define POLE "(-1)^nu*gamma(nu+1)/(x-1)^(nu+1)"

static char *regular_exact(const fmpq *order, const fmpq *x) {
    if (fmpq_is_one(x))
        return fmpq_is_zero(order) ? ds_copy("euler") : NULL;
    return ds_exact_at(x, 0, "zeta_derivative(nu,x)-" POLE);
}

/* clang-format off */
const ds_func ds_zeta_rows[] = {
    {"zeta", .cost = 60, .slowness = 6, .value = zeta_value, .exact = zeta_exact,
        .derivative = "zeta_derivative(1,x)", .singular = "1/(x-1)+zeta_regular(0,x)",
        .positive = "1+2^(-x)+3^(-x)+4^(-x)+5^(-x)*zeta_rest(0,1/x)",
        .negative = "(2*pi)^x/pi*sin(pi*x/2)*gamma(1-x)*zeta(1-x)"},
    {"zeta_derivative", .cost = 100, .slowness = 1, .cost_per_order = 250, .has_order = 1, .internal = 1,
        .value_with_order = derivative_value, .exact = derivative_exact,
        .derivative = "zeta_derivative(nu+1,x)", .singular = POLE "+zeta_regular(nu,x)",
        .positive = "1-sign(nu)+(-log(2))^nu*2^(-x)+(-log(3))^nu*3^(-x)+(-log(4))^nu*4^(-x)"
            "+5^(-x)*zeta_rest(nu,1/x)"},
    {"zeta_regular", .cost = 100, .cost_per_order = 250, .has_order = 1, .internal = 1, .entire = 1,
        .value_with_order = regular_value, .exact = regular_exact,
        .derivative = "zeta_regular(nu+1,x)"},
    {"zeta_rest", .cost = 40, .cost_per_order = 40, .has_order = 1, .internal = 1,
        .value_with_order = rest_value,
        .coefficient = rest_coefficient, .rest_bound = rest_bound},
    {.name = NULL}};
/* clang-format on */
