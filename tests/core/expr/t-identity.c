/* Identities that the normal form must prove, and their false neighbours, in x, y and z. */
#include "core/expr/formula.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"
#include "support/check.h"

static ds_expr formula(ds_pool *pool, const char *text) {
    ds_binding names[] = {{"x", ds_variable(pool, 0)},
                          {"y", ds_variable(pool, 1)},
                          {"z", ds_variable(pool, 2)},
                          {NULL, NULL}};
    ds_expr x = ds_formula(pool, text, names);
    assert_non_null(x);
    return ds_runnable(pool, x);
}

/* On the whole domain if `near` is NULL, and else around that x. */
static int is_proved(const char *text, const char *near) {
    ds_pool *pool = ds_pool_new();
    ds_expr x = formula(pool, text);
    arb_t box;
    arb_init(box);
    if (near) {
        arb_set(box, &formula(pool, near)->value);
        arb_add_error_2exp_si(box, -60);
    }
    int res =
        near ? ds_vanishes_in(x, box, 1) : ds_is_identically(x, &ds_integer(pool, 0)->rational, 1);
    arb_clear(box);
    ds_pool_free(pool);
    return res;
}

static int count_wrong(const char *const *texts, const char *near, int expected) {
    int wrong = 0;
    for (; *texts; texts++)
        if (is_proved(*texts, near) != expected) {
            print_message("%s: %s\n", expected ? "missed" : "FALSE PROOF", *texts);
            wrong++;
        }
    return wrong;
}

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

static void identities_hold_on_their_whole_domain(void **state) {
    (void)state;
    const char *const *texts = LIST(
        "sin(2*x)-2*sin(x)*cos(x)", "cos(x+y)-cos(x)*cos(y)+sin(x)*sin(y)",
        "sin(x)-sin(y)-2*cos((x+y)/2)*sin((x-y)/2)", "cos(5*x)-16*cos(x)^5+20*cos(x)^3-5*cos(x)",
        "tan(x+y)-(tan(x)+tan(y))/(1-tan(x)*tan(y))", "tan(x/2)-sin(x)/(1+cos(x))",
        "sec(x)^2-tan(x)^2-1", "csc(x)-cot(x)-tan(x/2)", "sin(x+pi/2)-cos(x)", "cos(pi-x)+cos(x)",
        "sin(x+pi/3)-sin(x)/2-sqrt(3)/2*cos(x)", "sin(x)+cos(x)-sqrt(2)*sin(x+pi/4)",
        "sin(x)+sin(x+2*pi/3)+sin(x+4*pi/3)", "sin(sin(x)^2+cos(x)^2)-sin(1)",
        "cos(sin(2*x))-cos(2*cos(x)*sin(-x))", "tanh(x+y)-(tanh(x)+tanh(y))/(1+tanh(x)*tanh(y))",
        "cosh(x)^2-sinh(x)^2-1", "coth(x/2)-coth(x)-csch(x)", "expm1(2*x)-expm1(x)*(exp(x)+1)",
        "exp(x/2)*exp(x/3)*exp(x/6)-exp(x)", "exp(x/(x+1))*exp(1/(x+1))-e",
        "exp(1/x+1/y)-exp(1/x)*exp(1/y)", "exp(x*y)-exp(x)^y", "2^x*3^x-6^x", "4^x-2^(2*x)",
        "x^y*x-x^(y+1)", "(x*y)^z-x^z*y^z", "log(x*y)-log(x)-log(y)", "log(x/y)+log(y)-log(x)",
        "log(x^2)-2*log(abs(x))", "log(sqrt(x))-log(x)/2", "exp(3*log(x)/2)-x*sqrt(x)",
        "log1p(exp(x))-x-log1p(exp(-x))", "log(x+sqrt(1+x^2))+log(sqrt(1+x^2)-x)",
        "sqrt(x*y)-sqrt(x)*sqrt(y)", "(sqrt(x)-sqrt(y))^2-x-y+2*sqrt(x*y)", "sqrt(x^2)-abs(x)",
        "abs(x*y)-abs(x)*abs(y)", "abs(x-y)-abs(y-x)", "max(x,y)+min(x,y)-x-y",
        "max(x,y)*min(x,y)-x*y", "sqrt(x)*x^(1/3)-x^(5/6)", "sqrt(1-x^2)-sqrt(1-x)*sqrt(1+x)",
        "sqrt(exp(x))-exp(x/2)", "sqrt(1+sinh(x)^2)-cosh(x)", "sin(asin(x))-x",
        "cos(asin(x))-sqrt(1-x^2)", "tan(atan(x))-x", "cos(2*acos(x))-2*x^2+1",
        "sin(atan(x))-x/sqrt(1+x^2)", "sinh(asinh(x))-x", "asinh(sinh(x))-x", "cosh(acosh(x))-x",
        "tanh(atanh(x))-x", "asinh(x)-log(x+sqrt(1+x^2))", "asin(x)+acos(x)-pi/2",
        "atanh(x)-log((1+x)/(1-x))/2", "x*sinc(x)-sin(x)", "sinc(x)-sin(x)/x", "erf(x)+erfc(x)-1",
        "erf(x+y)-erf(y+x)", "gamma(x)*gamma(1-x)-pi/sin(pi*x)", "gamma(x-x+1/2)-gamma(y-y+1/2)",
        "gamma(x+1)-x*gamma(x)", "gamma(x)*x*(x+1)*(x+2)-gamma(x+3)",
        "lgamma(x+1)-lgamma(x)-log(x)", "digamma(x+1)-digamma(x)-1/x",
        "polygamma(1,x)-polygamma(1,x+1)-1/x^2", "lambertw(x)*exp(lambertw(x))-x",
        "(1+x)^1000-(1+x)^1000*(x+1-x)", "x^3+y^3+z^3-3*x*y*z-(x+y+z)*(x^2+y^2+z^2-x*y-y*z-z*x)");
    assert_int_equal(count_wrong(texts, NULL, 1), 0);
}

static void constants_are_exact(void **state) {
    (void)state;
    const char *d_L_twice = "acos(sqrt(2/(1+sqrt(1+(2*pi/log(e/(e-1)))^2))))"
                            "-asin(sqrt((log(e/(e-1))/(2*pi))^2+1)-log(e/(e-1))/(2*pi))";
    const char *const *texts = LIST(
        "lambertw(e)-1", "lambertw(2*log(2))-log(2)", "lambertw(-log(2)/2)+log(2)",
        "4*atan(1/5)-atan(1/239)-pi/4", "atan(2)+atan(3)-3*pi/4", "asin(1/2)-pi/6",
        "acos(-1/2)-2*pi/3", "sqrt(5+2*sqrt(6))-sqrt(2)-sqrt(3)", "cos(pi/5)-(1+sqrt(5))/4",
        "cos(pi/7)-cos(2*pi/7)+cos(3*pi/7)-1/2", "cos(pi/9)*cos(2*pi/9)*cos(4*pi/9)-1/8",
        "(2+sqrt(5))^(1/3)-(sqrt(5)-2)^(1/3)-1", "log(12)-2*log(2)-log(3)", "asinh(3/4)-log(2)",
        "tan(pi/12)-2+sqrt(3)", "asin(sin(3))-pi+3", "gamma(7/3)-4/9*gamma(1/3)", d_L_twice);
    assert_int_equal(count_wrong(texts, NULL, 1), 0);
    texts = LIST("lambertw(-log(2)/2)+2*log(2)", "atan(2)+atan(3)+pi/4", "asin(sin(3))-3",
                 "sqrt(5-2*sqrt(6))-sqrt(2)+sqrt(3)", "exp(pi*sqrt(163))-640320^3-744",
                 "tanh(1000)-1", "lambertw(e+1e-200)-1", "sqrt(1+1e-200)-1", "sin(pi+1e-200)");
    assert_int_equal(count_wrong(texts, NULL, 0), 0);
}

/* Each holds near 1/2, and is false near the point that follows it. */
static const char *const partial[][2] = {{"sqrt(x^2)-x", "-1"},
                                         {"abs(x)-x", "-1"},
                                         {"asin(sin(x))-x", "2"},
                                         {"acos(cos(x))-x", "-1"},
                                         {"atan(tan(x))-x", "2"},
                                         {"acosh(cosh(x))-x", "-1"},
                                         {"atan(x)+atan(1/x)-pi/2", "-1"},
                                         {"2*atan(x)-atan(2*x/(1-x^2))", "2"},
                                         {"2*asin(x)-asin(2*x*sqrt(1-x^2))", "9/10"},
                                         {"acos(x)-asin(sqrt(1-x^2))", "-1/2"},
                                         {"sqrt((1-cos(x))/2)-sin(x/2)", "7"},
                                         {"sqrt(1-sin(x)^2)-cos(x)", "2"},
                                         {"sqrt(x^2/(1+x^2))-x/sqrt(1+x^2)", "-1"},
                                         {"(x^2)^(3/2)-x^3", "-1"},
                                         {"(x^2)^pi-abs(x)^(2*pi-1)*x", "-1"},
                                         {"exp(log(x^2)/2)-x", "-1"},
                                         {"sqrt(x+1-2*sqrt(x))-1+sqrt(x)", "2"},
                                         {"lambertw(x*exp(x))-x", "-2"},
                                         {"max(x,0)-x", "-1"},
                                         {"sqrt(x^2*(x+2))-x*sqrt(x+2)", "-1"}};

static void a_partial_identity_is_proved_only_where_it_holds(void **state) {
    (void)state;
    int wrong = 0;
    for (size_t k = 0; k < sizeof partial / sizeof *partial; k++) {
        const char *const *text = LIST(partial[k][0]);
        wrong += count_wrong(text, "1/2", 1) + count_wrong(text, partial[k][1], 0) +
                 count_wrong(text, NULL, 0);
    }
    assert_int_equal(wrong, 0);
}

/* Each is false at just one point of its domain, or on a curve. */
static void a_single_point_counts(void **state) {
    (void)state;
    const char *const *texts =
        LIST("sqrt(x)+sqrt(-x)+1", "sign(x)^2-1", "(sinc(abs(x)-x)-1)*(abs(x)-x)",
             "sqrt(x^2*(x-1))*0+abs(x-1)-(x-1)", "sqrt(y^2*x)^2*0+abs(x)-x",
             "sqrt(x*y)*0+abs(x)*y-x*abs(y)+abs(x)-x", "sin(x)-sin(y)", "exp(x*y)-exp(x)*exp(y)");
    assert_int_equal(count_wrong(texts, NULL, 0), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(identities_hold_on_their_whole_domain),
        cmocka_unit_test(constants_are_exact),
        cmocka_unit_test(a_partial_identity_is_proved_only_where_it_holds),
        cmocka_unit_test(a_single_point_counts)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
