#include "core/functions/elementary.h"

#include "core/base/box.h"
#include "core/functions/exact.h"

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

/* clang-format off */
const ds_func ds_elementary[] = {
    [DS_EXP] = {"exp", .entire = 1, .value = ds_box_exp, .derivative = "exp(x)",
        .exact = ds_one_at_zero},
    [DS_LOG] = {"log", .value = log_value, .derivative = "1/x",
        .exact = ds_zero_at_one},
    [DS_LOG1P] = {"log1p", .value = log1p_value, .derivative = "1/(1+x)",
        .definition = "log(1+x)", .positive = "log(1+x)", .negative = "log(1+x)",
        .exact = ds_zero_at_zero,
        .normal = "log(1+x)"},
    [DS_POW1P] = {"pow1p", .has_order = 1, .internal = 1, .value_with_order = pow1p_value,
        .derivative = "nu*pow1p(nu,x)/(1+x)",
        .exact = ds_one_at_zero},
    [DS_SIN] = {"sin", .entire = 1, .bound = 1, .period = 2, .value = acb_sin,
        .derivative = "cos(x)",
        .exact = ds_zero_at_zero,
        .normal = "i*(exp(-i*x)-exp(i*x))/2"},
    [DS_COS] = {"cos", .entire = 1, .bound = 1, .period = 2, .value = acb_cos,
        .derivative = "-sin(x)",
        .exact = ds_one_at_zero,
        .normal = "(exp(i*x)+exp(-i*x))/2"},
    {"tan", .period = 1, .value = acb_tan, .derivative = "1+tan(x)^2",
        .definition = "sin(x)/cos(x)", .positive = "sin(x)/cos(x)", .negative = "sin(x)/cos(x)",
        .exact = ds_zero_at_zero,
        .normal = "sin(x)/cos(x)"},
    {"atan", .bound = 2, .value = atan_value, .derivative = "1/(1+x^2)",
        .positive = "pi/2-atan(1/x)", .negative = "-pi/2-atan(1/x)",
        .exact = ds_zero_at_zero,
        .normal = "-i*log((1+i*x)/sqrt(1+x^2))"},
    {"expm1", .entire = 1, .value = acb_expm1, .derivative = "exp(x)",
        .definition = "exp(x)-1", .positive = "exp(x)-1", .negative = "exp(x)-1",
        .exact = ds_zero_at_zero,
        .normal = "exp(x)-1"},
    {"sinh", .entire = 1, .value = acb_sinh, .derivative = "cosh(x)",
        .positive = "exp(x)*(1-exp(-2*x))/2", .negative = "-sinh(-x)",
        .exact = ds_zero_at_zero,
        .normal = "(exp(x)-exp(-x))/2"},
    {"cosh", .entire = 1, .value = acb_cosh, .derivative = "sinh(x)",
        .positive = "exp(x)*(1+exp(-2*x))/2", .negative = "cosh(-x)",
        .exact = ds_one_at_zero,
        .normal = "(exp(x)+exp(-x))/2"},
    {"tanh", .bound = 1, .value = acb_tanh, .derivative = "sech(x)^2",
        .definition = "sinh(x)/cosh(x)", .positive = "1-2/(1+exp(2*x))", .negative = "-tanh(-x)",
        .exact = ds_zero_at_zero,
        .normal = "sinh(x)/cosh(x)"},
    {"sech", .bound = 1, .value = acb_sech, .derivative = "-sech(x)*tanh(x)",
        .definition = "1/cosh(x)", .positive = "1/cosh(x)", .negative = "1/cosh(x)",
        .exact = ds_one_at_zero,
        .normal = "1/cosh(x)"},
    {"asinh", .value = asinh_value, .derivative = "1/sqrt(1+x^2)",
        .positive = "log(x)+log(1+sqrt(1+1/x^2))", .negative = "-asinh(-x)",
        .exact = ds_zero_at_zero,
        .normal = "log(x+sqrt(1+x^2))"},
    {"log2", .macro = "log(x)/log(2)"},
    {"log10", .macro = "log(x)/log(10)"},
    {"cbrt", .macro = "sign(x)*abs(x)^(1/3)"},
    {"frac", .macro = "x-floor(x)", .steps = 1},
    {.name = NULL}};
/* clang-format on */
