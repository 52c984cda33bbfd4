/* Quotients of the circular and hyperbolic functions. */
#include "core/functions/exact.h"
#include "core/functions/families.h"

#include "core/base/text.h"

static char *sinc_coefficient(slong k) {
    return k % 2 ? ds_copy("0") : ds_format("(-1)^%ld/gamma(%ld)", (long)k / 2, (long)k + 2);
}

#define EVERYWHERE(formula) .definition = (formula), .positive = (formula), .negative = (formula)
#define QUOTIENT(formula) EVERYWHERE(formula), .normal = (formula)

/* clang-format off */
const ds_func ds_reciprocal_rows[] = {
    {"cot", .period = 1, .value = acb_cot, .derivative = "-csc(x)^2", QUOTIENT("cos(x)/sin(x)")},
    {"sec", .period = 2, .value = acb_sec, .exact = ds_one_at_zero, .derivative = "sec(x)*tan(x)",
        QUOTIENT("1/cos(x)")},
    {"csc", .period = 2, .value = acb_csc, .derivative = "-csc(x)*cot(x)", QUOTIENT("1/sin(x)")},
    {"coth", .value = acb_coth, .derivative = "-csch(x)^2", .definition = "cosh(x)/sinh(x)",
        .positive = "1+2/expm1(2*x)", .negative = "-coth(-x)",
        .normal = "cosh(x)/sinh(x)"},
    {"csch", .value = acb_csch, .derivative = "-csch(x)*coth(x)", QUOTIENT("1/sinh(x)")},
    /* The derivative must be defined at 0, as (cos(x) - sinc(x))/x is not. */
    {"sinc", .entire = 1, .bound = 1, .value = acb_sinc, .exact = ds_one_at_zero,
        .derivative = "-sqrt(pi)/4*x*besseli_series(3/2,-x^2/4)", .coefficient = sinc_coefficient,
        EVERYWHERE("sin(x)/x"),
        .equation = "x*y-sin(x)", .off_zero = "sin(x)/x"},
    {.name = NULL}};
/* clang-format on */
