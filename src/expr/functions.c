#include "expr/functions.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "base/box.h"
#include "expr/special.h"

static void log_value(acb_t res, const acb_t z, slong prec) {
    acb_log_analytic(res, z, 1, prec);
}

static void log1p_value(acb_t res, const acb_t z, slong prec) {
    acb_add_ui(res, z, 1, prec);
    if (ds_meets_negative_axis(res))
        acb_indeterminate(res);
    else if (acb_is_real(z)) {
        arb_log1p(acb_realref(res), acb_realref(z), prec);
    } else {
        acb_log1p(res, z, prec);
    }
}

static void pow1p_value(acb_t res, const acb_t order, const acb_t z, slong prec) {
    acb_add_ui(res, z, 1, prec);
    acb_pow_analytic(res, res, order, 1, prec);
}

/* The cuts of atan and asinh: the imaginary axis outside (-i, i). */
static int meets_imaginary_cuts(const acb_t z) {
    mag_t height;
    mag_init(height);
    arb_get_mag(height, acb_imagref(z));
    int meets = arb_contains_zero(acb_realref(z)) && mag_cmp_2exp_si(height, 0) >= 0;
    mag_clear(height);
    return meets;
}

static void atan_value(acb_t res, const acb_t z, slong prec) {
    if (meets_imaginary_cuts(z))
        acb_indeterminate(res);
    else
        acb_atan(res, z, prec);
}

static void asinh_value(acb_t res, const acb_t z, slong prec) {
    if (meets_imaginary_cuts(z)) {
        acb_indeterminate(res);
    } else if (acb_is_real(z)) {
        arb_asinh(acb_realref(res), acb_realref(z), prec);
        arb_zero(acb_imagref(res));
    } else {
        acb_asinh(res, z, prec);
    }
}

/* sum of z^k / (k! gamma(order + k + 1)) */
static void besseli_series_value(acb_t res, const acb_t order, const acb_t z, slong prec) {
    acb_t b;
    acb_init(b);
    acb_add_ui(b, order, 1, prec);
    acb_hypgeom_0f1(res, b, z, 1, prec);
    acb_clear(b);
}

/* clang-format off */
const ds_func ds_funcs[] = {
    [DS_EXP] = {"exp", .entire = 1, .value = ds_box_exp, .slope = "1", .recurrence = "p/k"},
    [DS_LOG] = {"log", .value = log_value},
    [DS_LOG1P] = {"log1p", .value = log1p_value, .definition = "log(1+x)",
        .positive = "log(1+x)", .negative = "log(1+x)", .slope = "1", .recurrence = "-p*(k-1)/k"},
    [DS_POW1P] = {"pow1p", .has_order = 1, .internal = 1, .value_with_order = pow1p_value,
        .slope = "nu", .recurrence = "p*(nu-k+1)/k"},
    [DS_SIN] = {"sin", .entire = 1, .wave = 1, .value = acb_sin,
        .definition = "sin(c)*cos(y)+cos(c)*sin(y)", .slope = "1", .recurrence = "-q/(k*(k-1))"},
    [DS_COS] = {"cos", .entire = 1, .wave = 1, .value = acb_cos,
        .definition = "cos(c)*cos(y)-sin(c)*sin(y)", .slope = "0", .recurrence = "-q/(k*(k-1))"},
    [DS_ATAN] = {"atan", .value = atan_value, .positive = "pi/2-atan(1/x)",
        .negative = "-pi/2-atan(1/x)", .slope = "1/(1+c^2)", .recurrence = "-q*(k-2)/k"},
    [DS_BESSELK] = {"besselk", .cost = 80, .has_order = 1, .value_with_order = ds_besselk,
        .positive = "sqrt(pi/(2*x))*exp(-x)*(1+besselk_rest(nu,1/(2*x))/(2*x))",
        .singular = "pi/2*(besseli(-nu,x)-besseli(nu,x))/sin(nu*pi)",
        .singular_integer_order =
            "besselk_series(nu,x^2/4)/(x/2)^nu-(-1)^nu*log(x/2)*besseli(nu,x)"},
    [DS_BESSELI] = {"besseli", .cost = 30, .has_order = 1, .value_with_order = ds_besseli,
        .positive = "exp(x)/sqrt(2*pi*x)*(1+besseli_rest(nu,1/x)/x)",
        .negative = "(-1)^nu*besseli(nu,-x)", .singular = "(x/2)^nu*besseli_series(nu,x^2/4)"},
    {"expm1", .entire = 1, .value = acb_expm1, .definition = "exp(x)-1",
        .positive = "exp(x)-1", .negative = "exp(x)-1"},
    {"tan", .value = acb_tan, .definition = "sin(x)/cos(x)",
        .positive = "sin(x)/cos(x)", .negative = "sin(x)/cos(x)"},
    {"sinh", .entire = 1, .value = acb_sinh, .definition = "sinh(c)*cosh(y)+cosh(c)*sinh(y)",
        .positive = "exp(x)*(1-exp(-2*x))/2", .negative = "-sinh(-x)",
        .slope = "1", .recurrence = "q/(k*(k-1))"},
    {"cosh", .entire = 1, .value = acb_cosh, .definition = "cosh(c)*cosh(y)+sinh(c)*sinh(y)",
        .positive = "exp(x)*(1+exp(-2*x))/2", .negative = "cosh(-x)",
        .slope = "0", .recurrence = "q/(k*(k-1))"},
    {"tanh", .value = acb_tanh, .definition = "sinh(x)/cosh(x)",
        .positive = "1-2/(1+exp(2*x))", .negative = "-tanh(-x)"},
    {"sech", .value = acb_sech, .definition = "1/cosh(x)",
        .positive = "1/cosh(x)", .negative = "1/cosh(x)"},
    {"asinh", .value = asinh_value, .positive = "log(x)+log(1+sqrt(1+1/x^2))",
        .negative = "-asinh(-x)", .slope = "1/sqrt(1+c^2)", .recurrence = "-q*(k-2)^2/(k*(k-1))"},
    {"erf", .cost = 15, .entire = 1, .value = acb_hypgeom_erf, .positive = "1-erfc(x)", .negative = "erfc(-x)-1",
        .slope = "2/sqrt(pi)*exp(-c^2)", .recurrence = "-2*q*(k-2)/(k*(k-1))"},
    {"erfc", .cost = 15, .entire = 1, .value = acb_hypgeom_erfc, .definition = "1-erf(x)",
        .positive = "exp(-x^2)/(sqrt(pi)*x)*(1+erfc_rest(1/x^2)/x^2)", .negative = "2-erfc(-x)"},
    {"gamma", .cost = 10, .value = ds_gamma, .singular = "gamma(x+1)/x",
        .positive = "sqrt(2*pi)*exp((x-1/2)*log(x)-x+gamma_rest(1/x)/x)"},
    {"besseli_series", .cost = 15, .has_order = 1, .internal = 1, .entire = 1,
        .value_with_order = besseli_series_value,
        .slope = "besseli_series(nu+1,c)", .recurrence = "p/(k*(nu+k))"},
    {"besselk_series", .cost = 40, .has_order = 1, .internal = 1, .entire = 1,
        .value_with_order = ds_besselk_series},
    {"besselk_rest", .cost = 20, .has_order = 1, .internal = 1, .value_with_order = ds_besselk_rest,
        .near_zero = ds_besselk_rest_bound},
    {"besseli_rest", .cost = 15, .has_order = 1, .internal = 1, .value_with_order = ds_besseli_rest,
        .near_zero = ds_besseli_rest_bound},
    {"erfc_rest", .cost = 10, .internal = 1, .value = ds_erfc_rest, .near_zero = ds_erfc_rest_bound},
    {"gamma_rest", .cost = 5, .internal = 1, .value = ds_gamma_rest, .near_zero = ds_gamma_rest_bound},
    {.name = NULL}};
/* clang-format on */

void ds_func_value(acb_t res, const ds_func *func, const acb_t order, const acb_t z, slong prec) {
    if (func->has_order)
        func->value_with_order(res, order, z, prec);
    else
        func->value(res, z, prec);
}
