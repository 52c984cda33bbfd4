#include "map/chart.h"

#include <math.h>

#include "map/continuation.h"

static void finite_inverse(arb_t s, const arb_t r, const arb_t rest, slong prec) {
    arb_div(s, r, rest, prec);
}

static void half_inverse(arb_t s, const arb_t r, const arb_t rest, slong prec) {
    (void)rest;
    arb_set_round(s, r, prec);
}

/* (r + sqrt(r^2 + 4))/2, and for r < 0 the reciprocal of its value at -r */
static void line_inverse(arb_t s, const arb_t r, const arb_t rest, slong prec) {
    (void)rest;
    arb_t root;
    arb_init(root);
    int negative = arf_sgn(arb_midref(r)) < 0;
    arb_mul(root, r, r, prec);
    arb_add_ui(root, root, 4, prec);
    arb_sqrt(root, root, prec);
    (negative ? arb_sub : arb_add)(s, root, r, prec);
    arb_mul_2exp_si(s, s, -1);
    if (negative)
        arb_inv(s, s, prec);
    arb_clear(root);
}

static double finite_estimate(double log_s) {
    return 1 / (1 + exp(-log_s));
}

static double line_estimate(double log_s) {
    return 2 * sinh(log_s);
}

const ds_chart ds_chart_finite = {
    "s/(1+s)",           "s/(1+s)^2",          {0, 0}, finite_inverse, finite_estimate,
    "a finite interval", ds_finite_inverse_box};
const ds_chart ds_chart_half = {
    "s", "s", {0, 1}, half_inverse, exp, "a half-line", ds_half_inverse_box};
const ds_chart ds_chart_line = {
    "s-1/s", "s+1/s", {1, 1}, line_inverse, line_estimate, "the whole line", ds_line_inverse_box};
