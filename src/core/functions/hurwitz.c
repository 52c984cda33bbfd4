/* Hurwitz's zeta function, as a function of its second argument. */
#include "core/functions/families.h"

#include "core/base/box.h"
#include "core/functions/stirling.h"

/* Arb's time grows with the order, and with the distance to the right half-plane. */
enum { ORDER_BITS = 8, LEFT_BITS = 10 };

static int is_within_reach(const acb_t s, const acb_t z) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, s);
    int within = mag_cmp_2exp_si(size, ORDER_BITS) <= 0;
    acb_get_mag(size, z);
    within = within && acb_is_finite(z) &&
             (arb_is_positive(acb_realref(z)) || mag_cmp_2exp_si(size, LEFT_BITS) < 0);
    mag_clear(size);
    return within;
}

static void hurwitz_joint(acb_t res, const acb_t s, const acb_t z, slong prec) {
    acb_indeterminate(res);
    if (is_within_reach(s, z) && !ds_meets_negative_axis(z))
        acb_hurwitz_zeta(res, s, z, prec);
}

/* The slope is s times the sum of (z + k)^(-s-1). For s > 0 and Re z > 0, Re z gives the largest.
 */
static void hurwitz_value(acb_t res, const acb_t s, const acb_t z, slong prec) {
    int falls = arb_is_positive(acb_realref(s)) && arb_is_positive(acb_realref(z));
    acb_ptr next = _acb_vec_init(2), worst = next + 1;
    mag_t slope;
    mag_init(slope);
    if (falls)
        arb_get_lbound_arf(arb_midref(acb_realref(worst)), acb_realref(z), MAG_BITS);
    else
        acb_set(worst, z);
    if (!acb_is_exact(z)) {
        acb_add_ui(next, s, 1, acb_bits(s) + 64);
        hurwitz_joint(res, next, worst, MAG_BITS);
        acb_mul(next, res, s, MAG_BITS);
        acb_get_mag(slope, next);
    }
    if (!acb_is_finite(next) || !acb_is_real(s))
        mag_inf(slope);
    ds_from_slope(res, hurwitz_joint, s, z, slope, prec);
    if (falls && mag_is_finite(slope))
        ds_narrow_by_ends(res, hurwitz_joint, s, z, prec);
    _acb_vec_clear(next, 2);
    mag_clear(slope);
}

/* x (x^s zeta(s, x) - x/(s - 1) - 1/2) */
static void rest_direct(acb_t res, const acb_t s, const acb_t y, slong prec) {
    acb_ptr x = _acb_vec_init(2), term = x + 1;
    acb_inv(x, y, prec);
    hurwitz_value(res, s, x, prec);
    acb_pow(term, x, s, prec);
    acb_mul(res, res, term, prec);
    acb_sub_ui(term, s, 1, prec);
    acb_div(term, x, term, prec);
    acb_sub(res, res, term, prec);
    acb_set_d(term, 0.5);
    acb_sub(res, res, term, prec);
    acb_mul(res, res, x, prec);
    _acb_vec_clear(x, 2);
}

static void rising_weight(arb_t res, const arb_t s, ulong k, slong prec) {
    arb_rising_ui(res, s, k + 1, prec);
}

static const ds_binet rest = {rising_weight, rest_direct};

static void rest_value(acb_t res, const acb_t s, const acb_t y, slong prec) {
    ds_binet_value(res, &rest, s, y, prec);
}

static char *rest_coefficient(slong k) {
    return ds_binet_coefficient("product(j,0,k,nu+j)", k);
}

static void rest_bound(mag_t res, const acb_t s, slong n, const mag_t most, const mag_t angle) {
    ds_binet_bound(res, &rest, s, n, most, angle);
}

/* clang-format off */
const ds_func ds_hurwitz_rows[] = {
    /* An integer order gives a polygamma function, or Bernoulli's polynomial. */
    {"hurwitz", .has_order = 1, .macro = "when(whole(nu-2),(-1)^nu*polygamma(nu-1,x)/gamma(nu),"
        "whole(-nu)*whole(128+nu),x^(-nu)-x^(1-nu)/(1-nu)+sum(j,0,-nu,choose(j,-nu)*zeta(-j)*x^(-nu-j)),"
        "hurwitz_zeta(nu,x)+0/(nu-1))"},
    {"hurwitz_zeta", .cost = 100, .cost_per_order = 2, .has_order = 1, .internal = 1,
        .spelling = "hurwitz($1,$0)", .value_with_order = hurwitz_value, .joint_value = hurwitz_joint,
        .closed_form = "when(null(x)*(nu<0),zeta(nu),"
            "whole(x-1)*whole(16-x),zeta(nu)-sum(j,1,x-1,j^(-nu)),"
            "whole(x-1/2)*whole(33/2-x),(2^nu-1)*zeta(nu)-sum(j,1,x-1/2,(j-1/2)^(-nu)))",
        .derivative = "-nu*hurwitz_zeta(nu+1,x)", .singular = "hurwitz_zeta(nu,x+1)+x^(-nu)",
        .recurrence = "hurwitz_zeta(nu,x+1)+x^(-nu)",
        .positive = "x^(-nu)*(x/(nu-1)+1/2+hurwitz_rest(nu,1/x)/x)"},
    {"hurwitz_rest", .cost = 20, .slowness = 20, .has_order = 1, .internal = 1,
        .value_with_order = rest_value, .coefficient = rest_coefficient, .rest_bound = rest_bound},
    {.name = NULL}};
/* clang-format on */
