/* The theorems' constants and bounds. Derived in docs/derivations/mesh.md. */
#include "check/contour/theorem.h"

#include <string.h>

#include "check/contour/strip_constants.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/eval/machine.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"

enum { PREC = 128 };

const char *const ds_hypothesis_names[DS_HYPOTHESES] = {"d", "alpha", "beta", "k_minus", "k_plus"};

/* A name, its formula in Theorem 2.2, and that in Theorem 2.3 if it differs. Each may use those
   above it. x, h and n all stand for the variable. */
static const char *const formulas[][3] = {
    {"A_minus", "k_minus/(1-log(2))^alpha"},
    {"A_plus", "k_plus*exp(beta/log(2))"},
    /* Each side's share of the integral of |F| around the strip. */
    {"left", "A_minus/alpha*((e^2+e+1)/((e^2-1)*cos(d/2)))^alpha",
     "A_minus/alpha*((e^2+e+1)/((e^2-1)*c_d))^alpha"},
    {"right", "A_plus/beta/cos(d/2)^beta", "A_plus/beta/cos(pi/2*sin(d))^beta"},
    {"N1", "2*(left+right)", "2*(left+right)/(pi*cos(d))"},
    {"discretization", "N1*exp(-pi*d/h)/(-pi*d*expm1(-2*pi*d/h))"},
    /* The majorants at a distance x from 0, and their integrals from there on. */
    {"w", "x", "pi*sinh(x)"},
    {"dw", "1", "pi*cosh(x)"},
    {"F_minus", "A_minus*exp(-alpha*w)"},
    {"F_plus", "A_plus*exp(-beta*w)"},
    {"tail_minus", "F_minus/(alpha*dw)"},
    {"tail_plus", "F_plus/(beta*dw)"},
    /* The bound as the paper states it is C times the rate. */
    {"C_D", "A_minus/alpha*(e/((e-1)*cos(d/2)))^alpha+right", "left+right"},
    {"C_T", "A_minus/alpha+A_plus/beta", "A_minus*exp(pi/2*alpha)+A_plus*exp(pi/2*beta)"},
    {"C_truncation", "C_T*sqrt(mu/(pi*d))", "C_T/(pi*d)"},
    {"C_discretization", "-2*C_D/(pi*d*expm1(-2*sqrt(pi*d*mu)))",
     "-2*C_D/(pi^2*d*cos(d)*expm1(-pi*mu*e))"},
    {"C", "C_truncation+C_discretization"},
    {"rate", "sqrt(n)*exp(-sqrt(pi*d*mu*n))", "exp(-pi*d*n/log(2*d*n/mu))"}};

enum { COUNT = sizeof formulas / sizeof *formulas };
_Static_assert(DS_HYPOTHESES + 5 + COUNT < DS_THEOREM_NAMES, "the names end with a NULL one");

static ds_expr at_d(const ds_theorem *th, const char *name) {
    return ds_substitute(th->pool, ds_strip_formula(th->pool, name), th->value[DS_D]);
}

/* The first branch holds a good way past 10/23, so it is the safe one when undecided. */
static ds_expr c_d(const ds_theorem *th) {
    int second = ds_number_compare(th->hypotheses->text[DS_D], "10/23") == 1;
    return at_d(th, second ? "c_second" : "c_first");
}

void ds_theorem_define(ds_theorem *th) {
    ds_binding *next = th->names;
    for (int i = 0; i < DS_HYPOTHESES; i++)
        *next++ = (ds_binding){ds_hypothesis_names[i], th->value[i]};
    *next++ = (ds_binding){"mu", th->value[th->least]};
    *next++ = (ds_binding){"x", ds_var(th->pool)};
    *next++ = (ds_binding){"h", ds_var(th->pool)};
    *next++ = (ds_binding){"n", ds_var(th->pool)};
    if (th->de)
        *next++ = (ds_binding){"c_d", c_d(th)};
    for (int i = 0; i < COUNT; i++) {
        ds_expr x = ds_formula(th->pool, formulas[i][th->de && formulas[i][2] ? 2 : 1], th->names);
        *next++ = (ds_binding){formulas[i][0], x};
    }
}

/* Of those that a caller may ask for; else NULL. */
static ds_expr named_constant(const ds_theorem *th, const char *name) {
    static const char *const of_strip[] = {"L", "d_L", "r0", "r1"}, *const own[] = {"C_D", "C_T",
                                                                                    "C", "c_d"};
    for (int i = 0; i < 4; i++) {
        if (th->de && strcmp(name, of_strip[i]) == 0)
            return at_d(th, name);
        if (strcmp(name, own[i]) == 0)
            return ds_formula(th->pool, name, th->names);
    }
    return NULL;
}

desinc_status ds_theorem_constant(arb_t res, const ds_theorem *th, const char *name, slong prec) {
    if (!th->has_bound)
        return ds_fail(DESINC_INVALID, "%s",
                       th->value[DS_K_MINUS] ? "Theorem 2.1 has no explicit constant"
                                             : "the constants need K- and K+");
    ds_expr x = named_constant(th, name);
    if (!x)
        return ds_fail(DESINC_INVALID, "Theorem %s has no constant '%.40s'", th->number, name);
    ds_constant_run(res, x, prec);
    return DESINC_OK;
}

/* Bounds a formula's value at x, over a divisor unless that is NULL. */
static void bound_at(mag_t res, const ds_theorem *th, const char *formula, const arb_t x,
                     const arb_t divisor) {
    arb_t value;
    arb_init(value);
    arb_abs(value, x);
    ds_run_once(value, ds_formula(th->pool, formula, th->names), DS_FOR_BOXES, value, DS_VALUE,
                PREC);
    if (divisor)
        arb_div(value, value, divisor, PREC);
    arb_get_mag(res, value);
    arb_clear(value);
}

void ds_theorem_stated(ds_errors *res, const ds_theorem *th, slong n) {
    arb_srcptr x = &ds_integer(th->pool, n)->value;
    bound_at(res->truncation, th, "C_truncation*rate", x, NULL);
    bound_at(res->discretization, th, "C_discretization*rate", x, NULL);
}

void ds_theorem_discretization(mag_t res, const ds_theorem *th, const arb_t h) {
    bound_at(res, th, "discretization", h, NULL);
}

void ds_theorem_majorant(mag_t res, const ds_theorem *th, int side, const arb_t x) {
    bound_at(res, th, side ? "F_plus" : "F_minus", x, NULL);
}

/* The majorant's sum over the nodes left out is at most 1/h times its integral from the last. */
void ds_theorem_truncation(mag_t res, const ds_theorem *th, int side, const arb_t h, slong last) {
    arb_t x;
    arb_init(x);
    arb_mul_si(x, h, last, PREC);
    bound_at(res, th, side ? "tail_plus" : "tail_minus", x, h);
    arb_clear(x);
}

void ds_theorem_any_mesh(ds_errors *res, const ds_theorem *th, const ds_plan *plan) {
    const arb_struct *h = &ds_number(th->pool, plan->h)->value;
    ds_theorem_truncation(res->truncation, th, 0, h, plan->M);
    ds_theorem_truncation(res->discretization, th, 1, h, plan->N);
    mag_add(res->truncation, res->truncation, res->discretization);
    ds_theorem_discretization(res->discretization, th, h);
}
