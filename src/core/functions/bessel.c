/* The Bessel functions J, Y, I and K. */
#include "core/functions/bessel_far.h"
#include "core/functions/bessel_values.h"
#include "core/functions/exact.h"
#include "core/functions/families.h"

/* On a box, the expansion at infinity is tight and cheap once |z| passes about nu^2/4. */
static void besselk_value(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    double order = arf_get_d(arb_midref(acb_realref(nu)), ARF_RND_UP);
    acb_indeterminate(res);
    if (!acb_is_real(z) && arb_is_positive(acb_realref(z)) && acb_rel_accuracy_bits(z) < 24 &&
        mag_get_d(size) > 1 + order * order / 4)
        ds_besselk_far(res, nu, z, prec);
    if (!acb_is_finite(res))
        ds_besselk(res, nu, z, prec);
    mag_clear(size);
}

static char *first_kind_exact(const fmpq *nu, const fmpq *x) {
    if (fmpq_sgn(nu) < 0 && !fmpz_is_one(&nu->den))
        return NULL;
    return ds_exact_at(x, 0, fmpq_is_zero(nu) ? "1" : "0");
}

/* Hankel's form */
#define PHASE "(x-(2*nu+1)*pi/4)"
#define P "(1+hankel_p(nu,1/(2*x))/(2*x))"
#define Q "(hankel_q(nu,1/(2*x))/(2*x))"

/* clang-format off */
const ds_func ds_bessel_rows[] = {
    {"besselk", .cost = 80, .slowness = 1, .cost_per_order = 8, .has_order = 1, .symmetry = DS_EVEN_IN_ORDER,
        .joint_value = ds_besselk_joint, .entire_in_order = 1,
        .right_half = 1, .slit = 1,
        .value_with_order = besselk_value, .derivative = "-(besselk(nu-1,x)+besselk(nu+1,x))/2",
        .positive = "sqrt(pi/(2*x))*exp(-x)*(1+besselk_rest(nu,1/(2*x))/(2*x))",
        .singular = "pi/2*(besseli(-nu,x)-besseli(nu,x))/sin(nu*pi)",
        .singular_integer_order =
            "besselk_series(abs(nu),x^2/4)/(x/2)^abs(nu)-(-1)^nu*log(x/2)*besseli(nu,x)"},
    {"besseli", .cost = 30, .slowness = 2, .cost_per_order = 4, .has_order = 1, .right_half = 1, .slit = 1,
        .joint_value = ds_besseli_joint, .entire_in_order = 1,
        .symmetry = DS_EVEN_IN_INTEGER_ORDER,
        .value_with_order = ds_besseli, .exact = first_kind_exact,
        .derivative = "(besseli(nu-1,x)+besseli(nu+1,x))/2",
        .positive = "exp(x)/sqrt(2*pi*x)*(1+besseli_rest(nu,1/(2*x))/(2*x))",
        .negative = "(-1)^nu*besseli(nu,-x)", .singular = "(x/2)^nu*besseli_series(nu,x^2/4)"},
    {"besselj", .cost = 30, .slowness = 2, .cost_per_order = 4, .has_order = 1, .value_with_order = ds_besselj,
        .joint_value = ds_besselj_joint, .entire_in_order = 1,
        .right_half = 1, .slit = 1,
        .exact = first_kind_exact, .derivative = "(besselj(nu-1,x)-besselj(nu+1,x))/2",
        .positive = "sqrt(2/(pi*x))*(" P "*cos" PHASE "-" Q "*sin" PHASE ")",
        .negative = "(-1)^nu*besselj(nu,-x)", .singular = "(x/2)^nu*besseli_series(nu,-x^2/4)",
        .singular_integer_order = "(-1)^min(nu,0)*(x/2)^abs(nu)*besseli_series(abs(nu),-x^2/4)"},
    {"bessely", .cost = 100, .slowness = 2, .cost_per_order = 10, .has_order = 1, .value_with_order = ds_bessely,
        .joint_value = ds_bessely_joint, .entire_in_order = 1,
        .right_half = 1, .slit = 1,
        .derivative = "(bessely(nu-1,x)-bessely(nu+1,x))/2",
        .positive = "sqrt(2/(pi*x))*(" P "*sin" PHASE "+" Q "*cos" PHASE ")",
        .singular = "(besselj(nu,x)*cos(nu*pi)-besselj(-nu,x))/sin(nu*pi)",
        .singular_integer_order = "2/pi*(log(x/2)*besselj(nu,x)"
            "-(-1)^min(nu,0)*besselk_series(abs(nu),-x^2/4)/(x/2)^abs(nu))"},
    {.name = NULL}};
/* clang-format on */
