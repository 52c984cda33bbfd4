#include "check/maps/chart.h"

#include <math.h>

static void finite_inverse(arb_t s, const arb_t r, const arb_t rest, slong prec) {
    arb_div(s, r, rest, prec);
}

static void half_inverse(arb_t s, const arb_t r, const arb_t rest, slong prec) {
    (void)rest;
    arb_set_round(s, r, prec);
}

int ds_add_real_root(arb_t res, const arb_t x, ulong k, slong prec) {
    arb_t root;
    arb_init(root);
    int negative = arf_sgn(arb_midref(x)) < 0;
    arb_mul(root, x, x, prec);
    arb_add_ui(root, root, k * k, prec);
    arb_sqrt(root, root, prec);
    (negative ? arb_sub : arb_add)(res, root, x, prec);
    arb_clear(root);
    return negative;
}

/* (r + sqrt(r^2 + 4))/2, and for r < 0 the reciprocal of its value at -r */
static void line_inverse(arb_t s, const arb_t r, const arb_t rest, slong prec) {
    (void)rest;
    int negative = ds_add_real_root(s, r, 2, prec);
    arb_mul_2exp_si(s, s, -1);
    if (negative)
        arb_inv(s, s, prec);
}

/* As sqrt(z + ki) sqrt(z - ki), the root has its cuts to the left. */
int ds_add_root(acb_t res, const acb_t z, slong k, slong prec) {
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

static void finite_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec) {
    acb_div(s, r, rest, prec);
}

static void half_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec) {
    (void)rest;
    acb_set_round(s, r, prec);
}

static void line_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec) {
    (void)rest;
    int negative = ds_add_root(s, r, 2, prec);
    acb_mul_2exp_si(s, s, -1);
    if (negative)
        acb_inv(s, s, prec);
}

static double finite_estimate(double log_s) {
    return 1 / (1 + exp(-log_s));
}

static double line_estimate(double log_s) {
    return 2 * sinh(log_s);
}

const ds_chart ds_chart_finite = {.formula = "s/(1+s)",
                                  .derivative = "s/(1+s)^2",
                                  .infinite = {0, 0},
                                  .inverse = finite_inverse,
                                  .estimate = finite_estimate,
                                  .interval = "a finite interval",
                                  .inverse_box = finite_inverse_box};
const ds_chart ds_chart_half = {.formula = "s",
                                .derivative = "s",
                                .infinite = {0, 1},
                                .inverse = half_inverse,
                                .estimate = exp,
                                .interval = "a half-line",
                                .inverse_box = half_inverse_box};
const ds_chart ds_chart_line = {.formula = "s-1/s",
                                .derivative = "s+1/s",
                                .infinite = {1, 1},
                                .inverse = line_inverse,
                                .estimate = line_estimate,
                                .interval = "the whole line",
                                .inverse_box = line_inverse_box};
