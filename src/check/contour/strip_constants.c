#include "check/contour/strip_constants.h"

void ds_const_L(arb_t res, slong prec) {
    /* L = -log(1 - 1/e) */
    arb_const_e(res, prec);
    arb_inv(res, res, prec);
    arb_neg(res, res);
    arb_log1p(res, res, prec);
    arb_neg(res, res);
}

void ds_const_d_L(arb_t res, slong prec) {
    arb_t L;
    arb_init(L);
    ds_const_L(L, prec);
    arb_const_pi(res, prec);
    arb_mul_2exp_si(res, res, 1);
    arb_div(res, res, L, prec);
    arb_sqr(res, res, prec);
    arb_add_ui(res, res, 1, prec);
    arb_sqrt(res, res, prec);
    arb_add_ui(res, res, 1, prec);
    arb_ui_div(res, 2, res, prec);
    arb_sqrt(res, res, prec);
    arb_acos(res, res, prec);
    arb_clear(L);
}

/* e^-L = 1 - 1/e */
static void exp_minus_L(arb_t res, slong prec) {
    arb_set_si(res, -1);
    arb_expm1(res, res, prec);
    arb_neg(res, res);
}

void ds_const_a_L(arb_t res, slong prec) {
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, prec);
    exp_minus_L(res, prec);
    arb_sqrt(res, res, prec);
    arb_asin(res, res, prec);
    arb_mul_2exp_si(res, res, 1);
    arb_div(res, res, pi, prec);
    arb_asin(res, res, prec);
    arb_clear(pi);
}

void ds_strip_r0(arb_t res, const arb_t y, slong prec) {
    arb_t constant;
    arb_init(constant);
    arb_cos(res, y, prec);
    arb_const_pi(constant, prec);
    arb_mul(res, res, constant, prec);
    ds_const_L(constant, prec);
    arb_div(res, constant, res, prec);
    arb_asinh(res, res, prec);
    arb_clear(constant);
}

void ds_strip_r1(arb_t res, const arb_t y, slong prec) {
    /* (1 + cos y) / sin y = cot(y/2) */
    arb_mul_2exp_si(res, y, -1);
    arb_cot(res, res, prec);
    arb_log(res, res, prec);
}

void ds_strip_c_first(arb_t res, const arb_t y, slong prec) {
    arb_t scale;
    arb_init(scale);
    exp_minus_L(scale, prec);
    arb_sin(res, y, prec);
    arb_mul_2exp_si(res, res, -1);
    arb_sin_pi(res, res, prec);
    arb_sqr(res, res, prec);
    arb_div(res, res, scale, prec);
    arb_sub_ui(res, res, 1, prec);
    arb_neg(res, res);
    arb_sqrt(res, res, prec);
    arb_clear(scale);
}

static void cos_c(arb_t res, const arb_t r0, const arb_t r1, slong prec) {
    /* With s = sinh^2((r1 - r0)/2), cos((pi/2) / cosh(r1 - r0)) = sin(pi / (2 + 1/s)),
     * which does not cancel as s -> 0. */
    arb_t s;
    arb_init(s);
    arb_sub(s, r1, r0, prec);
    arb_mul_2exp_si(s, s, -1);
    arb_sinh(s, s, prec);
    arb_sqr(s, s, prec);
    if (arb_is_positive(s)) {
        arb_inv(res, s, prec);
        arb_add_ui(res, res, 2, prec);
        arb_inv(res, res, prec);
    } else {
        arb_mul_2exp_si(res, s, 1);
        arb_add_ui(res, res, 1, prec);
        arb_div(res, s, res, prec);
    }
    arb_sin_pi(res, res, prec);
    arb_clear(s);
}

void ds_strip_c_second(arb_t res, const arb_t y, slong prec) {
    arb_t r0;
    arb_init(r0);
    ds_strip_r0(r0, y, prec);
    ds_strip_r1(res, y, prec);
    cos_c(res, r0, res, prec);
    arb_clear(r0);
}

void ds_strip_Q(arb_t res, const arb_t y, slong prec) {
    arb_t r0, r1;
    arb_init(r0);
    arb_init(r1);
    ds_strip_r0(r0, y, prec);
    ds_strip_r1(r1, y, prec);
    cos_c(res, r0, r1, prec);
    arb_cosh(r0, r0, prec);
    arb_cosh(r1, r1, prec);
    arb_add(r0, r0, r1, prec);
    arb_mul(res, res, r0, prec);
    arb_clear(r0);
    arb_clear(r1);
}
