#include "check/opinion/further.h"

#include <string.h>

#include DESINC_ARB_HEADER(acb_hypgeom.h)
#include DESINC_ARB_HEADER(acb_modular.h)

static void log_to_base(acb_t res, acb_srcptr args, slong prec) {
    acb_zero(res);
    arb_t divisor;
    arb_init(divisor);
    arb_log(acb_realref(res), acb_realref(args), prec);
    arb_log(divisor, acb_realref(args + 1), prec);
    acb_div_arb(res, res, divisor, prec);
    arb_clear(divisor);
}

static void angle(acb_t res, acb_srcptr args, slong prec) {
    acb_zero(res);
    arb_atan2(acb_realref(res), acb_realref(args), acb_realref(args + 1), prec);
}

static void factorial(acb_t res, acb_srcptr args, slong prec) {
    acb_add_ui(res, args, 1, prec);
    acb_gamma(res, res, prec);
}

static void harmonic(acb_t res, acb_srcptr args, slong prec) {
    arb_t euler;
    arb_init(euler);
    arb_const_euler(euler, prec);
    acb_add_ui(res, args, 1, prec);
    acb_digamma(res, res, prec);
    acb_add_arb(res, res, euler, prec);
    arb_clear(euler);
}

/* res = res gamma(x + shift), or res over that */
static void with_gamma(acb_t res, int divide, const acb_t x, ulong shift, slong prec) {
    acb_t factor;
    acb_init(factor);
    acb_add_ui(factor, x, shift, prec);
    (divide ? acb_rgamma : acb_gamma)(factor, factor, prec);
    acb_mul(res, res, factor, prec);
    if (!acb_is_finite(factor))
        acb_indeterminate(res);
    acb_clear(factor);
}

static void beta(acb_t res, acb_srcptr args, slong prec) {
    acb_add(res, args, args + 1, prec);
    acb_rgamma(res, res, prec);
    with_gamma(res, 0, args, 0, prec);
    with_gamma(res, 0, args + 1, 0, prec);
}

static void binomial(acb_t res, acb_srcptr args, slong prec) {
    acb_sub(res, args, args + 1, prec);
    acb_add_ui(res, res, 1, prec);
    acb_rgamma(res, res, prec);
    with_gamma(res, 1, args + 1, 1, prec);
    with_gamma(res, 0, args, 1, prec);
}

static void ncdf(acb_t res, acb_srcptr args, slong prec) {
    acb_zero(res);
    arb_sqrt_ui(acb_realref(res), 2, prec);
    acb_div(res, args, res, prec);
    acb_neg(res, res);
    acb_hypgeom_erfc(res, res, prec);
    acb_mul_2exp_si(res, res, -1);
}

static void ncdf_scaled(acb_t res, acb_srcptr args, slong prec) {
    acb_t x;
    acb_init(x);
    acb_sub(x, args, args + 1, prec);
    acb_div(x, x, args + 2, prec);
    ncdf(res, x, prec);
    acb_clear(x);
}

/* x 1F1(1; 3/2; -x^2) */
static void dawson(acb_t res, acb_srcptr args, slong prec) {
    acb_ptr p = _acb_vec_init(3);
    acb_one(p);
    acb_set_d(p + 1, 1.5);
    acb_submul(p + 2, args, args, prec);
    acb_hypgeom_m(res, p, p + 1, p + 2, 0, prec);
    acb_mul(res, res, args, prec);
    _acb_vec_clear(p, 3);
}

static void e1(acb_t res, acb_srcptr args, slong prec) {
    acb_t one;
    acb_init(one);
    acb_one(one);
    acb_hypgeom_expint(res, one, args, prec);
    acb_clear(one);
}

static void lambertw(acb_t res, acb_srcptr args, slong prec) {
    acb_zero(res);
    arb_lambertw(acb_realref(res), acb_realref(args), !acb_is_zero(args + 1), prec);
}

static void polylog(acb_t res, acb_srcptr args, slong prec) {
    acb_sub_ui(res, args + 1, 1, prec);
    if (arb_is_negative(acb_realref(res)))
        acb_polylog(res, args, args + 1, prec);
    else
        acb_indeterminate(res);
    arb_zero(acb_imagref(res));
}

static void hurwitz(acb_t res, acb_srcptr args, slong prec) {
    acb_hurwitz_zeta(res, args, args + 1, prec);
    if (acb_is_int(args))
        arb_zero(acb_imagref(res));
}

static void hyp1f1(acb_t res, acb_srcptr args, slong prec) {
    acb_hypgeom_m(res, args, args + 1, args + 2, 0, prec);
}

/* Arb's own choice may fall back on a slow quadrature. */
static void hyp2f1(acb_t res, acb_srcptr args, slong prec) {
    int method = acb_hypgeom_2f1_choose(args + 3);
    acb_sub_ui(res, args + 3, 1, prec);
    if (!arb_is_negative(acb_realref(res)) || method > 5)
        acb_indeterminate(res);
    else if (method == 0)
        acb_hypgeom_2f1_direct(res, args, args + 1, args + 2, args + 3, 0, prec);
    else
        acb_hypgeom_2f1_transform(res, args, args + 1, args + 2, args + 3, 0, method, prec);
    arb_zero(acb_imagref(res));
}

static void chebyt(acb_t res, acb_srcptr args, slong prec) {
    acb_hypgeom_chebyshev_t(res, args, args + 1, prec);
}

static void legendre(acb_t res, acb_srcptr args, slong prec) {
    acb_t zero;
    acb_init(zero);
    acb_hypgeom_legendre_p(res, args, zero, args + 1, 0, prec);
    acb_clear(zero);
}

/* Arb's are in z/pi and in tau, where q = exp(i pi tau). */
static void jtheta(acb_t res, acb_srcptr args, slong prec) {
    acb_ptr theta = _acb_vec_init(7), z = theta + 4, tau = theta + 5, pi = theta + 6;
    slong n = arf_get_si(arb_midref(acb_realref(args)), ARF_RND_NEAR);
    acb_const_pi(pi, prec);
    acb_div(z, args + 1, pi, prec);
    acb_log(tau, args + 2, prec);
    acb_div(tau, tau, pi, prec);
    acb_div_onei(tau, tau);
    acb_indeterminate(res);
    if (n >= 1 && n <= 4 && arb_is_positive(acb_realref(args + 2)) &&
        arb_is_positive(acb_imagref(tau))) {
        acb_modular_theta(theta, theta + 1, theta + 2, theta + 3, z, tau, prec);
        acb_set_arb(res, acb_realref(theta + n - 1));
    }
    _acb_vec_clear(theta, 7);
}

static const ds_further rows[] = {{"log", 2, 1 << 20, log_to_base},
                                  {"atan2", 2, 1 << 20, angle},
                                  {"factorial", 1, 200, factorial},
                                  {"harmonic", 1, 200, harmonic},
                                  {"beta", 2, 200, beta},
                                  {"binomial", 2, 200, binomial},
                                  {"ncdf", 1, 100, ncdf},
                                  {"dawson", 1, 100, dawson},
                                  {"e1", 1, 100, e1},
                                  {"lambertw", 2, 4, lambertw},
                                  {"polylog", 2, 6, polylog},
                                  {"hurwitz", 2, 6, hurwitz},
                                  {"hyp1f1", 3, 5, hyp1f1},
                                  {"hyp2f1", 4, 6, hyp2f1},
                                  {"chebyt", 2, 6, chebyt},
                                  {"ncdf", 3, 30, ncdf_scaled},
                                  {"zeta", 2, 6, hurwitz},
                                  {"legendre", 2, 6, legendre},
                                  {"jtheta", 3, 10, jtheta}};

const ds_further *ds_further_named(const char *name, size_t length, int count) {
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        if (rows[i].count == count && strncmp(rows[i].name, name, length) == 0 &&
            !rows[i].name[length])
            return rows + i;
    return NULL;
}

int ds_further_value(acb_t res, const ds_further *f, acb_srcptr args, slong prec) {
    for (int i = 0; i < f->count; i++)
        if (!acb_is_real(args + i) || acb_rel_one_accuracy_bits(args + i) < 30 ||
            arf_cmpabs_2exp_si(arb_midref(acb_realref(args + i)), f->most_bits) > 0)
            return 0;
    f->value(res, args, prec);
    return acb_is_finite(res) && acb_is_real(res);
}
