#include "check/maps/continuation.h"

/* z + sqrt(z^2 + k^2) at whichever of +-z lies to the right, where nothing cancels. Returns 1 if
   that is -z. As sqrt(z + ki) sqrt(z - ki), the root has its cuts to the left. */
static int add_root(acb_t res, const acb_t z, slong k, slong prec) {
    acb_t above, below;
    acb_init(above);
    acb_init(below);
    int negative = arf_sgn(arb_midref(acb_realref(z))) < 0;
    (negative ? acb_neg : acb_set)(res, z);
    acb_set_si_si(above, 0, k);
    acb_sub(below, res, above, prec);
    acb_add(above, res, above, prec);
    acb_sqrt_analytic(above, above, 1, prec);
    acb_sqrt_analytic(below, below, 1, prec);
    acb_addmul(res, above, below, prec);
    acb_clear(above);
    acb_clear(below);
    return negative;
}

void ds_finite_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec) {
    acb_div(s, r, rest, prec);
}

void ds_half_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec) {
    (void)rest;
    acb_set_round(s, r, prec);
}

void ds_line_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec) {
    (void)rest;
    int negative = add_root(s, r, 2, prec);
    acb_mul_2exp_si(s, s, -1);
    if (negative)
        acb_inv(s, s, prec);
}

void ds_exp_inverse_box(acb_t w, const acb_t s, slong prec) {
    acb_log_analytic(w, s, 1, prec);
}

/* s + log(1 - e^(-2^doublings s)) */
static void add_log_complement(acb_t w, const acb_t s, slong doublings, slong prec) {
    acb_t z;
    acb_init(z);
    acb_mul_2exp_si(z, s, doublings);
    acb_neg(z, z);
    acb_expm1(z, z, prec);
    acb_neg(z, z);
    acb_log_analytic(z, z, 1, prec);
    acb_add(w, s, z, prec);
    acb_clear(z);
}

void ds_softplus_inverse_box(acb_t w, const acb_t s, slong prec) {
    add_log_complement(w, s, 0, prec);
}

void ds_arsinh_inverse_box(acb_t w, const acb_t s, slong prec) {
    arb_t log2;
    arb_init(log2);
    arb_const_log2(log2, prec);
    add_log_complement(w, s, 1, prec);
    acb_sub_arb(w, w, log2, prec);
    arb_clear(log2);
}

void ds_sinh_inverse_box(acb_t res, const acb_t z, slong prec) {
    int negative = add_root(res, z, 1, prec);
    acb_log_analytic(res, res, 1, prec);
    if (negative)
        acb_neg(res, res);
}
