#include "core/eval/coefficients.h"

#include <assert.h>
#include <string.h>

#include DESINC_ARB_HEADER(arb_hypgeom.h)
#include DESINC_ARB_HEADER(arb_poly.h)

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/constant.h"
#include "core/eval/operations.h"

/* Cauchy's estimate is tried at distances that shrink by 4. The first is 1, or 2^6 long steps. */
enum {
    DISTANCES = 40,
    STEP_BITS = 6,
    NEAR_BITS = 16,
    CALL_STEPS = 4,
    LARGEST_BITS = 10,
    STIRLING_BITS = 1024
};

typedef void (*series)(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec);

static void expm1_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    _arb_poly_exp_series(res, h, len, n, prec);
    arb_expm1(res, h, prec);
}

/* Arb's own series loses its accuracy beside a pole. */
static void tan_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    arb_ptr sine = _arb_vec_init(2 * n), cosine = sine + n;
    _arb_poly_sin_cos_series(sine, cosine, h, len, n, prec);
    _arb_poly_div_series(res, sine, n, cosine, n, n, prec);
    _arb_vec_clear(sine, 2 * n);
}

static void lambertw_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    _arb_poly_lambertw_series(res, h, len, 0, n, prec);
}

static void airyai_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    _arb_hypgeom_airy_series(res, NULL, NULL, NULL, h, len, n, prec);
}

static void airybi_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    _arb_hypgeom_airy_series(NULL, NULL, res, NULL, h, len, n, prec);
}

/* The integral of h' (a + b h^2)^(-1/2), or without `root` of h' / (a + b h^2), from 0 at x = 0. */
static void integrate_inverse(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec, int a,
                              int b, int root) {
    arb_ptr square = _arb_vec_init(3 * n), rate = square + n, slope = rate + n;
    slong m = FLINT_MIN(2 * len - 1, n);
    _arb_poly_mullow(square, h, len, h, len, m, prec);
    if (b < 0)
        _arb_vec_neg(square, square, m);
    arb_add_si(square, square, a, prec);
    (root ? _arb_poly_rsqrt_series : _arb_poly_inv_series)(rate, square, m, n, prec);
    _arb_poly_derivative(slope, h, len, prec);
    _arb_poly_mullow(square, rate, n - 1, slope, len - 1, n - 1, prec);
    _arb_poly_integral(res, square, n, prec);
    _arb_vec_clear(square, 3 * n);
}

/* These three are not entire, so `from_value` sets their constant terms, and len >= 2. */
static void asinh_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    integrate_inverse(res, h, len, n, prec, 1, 1, 1);
}

static void acosh_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    integrate_inverse(res, h, len, n, prec, -1, 1, 1);
}

static void atanh_series(arb_ptr res, arb_srcptr h, slong len, slong n, slong prec) {
    integrate_inverse(res, h, len, n, prec, 1, -1, 0);
}

/* clang-format off */
static const struct {
    const char *name;
    series of;
} rows[] = {
    {"exp", _arb_poly_exp_series},      {"sin", _arb_poly_sin_series},
    {"cos", _arb_poly_cos_series},      {"log", _arb_poly_log_series},
    {"log1p", _arb_poly_log1p_series},  {"expm1", expm1_series},
    {"tan", tan_series},                {"atan", _arb_poly_atan_series},
    {"sinh", _arb_poly_sinh_series},    {"cosh", _arb_poly_cosh_series},
    {"asin", _arb_poly_asin_series},    {"acos", _arb_poly_acos_series},
    {"erf", _arb_hypgeom_erf_series},   {"erfc", _arb_hypgeom_erfc_series},
    {"ei", _arb_hypgeom_ei_series},     {"si", _arb_hypgeom_si_series},
    {"ci", _arb_hypgeom_ci_series},     {"lambertw", lambertw_series},
    {"gamma", _arb_poly_gamma_series},  {"lgamma", _arb_poly_lgamma_series},
    {"asinh", asinh_series},            {"acosh", acosh_series},
    {"atanh", atanh_series},            {"polygamma", _arb_poly_digamma_series},
    {"airyai", airyai_series},          {"airybi", airybi_series}};
/* clang-format on */

/* Of a function with an order, a row gives order 0. */
static series series_of(ds_expr node) {
    if (node->op == DS_CALL && node->kid[1] && !ds_equals_si(node->kid[1], 0))
        return NULL;
    for (size_t i = 0; node->op == DS_CALL && i < sizeof rows / sizeof *rows; i++)
        if (*rows[i].name == *node->func->name && strcmp(rows[i].name, node->func->name) == 0)
            return rows[i].of;
    return NULL;
}

int ds_is_univariate(ds_expr node) {
    return !node->imaginary && (node->op == DS_CALL || node->op == DS_POW || node->op == DS_POWI ||
                                node->op == DS_FLOOR || node->op == DS_CALLBACK ||
                                (node->body && node->kid[0] && !node->kid[1]));
}

int ds_has_own_series(ds_expr node) {
    return node->op == DS_POW || node->op == DS_POWI || series_of(node);
}

/* g on a box, in place. Returns 1 only if g is analytic there. */
static int apply(acb_t z, ds_expr node, slong prec) {
    acb_t value, constant;
    acb_init(value);
    acb_init(constant);
    if (node->kid[1])
        ds_constant_eval(acb_realref(constant), node->kid[1], prec);
    ds_operate(value, node, (acb_srcptr[DS_KIDS]){z, node->kid[1] ? constant : NULL}, 1, prec);
    acb_swap(z, value);
    acb_clear(value);
    acb_clear(constant);
    return acb_is_finite(z);
}

static int real_value(arb_t res, ds_expr node, const arb_t x, slong prec) {
    acb_t z;
    acb_init(z);
    acb_set_arb(z, x);
    int analytic = apply(z, node, prec);
    arb_swap(res, acb_realref(z));
    acb_clear(z);
    return analytic;
}

/* Finds an e such that g is analytic within D = 2^e of x, and within `size` of a constant there.
   It starts from *e. A tiny x may be beside a singularity at 0. */
static int find_distance(slong *e, mag_t size, ds_expr node, const arb_t x, slong prec) {
    acb_t box;
    acb_init(box);
    int found = 0;
    for (slong i = 0; !found && i < DISTANCES; i++) {
        *e -= i ? 2 : 0;
        if (*e == -NEAR_BITS && arb_is_nonzero(x))
            *e = FLINT_MAX(FLINT_MIN(*e, arf_abs_bound_lt_2exp_si(arb_midref(x)) - 2), -4096);
        mag_set_ui_2exp_si(size, 1, *e);
        acb_set_arb(box, x);
        acb_add_error_mag(box, size);
        found = apply(box, node, prec);
    }
    ds_box_radius(size, box);
    acb_clear(box);
    return found;
}

/* The trapezoidal rule for Cauchy's integrals of the coefficients, at n points 2^e from c. */
static void circle_sums(arb_ptr res, ds_expr node, const arf_t c, slong e, slong n, slong prec) {
    acb_ptr roots = _acb_vec_init(n + 1), value = roots + n;
    _acb_vec_unit_roots(roots, n, n, prec);
    _arb_vec_zero(res, n);
    for (slong j = 0; j < n; j++) {
        acb_mul_2exp_si(value, roots + j, e);
        arb_add_arf(acb_realref(value), acb_realref(value), c, prec);
        apply(value, node, prec);
        for (slong k = 0; k < n; k++) {
            arb_addmul(res + k, acb_realref(value), acb_realref(roots + j * k % n), prec);
            arb_addmul(res + k, acb_imagref(value), acb_imagref(roots + j * k % n), prec);
        }
    }
    for (slong k = 0; k < n; k++) {
        arb_div_si(res + k, res + k, n, prec);
        arb_mul_2exp_si(res + k, res + k, -e * k);
    }
    _acb_vec_clear(roots, n + 1);
}

/* With B = size and D = 2^e, the sum on the circle of radius D/2^shrink misses coefficient k by at
   most (B/D^k) 2^(1 - n shrink), and that moves by at most (B/D^k) (k + 1) radius/D over the ball.
   It is never more than B/D^k. */
static void add_cauchy_error(arb_t res, slong k, const mag_t size, slong e, slong bits,
                             const mag_t radius) {
    mag_t bound, error;
    mag_init(bound);
    mag_init(error);
    mag_mul_2exp_si(bound, size, -e * k);
    mag_mul_ui(error, radius, (ulong)k + 1);
    mag_mul_2exp_si(error, error, -e);
    mag_add_ui_2exp_si(error, error, 1, 1 - bits);
    mag_addmul(arb_radref(res), error, bound);
    if (!arb_is_finite(res) || mag_cmp(arb_radref(res), bound) > 0) {
        arb_zero(res);
        mag_set(arb_radref(res), bound);
    }
    mag_clear(bound);
    mag_clear(error);
}

static int by_cauchy(arb_ptr res, ds_expr node, const arb_t x, slong e, slong n, slong prec) {
    mag_t size;
    mag_init(size);
    slong bits = ds_useful_prec(arb_rel_one_accuracy_bits(x), prec), shrink = bits / n + 1;
    int ok = find_distance(&e, size, node, x, prec) && ds_pay((double)(n * n), 2 * bits);
    if (ok)
        circle_sums(res, node, arb_midref(x), e - shrink, n, prec + n * shrink + FLINT_MAX(-e, 0));
    for (slong k = 1; ok && k < n; k++)
        add_cauchy_error(res + k, k, size, e, n * shrink, arb_radref(x));
    mag_clear(size);
    return ok;
}

/* All but the constant term, which must be left to the caller. */
static int compose_by_cauchy(arb_ptr res, ds_expr node, arb_srcptr h, slong len, slong n,
                             slong prec) {
    arb_ptr outer = _arb_vec_init(n + len), inner = outer + n;
    _arb_vec_set(inner + 1, h + 1, len - 1);
    slong step = FLINT_MIN(arf_abs_bound_lt_2exp_si(arb_midref(h + 1)), 4096);
    int ok = by_cauchy(outer, node, h, step > 1 ? (step + STEP_BITS) / 2 * 2 : 0, n, prec) &&
             ds_pay((double)(n * n * (len - 2)) / 8, prec);
    arb_zero(outer);
    if (ok)
        _arb_poly_compose_series(res, outer, n, inner, len, n, prec);
    _arb_vec_clear(outer, n + len);
    return ok;
}

static void power_series(arb_ptr res, ds_expr node, arb_srcptr h, slong len, slong n, slong prec) {
    arb_t exponent;
    arb_init(exponent);
    if (node->op == DS_POWI)
        arb_set_si(exponent, node->n);
    else
        ds_constant_eval(exponent, node->kid[1], prec);
    _arb_poly_pow_arb_series(res, h, len, exponent, n, prec);
    arb_clear(exponent);
}

/* The time that Arb takes for a special function is known only at a moderate argument, or where
   Stirling's series serves. */
static int is_moderate(ds_expr node, const arb_t x) {
    series of = series_of(node);
    slong bits =
        (of == _arb_poly_lgamma_series || of == _arb_poly_digamma_series) && arb_is_positive(x)
            ? STIRLING_BITS
            : LARGEST_BITS;
    return arf_cmpabs_2exp_si(arb_midref(x), bits) <= 0 &&
           mag_cmp_2exp_si(arb_radref(x), bits) <= 0;
}

static int by_arb(arb_ptr res, ds_expr node, arb_srcptr h, slong len, slong n, slong prec) {
    double cost = node->func ? (double)ds_call_cost(node) : 0;
    if (!ds_has_own_series(node) || (cost > 0 && !is_moderate(node, h)) ||
        !ds_pay(CALL_STEPS + (double)(n * (len + 2)) / 2 +
                    cost * (2 + (double)n / 2 + (double)prec / DS_COSTLY_BITS),
                prec))
        return 0;
    if (node->op == DS_CALL)
        series_of(node)(res, h, len, n, prec);
    else
        power_series(res, node, h, len, n, prec);
    return ds_are_finite(res, n);
}

static int is_entire(ds_expr node) {
    return node->op == DS_POWI ? node->n >= 0 : node->op == DS_CALL && node->func->entire;
}

/* Only the table's own value says where g is analytic. It is also the tighter on a wide ball. */
static int from_value(arb_ptr res, ds_expr node, arb_srcptr h, slong len, slong n, slong prec) {
    arb_t value;
    arb_init(value);
    int ok = real_value(value, node, h, prec);
    if (len == 1 || (node->op == DS_FLOOR && node->n == 0))
        _arb_vec_zero(res, n);
    else if (ok)
        ok = (!is_entire(node) && by_arb(res, node, h, len, n, prec)) ||
             compose_by_cauchy(res, node, h, len, n, prec);
    arb_swap(res, value);
    arb_clear(value);
    return ok && ds_are_finite(res, n);
}

int ds_node_series(arb_ptr res, ds_expr node, arb_srcptr h, slong len, slong n, slong prec) {
    assert(ds_is_univariate(node) && len >= 1 && len <= n);
    return ds_are_finite(h, len) && ((is_entire(node) && by_arb(res, node, h, len, n, prec)) ||
                                     from_value(res, node, h, len, n, prec));
}

int ds_node_coefficients(arb_ptr res, ds_expr node, const arb_t x, slong n, slong prec) {
    arb_ptr h = _arb_vec_init(2);
    arb_set(h, x);
    arb_one(h + 1);
    int ok = ds_node_series(res, node, h, FLINT_MIN(n, 2), n, prec);
    _arb_vec_clear(h, 2);
    return ok;
}
