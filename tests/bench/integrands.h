/* Everyday integrands, each with a callback written by hand for acb_calc_integrate. */
#ifndef BENCH_INTEGRANDS_H
#define BENCH_INTEGRANDS_H

#include "desinc.h"

/* The body sets y from t, with x to spare; `analytic` is Arb's order. */
#define INTEGRAND(name, ...)                                                                       \
    static int name(acb_ptr y, const acb_t t, void *unused, slong order, slong prec) {             \
        acb_t x;                                                                                   \
        int analytic = order != 0;                                                                 \
        (void)unused;                                                                              \
        (void)analytic;                                                                            \
        acb_init(x);                                                                               \
        __VA_ARGS__;                                                                               \
        acb_clear(x);                                                                              \
        return 0;                                                                                  \
    }

static inline void one_plus_square(acb_t res, const acb_t t, slong prec) {
    acb_sqr(res, t, prec);
    acb_add_ui(res, res, 1, prec);
}

/* clang-format off */
INTEGRAND(lorentz, one_plus_square(y, t, prec), acb_inv(y, y, prec))
INTEGRAND(damped, acb_exp(x, t, prec), acb_cos(y, t, prec), acb_mul(y, y, x, prec))
INTEGRAND(log_ratio, acb_add_ui(x, t, 1, prec), acb_log_analytic(y, x, analytic, prec),
          one_plus_square(x, t, prec), acb_div(y, y, x, prec))
INTEGRAND(gauss, acb_sqr(y, t, prec), acb_neg(y, y), acb_exp(y, y, prec))
INTEGRAND(fermi, acb_neg(x, t), acb_exp(x, x, prec), acb_mul(y, x, t, prec),
          acb_add_ui(x, x, 1, prec), acb_div(y, y, x, prec))
INTEGRAND(sech, acb_sech(y, t, prec))
INTEGRAND(student, one_plus_square(x, t, prec), acb_rsqrt_analytic(y, x, analytic, prec),
          acb_div(y, y, x, prec))
INTEGRAND(log_over, acb_log_analytic(y, t, analytic, prec), acb_add_ui(x, t, 1, prec),
          acb_div(y, y, x, prec), acb_neg(y, y))
INTEGRAND(circle, acb_sqr(y, t, prec), acb_sub_ui(y, y, 1, prec), acb_neg(y, y),
          acb_sqrt_analytic(y, y, analytic, prec))
INTEGRAND(half_gamma, acb_neg(x, t), acb_exp(x, x, prec), acb_rsqrt_analytic(y, t, analytic, prec),
          acb_mul(y, y, x, prec))
INTEGRAND(peak, acb_mul_ui(x, t, 230, prec), acb_sub_ui(x, x, 30, prec),
          one_plus_square(y, x, prec), acb_inv(y, y, prec))
INTEGRAND(spike, acb_mul_ui(x, t, 100, prec), acb_sub_ui(x, x, 40, prec), acb_sech(y, x, prec),
          acb_sqr(y, y, prec))
INTEGRAND(lorentz_fermi, acb_exp(x, t, prec), acb_add_ui(x, x, 1, prec),
          one_plus_square(y, t, prec), acb_mul(y, y, x, prec), acb_inv(y, y, prec))
INTEGRAND(arctangent, acb_atan(y, t, prec), acb_add_ui(x, t, 2, prec), acb_div(y, y, x, prec))
INTEGRAND(rump, acb_exp(x, t, prec), acb_add(x, x, t, prec), acb_sin(y, x, prec))
INTEGRAND(periodic, acb_cos(x, t, prec), acb_add_ui(x, x, 2, prec), acb_inv(y, x, prec))
INTEGRAND(gauss_wave, gauss(x, t, NULL, order, prec), acb_cos(y, t, prec), acb_mul(y, y, x, prec))
INTEGRAND(quartic, acb_sqr(x, t, prec), lorentz(y, x, NULL, order, prec))
INTEGRAND(root_wave, acb_sqrt_analytic(x, t, analytic, prec), acb_cos(y, t, prec),
          acb_mul(y, y, x, prec))
INTEGRAND(log_cosine, acb_log_analytic(x, t, analytic, prec), acb_cos(y, t, prec),
          acb_mul(y, y, x, prec))
/* clang-format on */

/* Where a user would cut an end by hand, for a tolerance of 2^-b. */
typedef enum {
    AS_IT_IS,
    AT_LINEAR, /* at b log 2, and a little more */
    AT_ROOT,   /* at the root of that */
    AT_POWER   /* at 2^(power b) */
} cut_kind;

typedef struct {
    cut_kind kind;
    double power;
} cut;

typedef struct {
    const char *kind, *text, *ends[2];
    acb_calc_func_t func;
    cut cuts[2];
} integrand;

static const integrand integrands[] = {
    {"smooth", "1/(1+t^2)", {"0", "1"}, lorentz, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"smooth", "exp(t)*cos(t)", {"0", "pi/2"}, damped, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"smooth", "log(1+t)/(1+t^2)", {"0", "1"}, log_ratio, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"fast tail", "exp(-t^2)", {"0", "inf"}, gauss, {{AS_IT_IS, 0}, {AT_ROOT, 0}}},
    {"fast tail", "t*exp(-t)/(1+exp(-t))", {"0", "inf"}, fermi, {{AS_IT_IS, 0}, {AT_LINEAR, 0}}},
    {"slow tail", "1/(1+t^2)", {"0", "inf"}, lorentz, {{AS_IT_IS, 0}, {AT_POWER, 1}}},
    {"slow tail", "(1+t^2)^(-3/2)", {"0", "inf"}, student, {{AS_IT_IS, 0}, {AT_POWER, 0.5}}},
    {"singular", "-log(t)/(1+t)", {"0", "1"}, log_over, {{AT_POWER, -1.1}, {AS_IT_IS, 0}}},
    {"singular", "sqrt(1-t^2)", {"0", "1"}, circle, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"singular", "exp(-t)/sqrt(t)", {"0", "inf"}, half_gamma, {{AT_POWER, -2}, {AT_LINEAR, 0}}},
    {"peak", "1/(1+(230*t-30)^2)", {"0", "1"}, peak, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"peak", "sech(100*t-40)^2", {"0", "1"}, spike, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"line", "sech(t)", {"-inf", "inf"}, sech, {{AT_LINEAR, 0}, {AT_LINEAR, 0}}},
    {"line",
     "1/((1+t^2)*(1+exp(t)))",
     {"-inf", "inf"},
     lorentz_fermi,
     {{AT_POWER, 1}, {AT_LINEAR, 0}}},
    {"smooth", "atan(t)/(2+t)", {"0", "1"}, arctangent, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"smooth", "sin(t+exp(t))", {"0", "4"}, rump, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"smooth", "1/(2+cos(t))", {"-pi", "pi"}, periodic, {{AS_IT_IS, 0}, {AS_IT_IS, 0}}},
    {"line", "exp(-t^2)*cos(t)", {"-inf", "inf"}, gauss_wave, {{AT_ROOT, 0}, {AT_ROOT, 0}}},
    {"line", "1/(1+t^4)", {"-inf", "inf"}, quartic, {{AT_POWER, 0.34}, {AT_POWER, 0.34}}},
    {"singular", "sqrt(t)*cos(t)", {"0", "2"}, root_wave, {{AT_POWER, -0.67}, {AS_IT_IS, 0}}},
    {"singular", "log(t)*cos(t)", {"0", "1"}, log_cosine, {{AT_POWER, -1.1}, {AS_IT_IS, 0}}}};

#endif
