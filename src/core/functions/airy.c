/* Airy's functions and their derivatives. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/functions/enclose.h"
#include "core/functions/exact.h"

/* Arb bounds these well on boxes. All four are monotone for z >= 0. */
static void enclose(acb_t res, ds_value f, const acb_t z, slong prec) {
    f(res, NULL, z, prec);
    ds_keep_real(res, z);
    if (arb_is_nonnegative(acb_realref(z)))
        ds_narrow_by_ends(res, f, NULL, z, prec);
}

#define AIRY(name, at_zero, ...)                                                                   \
    static void name##_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {            \
        (void)order;                                                                               \
        acb_hypgeom_airy(__VA_ARGS__, z, prec);                                                    \
    }                                                                                              \
    static void name##_value(acb_t res, const acb_t z, slong prec) {                               \
        enclose(res, name##_plain, z, prec);                                                       \
    }                                                                                              \
    static char *name##_exact(const fmpq *order, const fmpq *x) {                                  \
        (void)order;                                                                               \
        return ds_exact_at(x, 0, at_zero);                                                         \
    }

AIRY(ai, "1/(3^(2/3)*gamma(2/3))", res, NULL, NULL, NULL)
AIRY(ai_prime, "-1/(3^(1/3)*gamma(1/3))", NULL, res, NULL, NULL)
AIRY(bi, "1/(3^(1/6)*gamma(2/3))", NULL, NULL, res, NULL)
AIRY(bi_prime, "3^(1/6)/gamma(1/3)", NULL, NULL, NULL, res)

/* Bessel's forms at 2/3 |x|^(3/2). The flat terms of I cancel between the two orders. */
#define RIGHT "(2/3*x^(3/2))"
#define LEFT "(2/3*(-x)^(3/2))"
#define REST(name, nu, at) name "(" nu ",1/(2*" at "))/(2*" at ")"
#define FALLING(nu) "exp(-" RIGHT ")*(1+" REST("besselk_rest", nu, RIGHT) ")/(2*sqrt(pi))"
#define RISING(nu)                                                                                 \
    "exp(" RIGHT ")*(1+(" REST("besseli_rest", nu, RIGHT) "+" REST("besseli_rest", "-" nu,         \
                                                                   RIGHT) ")/2)/sqrt(pi)"
#define WAVE(nu, first, sign, second)                                                              \
    "((1+" REST("hankel_p", nu, LEFT) ")*" first "(" LEFT                                          \
                                      "-pi/4)" sign REST("hankel_q", nu, LEFT) "*" second "(" LEFT \
                                                                               "-pi/4))/sqrt(pi)"

/* clang-format off */
const ds_func ds_airy_rows[] = {
    {"airyai", .cost = 30, .slowness = 4, .entire = 1, .bound = 1, .value = ai_value, .exact = ai_exact,
        .derivative = "airyai_prime(x)", .positive = FALLING("1/3") "/x^(1/4)",
        .negative = WAVE("1/3", "cos", "-", "sin") "/(-x)^(1/4)"},
    {"airybi", .cost = 30, .slowness = 4, .entire = 1, .value = bi_value, .exact = bi_exact,
        .derivative = "airybi_prime(x)", .positive = RISING("1/3") "/x^(1/4)",
        .negative = "-" WAVE("1/3", "sin", "+", "cos") "/(-x)^(1/4)"},
    {"airyai_prime", .cost = 30, .internal = 1, .entire = 1, .value = ai_prime_value,
        .exact = ai_prime_exact, .derivative = "x*airyai(x)",
        .positive = "-" FALLING("2/3") "*x^(1/4)",
        .negative = WAVE("2/3", "sin", "+", "cos") "*(-x)^(1/4)"},
    {"airybi_prime", .cost = 30, .internal = 1, .entire = 1, .value = bi_prime_value,
        .exact = bi_prime_exact, .derivative = "x*airybi(x)", .positive = RISING("2/3") "*x^(1/4)",
        .negative = WAVE("2/3", "cos", "-", "sin") "*(-x)^(1/4)"},
    {.name = NULL}};
/* clang-format on */
