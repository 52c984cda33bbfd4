/* Barnes's G function, with G(z + 1) = gamma(z) G(z) and G(1) = 1. */
#include "core/functions/families.h"

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/functions/gamma_values.h"
#include "core/functions/stirling.h"

/* The steps of the recurrence that may lead to the right half-plane, and the cost of each. */
enum { MOST_SHIFTS = 256, SHIFT_STEPS = 40 };

static void log_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_log_barnes_g(res, z, prec);
}

/* The slope is (z - 1) (digamma(z) - 1) + log sqrt(2 pi) - 1/2. */
static void log_value(acb_t res, const acb_t z, slong prec) {
    acb_ptr zero = _acb_vec_init(2), x = zero + 1;
    mag_t slope;
    mag_init(slope);
    ds_polygamma(res, zero, z, 16);
    acb_sub_ui(res, res, 1, MAG_BITS);
    acb_sub_ui(x, z, 1, MAG_BITS);
    acb_mul(res, res, x, MAG_BITS);
    acb_set_d(x, -0.5);
    acb_add(res, res, x, MAG_BITS);
    arb_const_log_sqrt2pi(acb_realref(x), MAG_BITS);
    acb_add(res, res, x, MAG_BITS);
    acb_get_mag(slope, res);
    if (!arb_is_positive(acb_realref(z)))
        mag_inf(slope);
    int monotone = mag_is_finite(slope) && arb_is_nonzero(acb_realref(res));
    ds_from_slope(res, log_plain, NULL, z, slope, prec);
    if (monotone)
        ds_narrow_by_ends(res, log_plain, NULL, z, prec);
    _acb_vec_clear(zero, 2);
    mag_clear(slope);
}

static int is_right_of_half(const acb_t z) {
    arb_t half;
    arb_init(half);
    arb_set_d(half, 0.5);
    int right = arb_gt(acb_realref(z), half);
    arb_clear(half);
    return right;
}

static void barnes_value(acb_t res, const acb_t z, slong prec) {
    acb_ptr x = _acb_vec_init(2), factor = x + 1;
    slong shift_prec = acb_bits(z) + prec + 32;
    prec += 24;
    acb_set(x, z);
    acb_one(res);
    for (int j = 0; j < MOST_SHIFTS && !is_right_of_half(x) && ds_pay(SHIFT_STEPS, prec); j++) {
        ds_rgamma(factor, x, prec);
        acb_mul(res, res, factor, prec);
        acb_add_ui(x, x, 1, shift_prec);
    }
    log_value(factor, x, prec);
    int finite = acb_is_finite(factor);
    ds_box_exp(factor, factor, prec);
    acb_mul(res, res, factor, prec);
    if (!finite)
        acb_indeterminate(res);
    ds_keep_real(res, z);
    _acb_vec_clear(x, 2);
}

/* zeta'(-1) - zeta'(-1, x) is log G(x) - (x - 1) lgamma(x), so the rest is
   (x^2 - x + 1/6) log(x)/2 - x^2/4 + 1/12 - zeta'(-1, x). */
static void rest_direct(acb_t res, const acb_t order, const acb_t y, slong prec) {
    (void)order;
    acb_ptr x = _acb_vec_init(4), less = x + 1, term = x + 2, logarithm = x + 3;
    acb_inv(x, y, prec);
    acb_sub_ui(less, x, 1, prec);
    log_value(res, x, prec);
    ds_lgamma(term, x, prec);
    acb_submul(res, less, term, prec);
    /* 12 times the polynomial and logarithmic terms */
    acb_mul(less, less, x, prec);
    acb_mul_ui(less, less, 6, prec);
    acb_add_ui(less, less, 1, prec);
    acb_log(logarithm, x, prec);
    acb_mul(term, less, logarithm, prec);
    acb_sqr(x, x, prec);
    acb_submul_ui(term, x, 3, prec);
    acb_div_ui(term, term, 12, prec);
    acb_add(res, res, term, prec);
    /* 1/12 - zeta'(-1) is the logarithm of Glaisher's constant. */
    arb_const_glaisher(acb_realref(term), prec);
    arb_log(acb_realref(term), acb_realref(term), prec);
    acb_add_arb(res, res, acb_realref(term), prec);
    _acb_vec_clear(x, 4);
}

/* For the order -1, without the first term, whose integral diverges. */
static void weight(arb_t res, const arb_t order, ulong k, slong prec) {
    (void)order;
    arb_zero(res);
    if (k > 0)
        arb_fac_ui(res, k - 1, prec);
}

static const ds_binet rest = {weight, rest_direct};

static void rest_value(acb_t res, const acb_t y, slong prec) {
    acb_t order;
    acb_init(order);
    acb_set_si(order, -1);
    ds_binet_value(res, &rest, order, y, prec);
    acb_clear(order);
}

static char *rest_coefficient(slong k) {
    return ds_binet_coefficient(k ? "gamma(k)" : "0", k);
}

static void rest_bound(mag_t res, const acb_t none, slong n, const mag_t most, const mag_t angle) {
    (void)none;
    acb_t order;
    acb_init(order);
    acb_set_si(order, -1);
    ds_binet_bound(res, &rest, order, n, most, angle);
    acb_clear(order);
}

#define LOG_SLOPE "((x-1)*(polygamma(0,x)-1)+(log(2*pi)-1)/2)"
#define IS_SMALL "whole(x-1)*whole(60-x)"
#define FACTORIALS "product(j,1,x-1,gamma(j))"

/* clang-format off */
const ds_func ds_barnes_rows[] = {
    {"barnesg", .cost = 150, .slowness = 2, .entire = 1, .value = barnes_value,
        .closed_form = "when(whole(-x),0," IS_SMALL "," FACTORIALS ")",
        .derivative = "barnesg(x)*" LOG_SLOPE, .positive = "exp(barnesg_log(x))",
        .definition = "when(c<1/2,barnesg(x+1)*rgamma(x),exp(barnesg_log(x)))"},
    {"barnesg_log", .cost = 150, .slowness = 2, .internal = 1, .value = log_value,
        .closed_form = "when(" IS_SMALL ",log(" FACTORIALS "))", .derivative = LOG_SLOPE,
        .positive = "(x-1)*lgamma(x)+zeta_derivative(1,-1)-(x^2-x+1/6)*log(x)/2+x^2/4-1/12"
            "+barnesg_rest(1/x)"},
    {"barnesg_rest", .cost = 20, .slowness = 20, .internal = 1, .value = rest_value,
        .coefficient = rest_coefficient, .rest_bound = rest_bound},
    {.name = NULL}};
/* clang-format on */
