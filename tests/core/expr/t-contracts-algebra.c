/* The contracts of the rewrites that simplify a formula, or read a fact from it. DESINC_TRIALS and
   DESINC_SEED give a longer or another run. */
#include "check/approximant/approximand.h"
#include "check/approximant/branch.h"
#include "check/claims/subject.h"
#include "core/base/text.h"
#include "core/expr/complex.h"
#include "core/expr/identity.h"
#include "core/expr/period.h"
#include "core/expr/rational.h"
#include "search/signs/factors.h"
#include "support/contract.h"

static const grammar algebraic = {(const char *const[]){"t", "t", "t+1", "t-1", "t^2", "2-t", "1/t",
                                                        "2", "t^2+1", "t^2+4", "sqrt(t^2+1)", "-t",
                                                        NULL},
                                  (const char *const[]){"A+B",
                                                        "A-B",
                                                        "A*B",
                                                        "A/B",
                                                        "A+B-B",
                                                        "A*B/B",
                                                        "A-A+B",
                                                        "B+0*A",
                                                        "A^2",
                                                        "A^(-2)",
                                                        "A^0",
                                                        "sqrt(A)",
                                                        "sqrt(A^2)",
                                                        "sqrt(A^2*B^2)",
                                                        "A^(3/2)",
                                                        "sqrt(A^2+1)-A",
                                                        "A+sqrt(A^2+B)",
                                                        "(A^2-B^2)/(A-B)",
                                                        "1/(1/A)",
                                                        "log(A)",
                                                        "exp(A)",
                                                        "abs(A)",
                                                        "min(A,B)",
                                                        "sign(A)",
                                                        NULL},
                                  4};

static int one_simplification(trial *p) {
    ds_pool *pool = p->pool;
    /* The first three keep the domain. */
    const ds_expr made[] = {ds_simplify(pool, p->x), ds_as_quotient(pool, p->x),
                            ds_rationalise(pool, p->x, DS_BOTH_ENDS), ds_rationalise(pool, p->x, 1),
                            ds_rationalise(pool, p->x, -1)};
    static const char *const names[] = {"ds_simplify", "ds_as_quotient",
                                        "ds_rationalise at both ends", "ds_rationalise far out",
                                        "ds_rationalise at 0"};
    int tested = 0;
    while (next_point(p))
        for (int i = 0; i < 5 && arb_is_positive(p->t); i++) {
            if (made[i] == p->x)
                continue;
            tested |= implies(p, made[i], p->x, names[i]);
            if (i < 3 && plain_at(p, p->x) == PLAIN_VALUE)
                require(p, plain_at(p, made[i]) != PLAIN_UNDEFINED, "the domain has shrunk");
        }
    return tested;
}

static void simplifying_keeps_values_and_domain(void **state) {
    (void)state;
    try_contract(one_simplification, &algebraic, 1000, 45);
    try_contract(one_simplification, &any_formula, 500, 15);
}

/* Each is 0 everywhere, or on a part of the line only, or nearly. */
static const char *const differences[] = {"A+B-B-A",
                                          "A*B/B-A",
                                          "(A+B)^2-A^2-2*A*B-B^2",
                                          "sin(A)^2+cos(A)^2-1",
                                          "exp(A+B)-exp(A)*exp(B)",
                                          "max(A,B)+min(A,B)-A-B",
                                          "abs(A)^2-A^2",
                                          "sqrt(A)^2-A",
                                          "log(exp(A))-A",
                                          "A/A-1",
                                          "sqrt(A^2)-A",
                                          "abs(A)-A",
                                          "sign(A)^2-1",
                                          "A-B",
                                          "A",
                                          "floor(A)+floor(-A)+1",
                                          "(A<B)+(A>B)-1",
                                          "(A^2)^(3/2)-A^3",
                                          "atan(tan(A))-A",
                                          "atan(A)+atan(1/A)-pi/2",
                                          "A+1e-60-A",
                                          "sqrt(A*B)-sqrt(abs(A))*sqrt(abs(B))",
                                          "sign(A)*A-A",
                                          "A^B*A-A^(B+1)",
                                          "sin(A+B)-sin(A)*cos(B)-cos(A)*sin(B)",
                                          "tan(A/2)*(1+cos(A))-sin(A)",
                                          "cosh(2*A)-2*sinh(A)^2-1",
                                          "log(A*B)-log(A)-log(B)",
                                          "log(A^2)-2*log(abs(A))",
                                          "exp(log(A^2)/2)-A",
                                          "exp(log(A*B)/3)-abs(A)^(1/3)*abs(B)^(1/3)",
                                          "sqrt(A*B^2)-B*sqrt(A)",
                                          "sqrt(A*B^2)*0+sqrt(A*B^2)-abs(B)*sqrt(abs(A))",
                                          "sqrt(A/B)*B-sqrt(A*B)",
                                          "abs(A*B)-abs(A)*B",
                                          "asin(sin(A))-A",
                                          "acos(cos(A))-A",
                                          "acosh(cosh(A))-A",
                                          "asinh(A)+asinh(-A)",
                                          "cos(asin(A))-sqrt(1-A^2)",
                                          "atan(A)+atan(B)-atan((A+B)/(1-A*B))",
                                          "sqrt(1-cos(A)^2)-sin(A)",
                                          "sqrt(A^2+2*A*B+B^2)-A-B",
                                          "lambertw(A*exp(A))-A",
                                          "sinc(A)*A-sin(A)",
                                          "gamma(A+1)-A*gamma(A)",
                                          NULL};

/* A difference of random formulas, plus 1/2. */
static ds_expr random_difference(trial *p) {
    const grammar small = {any_formula.leaves, any_formula.rules, 2};
    char *a = random_formula(&p->seed, &small, 0), *b = random_formula(&p->seed, &small, 0),
         *text = apply_rule(random_choice(&p->seed, differences), a, b, NULL);
    ds_append(&text, "+1/2");
    flint_free(a);
    flint_free(b);
    return parsed(p, text);
}

static int one_identity(trial *p) {
    ds_expr typed = random_difference(p), half = ds_fraction(p->pool, 1, 2);
    ds_expr x = typed ? ds_runnable(p->pool, typed) : NULL;
    int tested = 0,
        proved = x && ds_is_identically(x, &half->rational, random_below(&p->seed, 2) != 0);
    while (proved && next_point(p))
        tested |= run_at(p, x) && agrees(p, half, typed, "ds_is_identically");
    return tested;
}

static int one_local_identity(trial *p) {
    ds_expr typed = random_difference(p), half = ds_fraction(p->pool, 1, 2);
    ds_expr x = typed ? ds_sub(p->pool, ds_runnable(p->pool, typed), half) : NULL;
    arb_t box;
    arb_init(box);
    int tested = 0;
    while (x && next_point(p)) {
        arb_set(box, p->t);
        arb_add_error_2exp_si(box, random_below(&p->seed, 2) ? -60 : -2);
        if (random_below(&p->seed, 4) == 0 && run_at(p, x) && ds_vanishes_in(x, box, 1))
            tested |= agrees(p, half, typed, "ds_vanishes_in");
    }
    arb_clear(box);
    return tested;
}

static void an_identity_holds_wherever_it_is_defined(void **state) {
    (void)state;
    try_contract(one_identity, &any_formula, 1000, 15);
    try_contract(one_local_identity, &any_formula, 300, 15);
}

static int one_normal_form(trial *p) {
    ds_factored f;
    int tested = 0;
    if (ds_factorise(&f, p->pool, p->x, (ds_opening)random_below(&p->seed, 2))) {
        ds_expr product = f.unit;
        for (const ds_power_of *g = f.factors; g < f.factors + f.count; g++)
            product = ds_mul(p->pool, product, ds_powi(p->pool, g->base, g->exponent));
        while (next_point(p))
            if (run_at(p, p->x))
                tested |= agrees(p, ds_div(p->pool, f.num, f.den), p->x, "the normal form") &
                          agrees(p, product, p->x, "its factors");
    }
    ds_factored_clear(&f);
    return tested;
}

static void the_normal_form_and_its_factors_keep_the_value(void **state) {
    (void)state;
    try_contract(one_normal_form, &any_formula, 600, 40);
    try_contract(one_normal_form, &algebraic, 600, 40);
}

static const char *const periodic[] = {
    "sin(t)",        "cos(2*t)",        "tan(t)",     "sin(t/3+1)", "cos(-t)",    "sin(pi*t)",
    "cos(2*pi*t/3)", "t-floor(t)",      "sin(t+t-t)", "cos(t-t)",   "sin(t*t/t)", "sin(sqrt(2)*t)",
    "sin(abs(t))",   "cos(t+0*log(t))", "2",          "t",          NULL};

static int one_period(trial *p) {
    ds_expr period = ds_period(p->pool, p->x);
    if (!period)
        return 0;
    acb_t later;
    acb_init(later);
    int tested = 0;
    require(p, period->constant && arb_is_positive(&period->value), "the period is not positive");
    while (next_point(p) && plain_value(later, period, p->t) == PLAIN_VALUE) {
        acb_add_arb(later, later, p->t, PLAIN_BITS);
        plain_outcome here = plain_at(p, p->x),
                      there = plain_value(p->got, p->x, acb_realref(later));
        require(p, here == there || here == PLAIN_UNKNOWN || there == PLAIN_UNKNOWN, "the domain");
        tested |= compare(p, "ds_period");
    }
    acb_clear(later);
    return tested && !p->x->constant;
}

static void a_period_repeats_values_and_domain(void **state) {
    (void)state;
    try_contract(one_period, &(grammar){periodic, any_formula.rules, 3}, 800, 20);
}

static const grammar with_i = {
    (const char *const[]){"t+i", "i*t", "1-i*t", "exp(i*t)", "t", "i", "abs(t)-i", "t+0*i",
                          "i*(t-1)-1", "1/t", "sign(t)*i", NULL},
    (const char *const[]){"A+B",     "A-B",    "A*B",      "A/B",     "-A",
                          "A^2",     "A^(-3)", "A+B-B",    "B+0*A",   "A*B/B",
                          "exp(A)",  "log(A)", "sqrt(A)",  "A^(1/3)", "A^B",
                          "sin(A)",  "cos(A)", "tan(A)",   "sinh(A)", "cosh(A)",
                          "atan(A)", "erf(A)", "abs(A)*B", "diff(A)", NULL},
    3};

static int one_complex(trial *p) {
    ds_pair parts = ds_complex_parts(p->pool, p->x);
    ds_expr modulus = ds_complex_part(p->pool, DS_MODULUS, p->typed);
    int tested = 0;
    require(p, !parts.re || (!parts.re->imaginary && !parts.im->imaginary), "a part holds i");
    while (next_point(p)) {
        implies(p, p->x, p->typed, "ds_runnable");
        if (plain_at(p, p->typed) == PLAIN_VALUE && run_at(p, modulus)) {
            acb_abs(acb_realref(p->want), p->want, PLAIN_BITS);
            arb_zero(acb_imagref(p->want));
            compare(p, "ds_modulus");
        }
        for (int im = 0; im < 2 && parts.re && run_at(p, im ? parts.re : parts.im); im++)
            if (run_at(p, im ? parts.im : parts.re) && plain_at(p, p->typed) == PLAIN_VALUE) {
                if (im)
                    acb_div_onei(p->want, p->want);
                arb_zero(acb_imagref(p->want));
                tested |= compare(p, "ds_complex_parts");
            }
    }
    return tested && p->x->imaginary;
}

static void complex_parts_and_moduli_are_right(void **state) {
    (void)state;
    try_contract(one_complex, &with_i, 600, 45);
}

static const grammar products = {
    (const char *const[]){"t", "t-1", "exp(t)", "exp(-t^2)", "exp(1/t)", "exp(log(t))", "sin(t)",
                          "2", "exp(floor(t))", "exp(sin(t))", "sign(t)", "sqrt(t)", "0", "t+1",
                          NULL},
    (const char *const[]){"A*B", "B*A", "A/B", "B/A", "-A", "A*B/C", "A/(B*C)", "A*exp(B)",
                          "A/exp(B)", "A+B", "exp(A)", "A^2", NULL},
    4};

static int sign_of(const acb_t x) {
    return arb_is_positive(acb_realref(x)) - arb_is_negative(acb_realref(x));
}

static int one_same_signs(trial *p) {
    ds_expr y = ds_same_signs(p->pool, p->x);
    int tested = 0;
    while (y != p->x && next_point(p)) {
        plain_outcome made = plain_value(p->got, y, p->t), given = plain_at(p, p->x);
        if (made == PLAIN_UNKNOWN || given == PLAIN_UNKNOWN)
            continue;
        require(p, made == given, "the domain has changed");
        tested |= sign_of(p->got) && sign_of(p->want);
        require(p, sign_of(p->got) * sign_of(p->want) >= 0, "the sign has changed");
        require(p, !(acb_is_zero(p->got) && sign_of(p->want)), "a zero is gained");
        require(p, !(acb_is_zero(p->want) && sign_of(p->got)), "a zero is lost");
    }
    return tested;
}

static void positive_factors_go_and_the_signs_stay(void **state) {
    (void)state;
    try_contract(one_same_signs, &products, 800, 20);
}

static int one_cancellation(trial *p) {
    ds_pool *pool = p->pool;
    ds_expr w = random_part(p, p->x);
    if (random_below(&p->seed, 2))
        w = (random_below(&p->seed, 2) ? ds_mul : ds_div)(pool, w, random_part(p, p->x));
    ds_expr quotient = ds_cancel(pool, p->x, w);
    int tested = 0;
    while (next_point(p))
        tested |= agrees(p, ds_mul(pool, w, quotient), p->x, "ds_cancel");
    return tested && quotient != ds_div(pool, p->x, w);
}

static void a_cancelled_weight_multiplies_back(void **state) {
    (void)state;
    try_contract(one_cancellation, &products, 800, 40);
}

/* The search for a factor walks a shared product as if it were written out. */
static void a_huge_product_is_divided_without_a_search(void **state) {
    (void)state;
    ds_pool *pool = ds_pool_new();
    ds_expr t = ds_var(pool), f = t;
    for (int k = 0; k < 24; k++)
        f = ds_mul(pool, f, f);
    int divided = ds_cancel(pool, f, t) == ds_div(pool, f, t);
    ds_pool_free(pool);
    assert_true(divided);
}

static int one_branch(trial *p) {
    ds_pool *pool = p->pool;
    slong low = random_below(&p->seed, 8) - 5, high = low + 2 + random_below(&p->seed, 5);
    ds_expr end[] = {ds_fraction(pool, low, 2), ds_fraction(pool, high, 2)}, conditions = NULL,
            at = ds_fraction(pool, 4 * low + 1 + random_below(&p->seed, 4 * (high - low) - 1), 8);
    int between = (int)random_below(&p->seed, 2), tested = 0;
    ds_expr y = ds_branch_at(&conditions, pool, p->x, at, between ? end : NULL);
    ds_append(&p->log, "  set at %g, in (%g, %g)\n", fmpq_get_d(&at->rational), (double)low / 2,
              (double)high / 2);
    while (next_point(p)) {
        double twice = 2 * arf_get_d(arb_midref(p->t), ARF_RND_NEAR);
        if ((between && (twice <= (double)low || twice >= (double)high)) || !run_at(p, conditions))
            continue;
        require(p, acb_contains_zero(p->got), "the conditions are not 0");
        tested |= implies(p, y, p->x, "ds_branch_at");
    }
    return tested && y != p->x;
}

static void a_branch_is_the_formula_under_its_conditions(void **state) {
    (void)state;
    try_contract(one_branch, &any_formula, 2000, 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simplifying_keeps_values_and_domain),
        cmocka_unit_test(an_identity_holds_wherever_it_is_defined),
        cmocka_unit_test(the_normal_form_and_its_factors_keep_the_value),
        cmocka_unit_test(a_period_repeats_values_and_domain),
        cmocka_unit_test(complex_parts_and_moduli_are_right),
        cmocka_unit_test(positive_factors_go_and_the_signs_stay),
        cmocka_unit_test(a_cancelled_weight_multiplies_back),
        cmocka_unit_test(a_huge_product_is_divided_without_a_search),
        cmocka_unit_test(a_branch_is_the_formula_under_its_conditions)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
