/* The gamma function and the derivatives of its logarithm. */
#include "core/base/text.h"
#include "core/functions/exact.h"
#include "core/functions/families.h"
#include "core/functions/gamma_values.h"
#include "core/functions/stirling.h"

/* The size of x, times the order + 1, up to which closed forms are written out. */
enum { LARGEST_EXACT = 1200 };

/* If x is an integer or half-integer up to `most` in size and no pole, sets x = base + *steps with
   base = 1 or 1/2, and returns 1. */
static int split(fmpq_t base, slong *steps, const fmpq *x, slong most) {
    int half = fmpz_equal_ui(&x->den, 2);
    fmpq_t rest;
    fmpq_init(rest);
    fmpq_set_si(base, 1, 1 + (ulong)half);
    fmpq_sub(rest, x, base);
    int found = ds_is_between(steps, rest, half ? -most : 0, most);
    fmpq_clear(rest);
    return found;
}

static char *gamma_exact(const fmpq *order, const fmpq *x) {
    (void)order;
    char *res = NULL;
    slong steps = 0;
    fmpq_t base, product, factor;
    fmpq_init(base);
    fmpq_init(product);
    fmpq_init(factor);
    if (split(base, &steps, x, LARGEST_EXACT)) {
        fmpq_one(product);
        for (slong k = FLINT_MIN(steps, 0); k < FLINT_MAX(steps, 0); k++) {
            fmpq_add_si(factor, base, k);
            (steps > 0 ? fmpq_mul : fmpq_div)(product, product, factor);
        }
        ds_append_rational(&res, product);
        ds_append(&res, "%s", fmpq_is_one(base) ? "" : "*sqrt(pi)");
    }
    fmpq_clear(base);
    fmpq_clear(product);
    fmpq_clear(factor);
    return res;
}

static char *lgamma_exact(const fmpq *order, const fmpq *x) {
    char *value = fmpq_sgn(x) > 0 ? gamma_exact(order, x) : NULL;
    char *res = value ? ds_format("log(%s)", value) : NULL;
    flint_free(value);
    return res;
}

/* g(x + 1) = g(x) + (-1)^n n! / x^(n+1) */
static char *polygamma_exact(const fmpq *order, const fmpq *x) {
    char *res = NULL;
    slong n = 0, steps = 0;
    fmpq_t base, sum, term;
    fmpq_init(base);
    fmpq_init(sum);
    fmpq_init(term);
    if (ds_is_between(&n, order, 0, LARGEST_EXACT) &&
        split(base, &steps, x, LARGEST_EXACT / (n + 1))) {
        for (slong k = FLINT_MIN(steps, 0); k < FLINT_MAX(steps, 0); k++) {
            fmpq_add_si(term, base, k);
            fmpq_pow_si(term, term, -n - 1);
            (steps > 0 ? fmpq_add : fmpq_sub)(sum, sum, term);
        }
        static const char *const at_base[2][2] = {{"euler+2*log(2)", "euler"},
                                                  {"(2^(nu+1)-1)*zeta(nu+1)", "zeta(nu+1)"}};
        res = ds_copy("(-1)^nu*gamma(nu+1)*(");
        ds_append_rational(&res, sum);
        ds_append(&res, "-(%s))", at_base[n > 0][fmpq_is_one(base)]);
    }
    fmpq_clear(base);
    fmpq_clear(sum);
    fmpq_clear(term);
    return res;
}

/* clang-format off */
const ds_func ds_gamma_rows[] = {
    {"gamma", .cost = 10, .value = ds_gamma, .exact = gamma_exact, .right_half = 1, .slit = 1,
        .derivative = "gamma(x)*polygamma(0,x)",
        .positive = "sqrt(2*pi)*exp((x-1/2)*log(x)-x)*exp(gamma_rest(0,1/x)/x)",
        .negative = "pi/(sin(pi*x)*gamma(1-x))",
        .singular = "gamma(x+1)/x",
        .recurrence = "gamma(x+1)/x", .reflection = "pi/(sin(pi*x)*gamma(1-x))"},
    {"lgamma", .cost = 10, .value = ds_lgamma, .exact = lgamma_exact, .right_half = 1, .slit = 1,
        .derivative = "polygamma(0,x)", .singular = "lgamma(x+1)-log(x)",
        .positive = "(x-1/2)*log(x)-x+log(2*pi)/2+gamma_rest(0,1/x)/x",
        .normal = "log(gamma(x))"},
    {"factorial", .macro = "gamma(x+1)"},
    {"harmonic", .macro = "polygamma(0,x+1)+euler"},
    /* binomial(x, nu). Where x is a negative integer, that is a limit in x alone. */
    {"choose", .has_order = 1, .internal = 1, .steps = 1,
        .macro = "when(whole(nu)*(whole(64-nu)+whole(-1-x)),"
            "when(null(nu),1+0*x,product(j,1,nu,(x+1-j)/j)),"
            "whole(-1-x)*whole(x-nu),choose(x-nu,x),whole(-1-x)*whole(-1-nu),0,"
            "gamma(x+1)*rgamma(nu+1)*rgamma(x-nu+1))"},
    {"rgamma", .cost = 10, .internal = 1, .entire = 1, .value = ds_rgamma,
        .closed_form = "when(whole(-x),0,1/gamma(x))", .derivative = "-polygamma(0,x)*rgamma(x)",
        .definition = "when(c<1/2,x*rgamma(x+1),1/gamma(x))", .positive = "1/gamma(x)",
        .negative = "sin(pi*x)*gamma(1-x)/pi"},
    {"digamma", .macro = "polygamma(0,x)"},
    {"polygamma", .cost = 20, .slowness = 4, .cost_per_order = 10, .has_order = 1, .right_half = 1, .slit = 1,
        .value_with_order = ds_polygamma,
        .condition = "whole(nu)", .condition_in_words = "the order must be a whole number",
        .exact = polygamma_exact, .derivative = "polygamma(nu+1,x)",
        .positive = "(1-sign(nu))*log(x)-(sign(nu)*gamma(max(nu,1))"
            "+(gamma(nu+1)/2+gamma_rest(nu+1,1/x)/x)/x)/(-x)^nu",
        .singular = "polygamma(nu,x+1)+gamma(nu+1)/(-x)^(nu+1)",
        .recurrence = "polygamma(nu,x+1)+gamma(nu+1)/(-x)^(nu+1)"},
    {"gamma_rest", .cost = 5, .slowness = 20, .has_order = 1, .internal = 1, .slit = 1,
        .value_with_order = ds_stirling_value,
        .coefficient = ds_stirling_coefficient, .rest_bound = ds_stirling_bound},
    {.name = NULL}};
/* clang-format on */
