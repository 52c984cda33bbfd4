/* The exponential, logarithmic, sine and cosine integrals, whose rests are Kummer's with the order
   0; and Fresnel's integrals, with the order 1/2. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/exact.h"
#include "core/functions/gammaupper.h"
#include "core/functions/kummer.h"
#include "core/functions/table.h"

static void ei_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_ei(res, z, prec);
}

static void si_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_si(res, z, prec);
}

static void ci_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_ci(res, z, prec);
}

/* f on z, where f' = top(z)/z */
static void from_quotient(acb_t res, ds_value f, void (*top)(acb_t, const acb_t, slong),
                          const acb_t z, slong prec) {
    mag_t slope, least;
    mag_init(slope);
    mag_init(least);
    top(res, z, 64);
    acb_get_mag(slope, res);
    acb_get_mag_lower(least, z);
    mag_div(slope, slope, least);
    ds_from_slope(res, f, NULL, z, slope, prec);
    mag_clear(slope);
    mag_clear(least);
}

/* On a wide box far out, Arb's asymptotic series keeps the size of the oscillation. */
static void narrow_far(acb_t res, void (*series)(acb_t, const acb_t, slong), const acb_t z) {
    if (acb_is_exact(z) || acb_rel_accuracy_bits(res) >= 4 || acb_contains_zero(z))
        return;
    acb_t other;
    acb_init(other);
    series(other, z, MAG_BITS);
    ds_keep_real(other, z);
    ds_box_intersect(res, other);
    acb_clear(other);
}

/* Real on both halves of the real axis, and so cut along the imaginary one. */
static void ei_value(acb_t res, const acb_t z, slong prec) {
    if (arb_is_positive(acb_realref(z))) {
        from_quotient(res, ei_plain, ds_box_exp, z, prec);
        ds_narrow_by_ends(res, ei_plain, NULL, z, prec);
        narrow_far(res, acb_hypgeom_ei_asymp, z);
    } else if (arb_is_negative(acb_realref(z))) {
        acb_ptr zero = _acb_vec_init(2), w = zero + 1;
        acb_neg(w, z);
        ds_gammaupper(res, zero, w, prec);
        acb_neg(res, res);
        _acb_vec_clear(zero, 2);
    } else {
        acb_indeterminate(res);
    }
}

/* The principal value, which is cut along the negative axis. */
static void complex_ei_value(acb_t res, const acb_t z, slong prec) {
    if (ds_meets_negative_axis(z)) {
        acb_indeterminate(res);
    } else if (arb_is_negative(acb_realref(z))) {
        arb_t pi;
        arb_init(pi);
        arb_const_pi(pi, prec);
        ei_value(res, z, prec);
        (arb_is_positive(acb_imagref(z)) ? arb_add : arb_sub)(acb_imagref(res), acb_imagref(res),
                                                              pi, prec);
        arb_clear(pi);
    } else {
        from_quotient(res, ei_plain, ds_box_exp, z, prec);
    }
}

static const ds_func complex_ei = {
    "ei",           .cost = 20, .slowness = 8, .value = complex_ei_value, .derivative = "exp(x)/x",
    .right_half = 1};

static void of_logarithm(acb_t res, void (*ei)(acb_t, const acb_t, slong), const acb_t z,
                         slong prec) {
    acb_t logarithm;
    acb_init(logarithm);
    acb_log_analytic(logarithm, z, 1, prec + 32);
    acb_indeterminate(res);
    if (acb_is_finite(logarithm))
        ei(res, logarithm, prec);
    acb_clear(logarithm);
}

static void li_value(acb_t res, const acb_t z, slong prec) {
    of_logarithm(res, ei_value, z, prec);
}

static void complex_li_value(acb_t res, const acb_t z, slong prec) {
    of_logarithm(res, complex_ei_value, z, prec);
}

static const ds_func complex_li = {"li", .cost = 22, .slowness = 8, .value = complex_li_value,
                                   .derivative = "1/log(x)"};

const ds_func *ds_of_complex_argument(const ds_func *func) {
    if (func->value == li_value)
        return &complex_li;
    return func->value == ei_value ? &complex_ei : func;
}

/* |Si| < 2 on the real axis. */
static void sine_value(acb_t res, const acb_t z, slong prec) {
    mag_t slope;
    mag_init(slope);
    acb_sinc(res, z, 64);
    acb_get_mag(slope, res);
    ds_from_slope(res, si_plain, NULL, z, slope, prec);
    narrow_far(res, acb_hypgeom_si_asymp, z);
    if (acb_is_real(z) && acb_is_finite(z) &&
        mag_cmp_2exp_si(arb_radref(acb_realref(res)), 1) > 0) {
        acb_zero(res);
        mag_set_ui(arb_radref(acb_realref(res)), 2);
    }
    mag_clear(slope);
}

/* Ci rises until pi/2. */
static void cosine_value(acb_t res, const acb_t z, slong prec) {
    if (ds_meets_negative_axis(z)) {
        acb_indeterminate(res);
        return;
    }
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    from_quotient(res, ci_plain, acb_cos, z, prec);
    if (mag_get_d(size) < 1.5)
        ds_narrow_by_ends(res, ci_plain, NULL, z, prec);
    else
        narrow_far(res, acb_hypgeom_ci_asymp, z);
    mag_clear(size);
}

/* Ci(z) - euler - log(z) = w 2F3(1, 1; 2, 2, 3/2; w), with w = -z^2/4 */
static void ci_series_value(acb_t res, const acb_t z, slong prec) {
    acb_ptr upper = _acb_vec_init(5), lower = upper + 1, w = upper + 4;
    acb_one(upper);
    acb_set_ui(lower, 2);
    acb_set_ui(lower + 1, 2);
    acb_set_d(lower + 2, 1.5);
    acb_sqr(w, z, prec);
    acb_mul_2exp_si(w, w, -2);
    acb_neg(w, w);
    acb_hypgeom_pfq_direct(res, upper, 1, lower, 3, w, -1, prec + 16);
    acb_mul(res, res, w, prec);
    _acb_vec_clear(upper, 5);
}

static char *ci_series_coefficient(slong k) {
    return k % 2 || k == 0 ? ds_copy("0") : ds_with_index("(-1)^(k/2)/(k*gamma(k+1))", k);
}

static char *si_coefficient(slong k) {
    return k % 2 ? ds_with_index("(-1)^((k-1)/2)/(k*gamma(k+1))", k) : ds_copy("0");
}

/* x exp(-x) Ei(x) = 1 + y rest(y), with y = 1/x */
static void ei_direct(acb_t res, const acb_t order, const acb_t y, slong prec) {
    acb_t x, factor;
    acb_init(x);
    acb_init(factor);
    acb_inv(x, y, prec);
    acb_indeterminate(res);
    if (acb_is_zero(order) && arb_is_positive(acb_realref(x)))
        ei_value(res, x, prec);
    acb_neg(factor, x);
    ds_box_exp(factor, factor, prec);
    acb_mul(factor, factor, x, prec);
    acb_mul(res, res, factor, prec);
    acb_sub_ui(res, res, 1, prec);
    acb_mul(res, res, x, prec);
    acb_clear(x);
    acb_clear(factor);
}

static void fresnel_s_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_fresnel(res, NULL, z, 1, prec);
}

static void fresnel_c_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_fresnel(NULL, res, z, 1, prec);
}

/* f on z, where f' = wave(z^2/2). On a wide box, Arb's own bound keeps the size of the oscillation.
 */
static void fresnel_value(acb_t res, ds_value f, void (*wave)(acb_t, const acb_t, slong),
                          const acb_t z, slong prec) {
    acb_t x;
    mag_t slope;
    acb_init(x);
    mag_init(slope);
    acb_sqr(x, z, 64);
    acb_mul_2exp_si(x, x, -1);
    wave(x, x, 64);
    acb_get_mag(slope, x);
    ds_from_slope(res, f, NULL, z, slope, prec);
    if (acb_rel_accuracy_bits(res) < 4 && acb_is_finite(z)) {
        f(x, NULL, z, MAG_BITS);
        ds_keep_real(x, z);
        ds_box_intersect(res, x);
    }
    acb_clear(x);
    mag_clear(slope);
}

static void fresnel_s_value(acb_t res, const acb_t z, slong prec) {
    fresnel_value(res, fresnel_s_plain, acb_sin_pi, z, prec);
}

static void fresnel_c_value(acb_t res, const acb_t z, slong prec) {
    fresnel_value(res, fresnel_c_plain, acb_cos_pi, z, prec);
}

/* s = x (Si(x) - pi/2) and c = x Ci(x) */
static void sici_tails(acb_t s, acb_t c, const acb_t x, slong prec) {
    sine_value(s, x, prec);
    acb_const_pi(c, prec);
    acb_mul_2exp_si(c, c, -1);
    acb_sub(s, s, c, prec);
    cosine_value(c, x, prec);
    acb_mul(s, s, x, prec);
    acb_mul(c, c, x, prec);
}

/* s = pi w (S(w) - 1/2) and c = pi w (C(w) - 1/2), where x = pi w^2/2 */
static void fresnel_tails(acb_t s, acb_t c, const acb_t x, slong prec) {
    acb_ptr w = _acb_vec_init(3), factor = w + 1, half = w + 2;
    acb_const_pi(factor, prec);
    acb_set_d(half, 0.5);
    acb_div(w, x, factor, prec);
    acb_mul_2exp_si(w, w, 1);
    acb_sqrt_analytic(w, w, 1, prec);
    acb_mul(factor, factor, w, prec);
    fresnel_s_value(s, w, prec);
    fresnel_c_value(c, w, prec);
    acb_sub(s, s, half, prec);
    acb_sub(c, c, half, prec);
    acb_mul(s, s, factor, prec);
    acb_mul(c, c, factor, prec);
    _acb_vec_clear(w, 3);
}

/* P = c sin x - s cos x and Q = c cos x + s sin x, with the tails s and c of the order. */
static void wave_direct(acb_t res, int odd, const acb_t order, const acb_t y, slong prec) {
    acb_ptr x = _acb_vec_init(4), s = x + 1, sine = x + 2, cosine = x + 3;
    acb_inv(x, y, prec);
    (acb_is_zero(order) ? sici_tails : fresnel_tails)(s, res, x, prec);
    acb_sin_cos(sine, cosine, x, prec);
    acb_mul(res, res, odd ? cosine : sine, prec);
    (odd ? acb_addmul : acb_submul)(res, s, odd ? sine : cosine, prec);
    acb_sub_ui(res, res, !odd, prec);
    acb_mul(res, res, x, prec);
    if (!acb_is_zero(order) && !ds_is_one_half(order))
        acb_indeterminate(res);
    _acb_vec_clear(x, 4);
}

static void p_direct(acb_t res, const acb_t order, const acb_t y, slong prec) {
    wave_direct(res, 0, order, y, prec);
}

static void q_direct(acb_t res, const acb_t order, const acb_t y, slong prec) {
    wave_direct(res, 1, order, y, prec);
}

static const ds_kummer ei_rest = {DS_GAMMA_KIND, .turns = 2, .direct = ei_direct};
static const ds_kummer sici_p = {DS_GAMMA_KIND, .turns = 1, .direct = p_direct};
static const ds_kummer sici_q = {DS_GAMMA_KIND, .turns = 1, .odd = 1, .direct = q_direct};
DS_KUMMER_FIELDS(ei_rest)
DS_KUMMER_FIELDS(sici_p)
DS_KUMMER_FIELDS(sici_q)

#define P "(1+sici_p(0,1/x)/x)"
#define Q "(sici_q(0,1/x)/x)"
#define PHASE "(pi*x^2/2)"
#define FRESNEL_P "(1+sici_p(1/2,1/" PHASE ")/" PHASE ")"
#define FRESNEL_Q "(sici_q(1/2,1/" PHASE ")/" PHASE ")"

/* clang-format off */
const ds_func ds_expint_rows[] = {
    {"ei", .cost = 20, .slowness = 8, .value = ei_value, .derivative = "exp(x)/x", .right_half = 1,
        .positive = "exp(x)/x*(1+ei_rest(0,1/x)/x)", .negative = "-gammaupper(0,-x)",
        .singular = "euler+log(x^2)/2+gammaupper_series(0,-x)"},
    {"si", .cost = 20, .slowness = 12, .entire = 1, .bound = 2, .value = sine_value, .exact = ds_zero_at_zero,
        .derivative = "sinc(x)", .coefficient = si_coefficient,
        .positive = "pi/2-(" P "*cos(x)-" Q "*sin(x))/x", .negative = "-si(-x)"},
    {"ci", .cost = 20, .slowness = 16, .value = cosine_value, .derivative = "cos(x)/x", .right_half = 1,
        .positive = "(" P "*sin(x)+" Q "*cos(x))/x", .singular = "euler+log(x)+ci_series(x)"},
    {"ci_series", .cost = 15, .internal = 1, .entire = 1, .value = ci_series_value,
        .exact = ds_zero_at_zero, .derivative = "-sin(x/2)*sinc(x/2)",
        .coefficient = ci_series_coefficient},
    {"li", .cost = 22, .slowness = 8, .value = li_value, .exact = ds_zero_at_zero,
        .derivative = "1/log(x)", .singular = "ei(log(x))", .positive = "ei(log(x))"},
    {"fresnels", .cost = 30, .entire = 1, .bound = 1, .value = fresnel_s_value,
        .exact = ds_zero_at_zero, .derivative = "sin" PHASE, .negative = "-fresnels(-x)",
        .positive = "1/2-(" FRESNEL_P "*cos" PHASE "-" FRESNEL_Q "*sin" PHASE ")/(pi*x)"},
    {"fresnelc", .cost = 30, .entire = 1, .bound = 1, .value = fresnel_c_value,
        .exact = ds_zero_at_zero, .derivative = "cos" PHASE, .negative = "-fresnelc(-x)",
        .positive = "1/2+(" FRESNEL_P "*sin" PHASE "+" FRESNEL_Q "*cos" PHASE ")/(pi*x)"},
    DS_KUMMER_ROW(ei_rest, 15, 0, 24),
    DS_KUMMER_ROW(sici_p, 20, 0, 12),
    DS_KUMMER_ROW(sici_q, 20, 0, 10),
    {.name = NULL}};
/* clang-format on */
