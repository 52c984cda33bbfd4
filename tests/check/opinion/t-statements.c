/* True statements pass the second opinion, and false ones end in status 70. */
#include "support/check.h"

#include "check/answer/opinion.h"
#include "check/approximant/opinion.h"
#include "check/doubles/table.h"
#include "check/opinion/opinion.h"
#include "core/base/text.h"

#define ALL(interval) "For all real t in the open interval " interval ",\n    "
#define FILLED ",\nwith removable singularities filled in by their limits.\n"
#define LET(f) "Let f(t) = " f ".\n"
#define ON(interval) "Then on the open interval " interval ",\n    "
#define INTEGRAL(ends) "Then the integral I of f from " ends " exists, and\n    "
#define TRIANGLE                                                                                   \
    "Let f(x, y) = x*y.\nThen over all real x in [0, 1] and y in [0, 1] such that x+y <= 1,\n    "
#define SERIES(f) "Let C = sum(" f ",n,1,inf).\nThen\n    "
#define PRIMITIVE "Let P(t) be the integral of f from -1 to t.\n"

static desinc_status opinion_on(const char *statement) {
    arb_t one;
    arb_init(one);
    arb_one(one);
    desinc_status status =
        ds_second_opinion(statement, &(ds_hints){.cuts = one, .cut_count = 1, .steps = 50000});
    arb_clear(one);
    return status;
}

static void true_statements(void **state) {
    (void)state;
    static const char *const statements[] = {
        ALL("(0, inf)") "sin(t) < t.\n",
        ALL("(-inf, inf)") "1+t <= exp(t).\n",
        ALL("(1, inf)") "gamma(exp(t)) > 0 > -zeta(exp(exp(t))).\n",
        ALL("(pi, pi+1e-300)") "sin(t) < 0.\n",
        ALL("(-1, 1)") "sin(t)/t <= 1" FILLED,
        ALL("(-1, 1)") "t*log(abs(t)) < 1" FILLED,
        ALL("(-inf, inf)") "a > u-u,\nwhere a = x*2, x = t^2+1, u = (t+sqrt(t^2+4))/2.\n",
        "For all real y in the open interval (0, 1),\n    y^2 < y.\n",
        "At t = 0, in the open interval (-inf, inf),\n    1+t < exp(t)\nis false.\n",
        TRIANGLE "inf f = 0,\n    0.24 <= sup f <= 0.25.\n",
        LET("sin(t)") ON("(-inf, inf)") "-1 <= inf f <= -1,\n    1 <= sup f <= 1.\n",
        LET("1/abs(t)") ON("(-1, 1) without t = 0") "1 <= inf f <= 1,\n    sup f = inf.\n",
        LET("1/(t-floor(t))") ON("(-inf, inf) without t = 5, 11/2 and their shifts by multiples "
                                 "of 1") "1 <= inf f <= 1,\n    sup f = inf.\n",
        LET("t+log(1-t)") "Then where f is defined in the open interval (-inf, inf),\n"
                          "    inf f = -inf,\n    sup f = inf.\n",
        SERIES("1/n^2") "1.6449 <= C <= 1.645.\n",
        SERIES("(-1)^n/n") "-0.6932 <= C <= -0.6931.\n",
        SERIES("(n-200.5)/2^n") "-198.5 <= C <= -198.5.\n",
        "Let C = pi+i.\nThen\n    3.14 <= Re C <= 3.15,\n    1 <= Im C <= 1.\n",
        LET("floor(3*t)") "Then f(t) = 1/2 has no solution in the open interval (-1, 1).\n",
        LET("tan(t)") "Then f(t) = 0 has no solution in the open interval (1, 2).\n",
        LET("t^2") "Then f(t) = 2 has exactly 2 solutions in the open interval (-inf, inf), one "
                   "in each of\n    [-1.42, -1.41],\n    [1.41, 1.42].\n",
        LET("1") PRIMITIVE "Then P(t) = 1 has exactly one solution in the open interval (-1, 2), "
                           "which lies in\n    [0, 0].\n",
        LET("abs(t)") INTEGRAL("1 to -1") "-1 <= I <= -1.\n",
        LET("sin(t)/t") INTEGRAL("inf to -inf") "-3.15 <= I <= -3.14.\n",
        LET("i*sqrt(t)") INTEGRAL("-1 to 0") "-0.67 <= Re I <= -0.66,\n    0 <= Im I <= 0.\n",
        "Let g be the function that the callback encloses.\n" ALL("(0, 1)") "g(t) < 0.\n"};
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++)
        if (opinion_on(statements[i]) != DESINC_OK)
            fail_msg("%s%s", statements[i], desinc_message());
}

static void false_statements(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {ALL("(1, inf)") "cos(t)+1/2+1e30/t > 0.\n", "false at t = "},
        {ALL("(-inf, -1)") "(sin(t)^2-1/2)^2-1/t > 1e-200.\n", "false at t = [-"},
        {SERIES("1/n^2") "1.6 <= C <= 1.64.\n", "no value between the bounds"},
        {SERIES("(-1)^n/n") "-0.68 <= C <= -0.6.\n", "no value between the bounds"},
        {SERIES("(-1)^n/n") "-0.8 <= C <= -0.71.\n", "no value between the bounds"},
        {SERIES("1/(n*log(n+1))") "0 <= C <= 4.\n", "no value between the bounds"},
        {SERIES("1/(n-7)^2") "0 <= C <= 100.\n", "no value between the bounds"},
        {"Let C = pi.\nThen\n    3.15 <= C <= 3.16.\n", "no value between the bounds"},
        {LET("t") ON("(0, 1)") "0.5 <= sup f <= 0.6.\n", "outside its range"},
        {TRIANGLE "inf f = 0,\n    0.1 <= sup f <= 0.2.\n", "outside its range at x = "},
        {ALL("(1, 2)") "t-1 > 1e-100.\n", "false at t = "},
        {ALL("(0, 2)") "-1 < 0 < abs(t-1).\n", "false at t = 1."},
        {ALL("(-1, 1)") "floor(sin(t)/t) < 1/2" FILLED, "false at t = 0."},
        {ALL("(-1, 1)") "sign(diff(t*abs(t))) > 0" FILLED, "false at t = 0."},
        {ALL("(1/2, 3/2)") "diff(min(floor(t),1/2)) < 1.\n", "no real value at t = 1."},
        {ALL("(-1, 1)") "sqrt(t) > -1" FILLED, "no real value"},
        {ALL("(0, 1)") "a > 0,\nwhere a = x*2.\n", "from 'x*2.' on"},
        {ALL("(0, 1)") "a > 0,\nwhere a = b, b = a.\n", "cannot read"},
        {ALL("(0, 1)") "t(null)0 > 0.\n", "cannot read"},
        {ALL("(0, 1)") "gamma_rest(0,t) > 0.\n", "cannot read"},
        {"At t = 1, in the open interval (0, 2),\n    t < 2\nis false.\n", "true at the witness"},
        {"At t = 2, in the open interval (0, 2),\n    t < 2\nis false.\n", "hold the witness"},
        {LET("atan(t)") ON("(0, inf)") "inf f = 0,\n    1.5 <= sup f <= 1.57.\n", "its range"},
        {LET("1/abs(t)") ON("(-1, 1)") "1 <= inf f <= 1,\n    sup f = inf.\n", "no real value"},
        {LET("t^2") "Then f(t) = 0 has no solution in the open interval (-1, 1).\n", "at t = 0."},
        {LET("t^2") "Then f(t) = 2 has exactly one solution in the open interval (-inf, inf), "
                    "which lies in\n    [1.41, 1.42].\n",
         "not listed"},
        {LET("t") "Then f(t) = 2 has exactly one solution in the open interval (0, 1), which lies "
                  "in\n    [0.5, 0.6].\n",
         "no solution in the bracket"},
        {LET("t+1-sign(t)^2") PRIMITIVE
         "Then P(t) = -1/4 has no solution in the open interval (-1, 2).\n",
         "not listed"},
        {LET("abs(t)") INTEGRAL("-1 to 1") "-6 <= I <= -1.\n", "miss the integral"},
        {LET("i*t") INTEGRAL("0 to 1") "0 <= Re I <= 0,\n    1 <= Im I <= 2.\n", "miss"},
        {LET("exp(-t)*sqrt(1e9-t)") INTEGRAL("0 to inf") "1 <= I <= 1e9.\n", "no real value"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (opinion_on(cases[i][0]) == DESINC_OK)
            fail_msg("not stopped: %s", cases[i][0]);
        assert_fails(opinion_on(cases[i][0]), DESINC_CONTRADICTED, cases[i][1]);
    }
}

static void no_part_of_a_statement_is_taken_for_the_whole(void **state) {
    (void)state;
    char text[] = ALL("(0, 1)") "a+zero(tau-1,0,2) > diff(min(t,2),2),\nwhere a = 1.5e3*t.\n";
    assert_ok(opinion_on(text));
    for (size_t length = sizeof text - 3; length > 0; length--) {
        text[length] = '\0';
        assert_fails(opinion_on(text), DESINC_CONTRADICTED, "cannot read");
    }
}

static void a_contradicted_answer_is_withheld(void **state) {
    (void)state;
    desinc_answer *a = ds_answer_new(DESINC_INEQUALITY, NULL), *res = a;
    a->statement = ds_copy(ALL("(-inf, inf)") "t^2 > 0.\n");
    assert_fails(ds_answer_finish(&res, a, DESINC_OK), DESINC_CONTRADICTED, "fault in desinc");
    assert_null(res);
    assert_int_equal(DESINC_CONTRADICTED, 70);
}

/* An approximant and its table are made to print another function than the one that they hold. */
static void expect_mismatch(int primitive, const char *other) {
    desinc_options *options = desinc_options_new();
    desinc_function *f = NULL;
    desinc_approx *a = NULL;
    desinc_table *table = NULL;
    assert_ok(desinc_options_set_interval(options, "0", "1"));
    desinc_options_set_primitive(options, primitive);
    assert_ok(desinc_function_parse(&f, "exp(t)"));
    assert_ok(desinc_approx_build(&a, f, options));
    assert_ok(desinc_table_build(&table, a, NULL, NULL));
    ds_replace(&table->expression, other);
    assert_fails(ds_table_opinion(table), DESINC_CONTRADICTED, "error bound is false at t = ");
    desinc_function_free(a->f);
    assert_ok(desinc_function_parse(&a->f, other));
    assert_fails(ds_approx_release(&a, DESINC_OK), DESINC_CONTRADICTED, "error bound is false");
    assert_null(a);
    desinc_table_free(table);
    desinc_function_free(f);
    desinc_options_free(options);
}

static void approximants_and_tables(void **state) {
    (void)state;
    expect_mismatch(0, "exp(t)+1e-12");
    expect_mismatch(1, "exp(t)+1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(true_statements), cmocka_unit_test(false_statements),
        cmocka_unit_test(no_part_of_a_statement_is_taken_for_the_whole),
        cmocka_unit_test(a_contradicted_answer_is_withheld),
        cmocka_unit_test(approximants_and_tables)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
