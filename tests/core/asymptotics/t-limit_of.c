/* Limits: published ones, those that do not exist, and random ones against plain values.
   DESINC_TRIALS and DESINC_SEED give a longer or another run. */
#include <string.h>

#include "core/asymptotics/drop.h"
#include "core/asymptotics/limit_of.h"
#include "core/asymptotics/no_limit.h"
#include "core/base/meter.h"
#include "core/base/text.h"
#include "core/expr/derivative.h"
#include "core/text/number.h"
#include "support/contract.h"

enum { STEPS = 20000000, RANDOM_STEPS = 500000, NEAR_BITS = 100, NEARER_BITS = 250 };

/* The limit is a number, an infinity, "none" or "refused". */
typedef struct {
    const char *f, *limit, *point;
    int side;
} example;

/* Dominik Gruntz, "On Computing Limits in a Symbolic Manipulation System" (ETH Zurich, 1996). The
   first 37 are his examples 8.1 to 8.20 and those with special functions, as SymPy's test_gruntz.py
   lists them. The last is from Real_Asymp_Examples in Isabelle. */
static const example gruntz[] = {
    {"exp(x)*(exp(1/x-exp(-x))-exp(1/x))", "-1", "inf", 0},
    {"exp(x)*(exp(1/x+exp(-x)+exp(-x^2))-exp(1/x-exp(-exp(x))))", "1", "inf", 0},
    {"exp(exp(x-exp(-x))/(1-1/x))-exp(exp(x))", "inf", "inf", 0},
    {"exp(exp(exp(x)/(1-1/x)))-exp(exp(exp(x)/(1-1/x-log(x)^(-log(x)))))", "-inf", "inf", 0},
    {"exp(exp(exp(x+exp(-x))))/exp(exp(exp(x)))", "inf", "inf", 0},
    {"exp(exp(exp(x)))/exp(exp(exp(x-exp(-exp(x)))))", "inf", "inf", 0},
    {"exp(exp(exp(x)))/exp(exp(exp(x-exp(-exp(exp(x))))))", "1", "inf", 0},
    {"exp(exp(x))/exp(exp(x-exp(-exp(exp(x)))))", "1", "inf", 0},
    {"log(x)^2*exp(sqrt(log(x))*log(log(x))^2*exp(sqrt(log(log(x)))*log(log(log(x)))^3))"
     "/sqrt(x)",
     "0", "inf", 0},
    {"x*log(x)*log(x*exp(x)-x^2)^2/log(log(x^2+2*exp(exp(3*x^3*log(x)))))", "1/3", "inf", 0},
    {"(exp(x*exp(-x)/(exp(-x)+exp(-2*x^2/(x+1))))-exp(x))/x", "-exp(2)", "inf", 0},
    {"(3^x+5^x)^(1/x)", "5", "inf", 0},
    {"x/log(x^log(x^(log(2)/log(x))))", "inf", "inf", 0},
    {"exp(exp(2*log(x^5+x)*log(log(x))))/exp(exp(10*log(x)*log(log(x))))", "inf", "inf", 0},
    {"exp(exp(5/2*x^(-5/7)+21/8*x^(6/11)+2*x^(-8)"
     "+54/17*x^(49/45)))^8/log(log(-log(4/3*x^(-5/14))))^(7/6)",
     "inf", "inf", 0},
    {"(exp(4*x*exp(-x)/(1/exp(x)+1/exp(2*x^2/(x+1))))-exp(x))/exp(x)^4", "1", "inf", 0},
    {"exp(x*exp(-x)/(exp(-x)+exp(-2*x^2/(x+1))))/exp(x)", "1", "inf", 0},
    {"exp(exp(-x/(1+exp(-x))))*exp(-x/(1+exp(-x/(1+exp(-x)))))"
     "*exp(exp(-x+exp(-x/(1+exp(-x)))))/exp(-x/(1+exp(-x)))^2-exp(x)+x",
     "2", "inf", 0},
    {"log(x)*(log(log(x)+log(log(x)))-log(log(x)))/log(log(x)+log(log(log(x))))", "1", "inf", 0},
    {"exp(log(log(x+exp(log(x)*log(log(x)))))/log(log(log(exp(x)+x+log(x)))))", "e", "inf", 0},
    {"exp(x)*(sin(1/x+exp(-x))-sin(1/x+exp(-x^2)))", "1", "inf", 0},
    {"(erf(x-exp(-exp(x)))-erf(x))*exp(exp(x))*exp(x^2)", "-2/sqrt(pi)", "inf", 0},
    {"exp(exp(x))*(exp(sin(1/x+exp(-exp(x))))-exp(sin(1/x)))", "1", "inf", 0},
    {"exp(x)*(gamma(x+exp(-x))-gamma(x))", "inf", "inf", 0},
    {"exp(exp(digamma(digamma(x))))/x", "exp(-1/2)", "inf", 0},
    {"exp(exp(digamma(log(x))))/x", "exp(-1/2)", "inf", 0},
    {"digamma(digamma(digamma(x)))", "inf", "inf", 0},
    {"lgamma(lgamma(x))", "inf", "inf", 0},
    {"((gamma(x+1/gamma(x))-gamma(x))/log(x)-cos(1/x))*x*log(x)", "-1/2", "inf", 0},
    {"x*(gamma(x-1/gamma(x))-gamma(x)+log(x))", "1/2", "inf", 0},
    {"(gamma(x+1/gamma(x))-gamma(x))/log(x)", "1", "inf", 0},
    {"gamma(x+1)/sqrt(2*pi)-exp(-x)*(x^(x+1/2)+x^(x-1/2)/12)", "inf", "inf", 0},
    {"exp(exp(exp(digamma(digamma(digamma(x))))))/x", "0", "inf", 0},
    {"exp(gamma(x-exp(-x))*exp(1/x))-exp(gamma(x))", "inf", "inf", 0},
    {"(ei(x-exp(-exp(x)))-ei(x))*exp(-x)*exp(exp(x))*x", "-1", "inf", 0},
    {"exp((log(2)+1)*x)*(zeta(x+exp(-x))-zeta(x))", "-log(2)", "inf", 0},
    {"log(gamma(gamma(x)))/exp(x)", "inf", "inf", 0},
    {"max(x,exp(x))/log(min(exp(-x),exp(-exp(x))))", "-1", "inf", 0},
    {.f = NULL}};

static const example others[] = {
    {"x*(e-(1+1/x)^x)", "e/2", "inf", 0},
    {"(sin(tan(x))-tan(sin(x)))/x^7", "-1/30", "0", 0},
    {"log(log(x))/log(x)", "0", "inf", 0},
    {"1/x", "inf", "0", 1},
    {"1/x", "-inf", "0", -1},
    {"1/x^2", "inf", "0", 0},
    {"x*sin(1/x)", "0", "0", 0},
    {"floor(x)", "1", "2", -1},
    {"x*floor(1/x)", "1", "0", 0},
    {"x*(2+sin(x))", "inf", "inf", 0},
    {"sin(x)^2+cos(x)^2", "1", "inf", 0},
    {"sin(sqrt(x+1))-sin(sqrt(x))", "0", "inf", 0},
    {"min(x,x+sin(x))/x", "1", "inf", 0},
    {"zeta(x)-1/(x-1)", "euler", "1", 0},
    {"(besselk(0,x+exp(-x))/besselk(0,x)-1)*exp(x)", "-1", "inf", 0},
    {"gamma(x+2)^(1/(x+1))-gamma(x+1)^(1/x)", "1/e", "inf", 0},
    {"(gamma(x+exp(-x))-2*gamma(x)+gamma(x-exp(-x)))*exp(2*x)/gamma(x)/log(x)^2", "1", "inf", 0},
    {"1/(exp(1/x+exp(-x))-exp(1/x))-1/(exp(-x)*exp(1/x))", "-1/2", "inf", 0},
    {"(exp(1/x)*sinh(x)-exp(1/x)*cosh(x))*exp(x)", "-1", "inf", 0},
    {"log(log(log(log(x))))/log(log(log(log(x^2))))", "1", "inf", 0},
    {"x^(1/10^30)-log(x)^1000", "inf", "inf", 0},
    {"(x+1)^1000/((x+1)^1000+1)", "1", "-inf", 0},
    {"x^sqrt(2)*(1+1/x)^pi-x^sqrt(2)-pi*x^(sqrt(2)-1)", "0", "inf", 0},
    {"exp(x/log(x+1))/exp(x/log(x))", "1", "inf", 0},
    {.f = NULL}};

static const example sides[] = {{"sqrt(x)", "0", "0", 0},
                                {"x*log(x)", "0", "0", 0},
                                {"x^x", "1", "0", 0},
                                {"log2(-x)", "-inf", "0", 0},
                                {"atanh(x)", "inf", "1", 0},
                                {"acos(x)/sqrt(1-x)", "sqrt(2)", "1", 0},
                                {"besselk(0,x)+log(x)", "log(2)-euler", "0", 0},
                                {"besselj(1/2,x)/sqrt(abs(x))", "sqrt(2/pi)", "0", 0},
                                {"1/floor(x)", "-1", "0", 0},
                                {"besselj(1,x)/abs(x)", "none", "0", 0},
                                {"x^(1/x)", "refused", "0", 0},
                                {"x^(floor(x)+3)+sign(x)", "refused", "0", 0},
                                {"sqrt(x)", "refused", "0", -1},
                                {"sqrt(-x^2)", "refused", "0", 0},
                                {"sqrt(x+abs(x))+sign(x)", "none", "0", 0},
                                {.f = NULL}};

static const example without_limit[] = {{"sin(x)", "none", "inf", 0},
                                        {"1/x", "none", "0", 0},
                                        {"sin(1/x)", "none", "0", 0},
                                        {"floor(x)", "none", "2", 0},
                                        {"x-floor(x)", "none", "inf", 0},
                                        {"exp(1/x)", "none", "0", 0},
                                        {"sign(x)/10^100", "none", "0", 0},
                                        {"x*(1+sin(x))", "none", "inf", 0},
                                        {"x*tan(x)", "none", "inf", 0},
                                        {"sin(x)+sin(2*x)", "none", "inf", 0},
                                        {"cos(pi*floor(x))", "none", "inf", 0},
                                        {"sqrt(x)*besselj(0,x)", "none", "inf", 0},
                                        {"sin(log(log(x)))", "none", "inf", 0},
                                        {"1+sin(x)/10^100", "none", "inf", 0},
                                        {.f = NULL}};

static ds_found_limit within(double steps, ds_pool *pool, ds_expr f, ds_expr point, int side) {
    ds_meter meter;
    ds_meter_open(&meter, steps, (ds_progress){NULL, NULL});
    ds_found_limit res = ds_limit_of(pool, f, ds_var(pool), point, side);
    res.status = ds_meter_close(&meter, res.status);
    return res;
}

static int is_limit(ds_pool *pool, ds_found_limit got, const char *want) {
    if (strcmp(want, "none") == 0 || strcmp(want, "refused") == 0)
        return got.status == (want[0] == 'n' ? DESINC_REFUTED : DESINC_UNDECIDED);
    if (got.status != DESINC_OK || got.infinite != ds_infinite_sign(want))
        return 0;
    return got.infinite || (arb_overlaps(&got.value->value, &ds_number(pool, want)->value) &&
                            mag_cmp_2exp_si(arb_radref(&got.value->value), -100) < 0);
}

static void check_all(const example *list) {
    int faults = 0;
    for (const example *x = list; x->f; x++) {
        trial p = {.pool = ds_pool_new()};
        ds_expr f = parsed(&p, ds_copy(x->f));
        assert_non_null(f);
        int infinite = ds_infinite_sign(x->point);
        ds_found_limit got = within(STEPS, p.pool, f, infinite ? NULL : ds_number(p.pool, x->point),
                                    infinite ? infinite : x->side);
        if (!is_limit(p.pool, got, x->limit))
            print_error("fault %d: %s at %s is not %s\n", ++faults, x->f, x->point, x->limit);
        flint_free(p.log);
        ds_pool_free(p.pool);
    }
    assert_int_equal(faults, 0);
}

static void the_examples_of_gruntz(void **state) {
    (void)state;
    check_all(gruntz);
}

static void other_limits(void **state) {
    (void)state;
    check_all(others);
}

static void a_side_is_left_out_only_if_it_has_no_values(void **state) {
    (void)state;
    check_all(sides);
}

static void limits_that_do_not_exist(void **state) {
    (void)state;
    check_all(without_limit);
}

static int one_series(trial *p) {
    ds_drop drop = {random_part(p, p->x), another(p, &any_formula)};
    if (random_below(&p->seed, 2) && drop.part->kid[0])
        drop.value = drop.part->kid[0];
    ds_drop_series series =
        ds_series_in_part(p->pool, p->x, drop, 1 + (int)random_below(&p->seed, 3));
    ds_expr sum = ds_add(p->pool, series.polynomial, series.remainder);
    int tested = 0;
    while (next_point(p))
        if (arb_is_positive(p->t))
            tested |= agrees(p, sum, p->x, "Taylor's theorem");
    return tested;
}

static void a_series_in_a_part_encloses_the_formula(void **state) {
    (void)state;
    try_contract(one_series, &any_formula, 600, 30);
}

/* Whether the formula is seen to have all but stopped moving, on this side of t, at `want`. */
static int settles(trial *p, int side) {
    return plain_beside(p->got, p->typed, p->t, side, NEAR_BITS) == PLAIN_VALUE &&
           plain_beside(p->want, p->typed, p->t, side, NEARER_BITS) == PLAIN_VALUE &&
           acb_rel_one_accuracy_bits(p->got) > 90 && acb_rel_one_accuracy_bits(p->want) > 90 &&
           !are_apart(p->got, p->want, 40);
}

static int one_side(trial *p, int side) {
    ds_found_limit got = within(RANDOM_STEPS, p->pool, p->typed, point_of(p), side);
    if (ds_is_undefined_near(p->pool, p->typed, ds_var(p->pool), (ds_end){point_of(p), side < 0}))
        require(p, plain_beside(p->want, p->typed, p->t, side, NEARER_BITS) != PLAIN_VALUE,
                "a side with values is left out");
    if (got.status == DESINC_UNDECIDED || !settles(p, side))
        return 0;
    require(p, got.value != NULL, "there is a finite limit");
    if (got.value)
        acb_set_arb(p->got, &got.value->value);
    require(p, !are_apart(p->got, p->want, 30), "the limit is another");
    return 1;
}

static int one_formula(trial *p) {
    int tested = 0;
    while (next_point(p))
        tested |= one_side(p, random_below(&p->seed, 2) ? 1 : -1);
    return tested;
}

static void random_limits_agree_with_nearby_values(void **state) {
    (void)state;
    try_contract(one_formula, &any_formula, 150, 60);
}

/* Each of these rises, and none as fast as the step below falls. */
static const grammar rising = {
    (const char *const[]){"t", "t+1", "t^2", "log(t)", "exp(t)", "gamma(t)", "ei(t)", "sinh(t)",
                          "digamma(t)", "t^t", "besseli(1,t)", NULL},
    (const char *const[]){"A+B", "A*B", "log(1+A)", "sqrt(A)", "A^3", "A-1/B", "lgamma(A)", NULL},
    3};

static int one_quotient(trial *p) {
    ds_pool *pool = p->pool;
    ds_expr t = ds_var(pool), step = ds_exp(pool, ds_neg(pool, ds_exp(pool, t)));
    ds_expr rise = ds_sub(pool, ds_substitute(pool, p->x, ds_add(pool, t, step)), p->x);
    ds_expr quotient = ds_div(pool, rise, ds_mul(pool, step, ds_derivative(pool, p->x, t)));
    ds_found_limit got = within(RANDOM_STEPS, pool, quotient, NULL, 1);
    require(p, got.status == DESINC_UNDECIDED || is_limit(pool, got, "1"), "the limit is not 1");
    return got.status == DESINC_OK;
}

static void a_difference_quotient_tends_to_the_derivative(void **state) {
    (void)state;
    try_contract(one_quotient, &rising, 60, 75);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_examples_of_gruntz),
        cmocka_unit_test(other_limits),
        cmocka_unit_test(a_side_is_left_out_only_if_it_has_no_values),
        cmocka_unit_test(limits_that_do_not_exist),
        cmocka_unit_test(a_series_in_a_part_encloses_the_formula),
        cmocka_unit_test(random_limits_agree_with_nearby_values),
        cmocka_unit_test(a_difference_quotient_tends_to_the_derivative),
    };
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
