/* Tolerances, guarantees, special values and batches. */
#include <fenv.h>
#include <stdlib.h>

#include "check/doubles/cases.h"

static void named_tolerance(char *res, size_t size) {
    const char *words = "the best possible is ", *found = strstr(desinc_message(), words);
    assert_non_null(found);
    snprintf(res, size, "%s", found + strlen(words));
}

/* half_ulp is that of the function's largest values, which no table can beat. */
static void check_best(const char *expression, const char *asked, double half_ulp) {
    desinc_table *table = NULL;
    char best[64];
    assert_fails(table_for(&table, (problem){.expression = expression, asked}), DESINC_UNDECIDED,
                 asked);
    assert_null(table);
    named_tolerance(best, sizeof best);
    assert_true(strtod(best, NULL) > half_ulp && strtod(best, NULL) < 1.12 * half_ulp);
    CHECK(expression, best);
}

static void the_best_tolerance_works(void **state) {
    (void)state;
    check_best(F2, "1e-1000", 0x1p-56);
    check_best("1000*sech(t-300)", "1e-15", 0x1p-44);
    check_best("2^900*3/(1+t^4)", "1", 0x1p848);
    check_best("2^-700*3/(1+t^4)", "1e-300", 0x1p-752);
    desinc_table *table = NULL;
    assert_fails(table_for(&table, (problem){.expression = "1e400/(1+t^4)", "1e390"}),
                 DESINC_UNDECIDED, "too large for doubles");
}

static void a_given_approximant_sets_the_best(void **state) {
    (void)state;
    desinc_approx *a = approx_with(F2, options_for((problem){.tolerance = "1e-8"}));
    desinc_table *table = NULL, *unasked = NULL;
    char best[64];
    assert_fails(desinc_table_build(&table, a, "-1", NULL), DESINC_INVALID, "positive");
    assert_fails(desinc_table_build(&table, a, "1e-15", NULL), DESINC_UNDECIDED, "bound is");
    named_tolerance(best, sizeof best);
    assert_true(strtod(best, NULL) < 1.1e-8);
    assert_ok(desinc_table_build(&table, a, best, NULL));
    assert_ok(desinc_table_build(&unasked, a, NULL, NULL));
    desinc_approx_free(a);
    check_table(table, F2, best);
    check_table(unasked, F2, best);
    desinc_table_free(table);
    desinc_table_free(unasked);
}

static desinc_approx *by_theorem(const char *k_minus, const char *k_plus) {
    desinc_options *options = desinc_options_new();
    assert_ok(desinc_options_set_hypotheses(options, "1.17", "1", "1", k_minus, k_plus));
    assert_ok(desinc_options_set_n(options, 30));
    return approx_with(F2, options);
}

static void guarantees_carry_over(void **state) {
    (void)state;
    desinc_table *table = NULL;
    desinc_approx *a = by_theorem(NULL, NULL);
    assert_fails(desinc_table_build(&table, a, "1", NULL), DESINC_UNDECIDED, "no bound");
    desinc_approx_free(a);
    a = by_theorem("11.3", "1.9");
    assert_ok(desinc_table_build(&table, a, NULL, NULL));
    assert_int_equal(desinc_table_guarantee(table), DESINC_CONDITIONAL);
    for (slong i = 0; i < 3; i++)
        assert_string_equal(desinc_table_assumption(table, i), desinc_approx_assumption(a, i));
    assert_null(desinc_table_assumption(table, 3));
    check_table(table, F2, "1e-6");
    desinc_approx_free(a);
    desinc_table_free(table);
}

static void constants_are_exact(void **state) {
    (void)state;
    static const double points[] = {-HUGE_VAL, -DBL_MAX, -0.0, 0, DBL_TRUE_MIN, 7, HUGE_VAL};
    for (int value = 0; value < 4; value += 3) {
        desinc_table *table = NULL;
        assert_ok(table_for(&table, (problem){.expression = value ? "3" : "0", "1e-15"}));
        for (int i = 0; i < 7; i++)
            assert_true(desinc_table_eval(table, points[i]) == value);
        desinc_table_free(table);
    }
}

/* Any length, in place, with special values anywhere: the same bits as one point at a time. */
static void batches_match_points(void **state) {
    (void)state;
    enum { MOST = 200 };
    static const double special[] = {NAN, HUGE_VAL, -HUGE_VAL, -1, -0.0, DBL_TRUE_MIN, DBL_MAX};
    desinc_table *table = NULL;
    assert_ok(table_for(&table, (problem){"sqrt(t)/(1+t^2)", "1e-9", "0", "inf", NULL}));
    for (int i = 0; i < 7; i++) {
        double got = desinc_table_eval(table, special[i]), plain = 1;
        ds_table_eval_portable(&plain, table, special + i, 1);
        int outside = isnan(special[i]) || special[i] < 0;
        assert_true(outside ? isnan(got) && isnan(plain) : got == 0 && plain == 0);
    }
    uint64_t seed = 2;
    for (slong len = 0; len < MOST; len++) {
        double t[MOST], expected[MOST];
        for (slong i = 0; i <= len; i++) {
            t[i] = random_below(&seed, 1 + len) ? random_between(&seed, 0, 9)
                                                : special[random_below(&seed, 7)];
            expected[i] = i < len ? desinc_table_eval(table, t[i]) : t[i];
        }
        desinc_table_eval_vec(t, table, t, len);
        assert_memory_equal(t, expected, sizeof *t * (size_t)(len + 1));
    }
    desinc_table_free(table);
}

static int stop_at_piece(const char *stage, slong done, slong total, void *param) {
    (void)total;
    return strcmp(stage, "table") == 0 && done >= *(slong *)param;
}

static void cancelling_and_other_roundings(void **state) {
    (void)state;
    desinc_approx *a = approx_with(F2, options_for((problem){.tolerance = "1e-10"}));
    desinc_options *options = desinc_options_new();
    desinc_table *table = NULL;
    for (slong stop = 0; stop <= 20; stop += 10) {
        desinc_options_set_progress(options, stop_at_piece, &stop);
        assert_fails(desinc_table_build(&table, a, NULL, options), DESINC_CANCELLED, "table");
        assert_null(table);
    }
    fesetround(FE_TOWARDZERO);
    desinc_status status = desinc_table_build(&table, a, NULL, NULL);
    fesetround(FE_TONEAREST);
    assert_fails(status, DESINC_UNDECIDED, "nearest");
    desinc_options_free(options);
    desinc_approx_free(a);
}

static void names(void **state) {
    (void)state;
    static const char *const good[] = {"f", "f2", "t", "sum", "strain", "sine", "Exp", "in", "y2"};
    static const char *const reserved[] = {"int", "main", "_f",      "exp",   "expf", "lgamma_r",
                                           "y1",  "puts", "DBL_MAX", "linux", "bool", "wscanf"};
    static const char *const malformed[] = {"2f", "a b", "a-b", "f(", "\xc3\xa9", "a*/"};
    for (size_t i = 0; i < sizeof good / sizeof *good; i++)
        assert_ok(desinc_table_check_name(good[i]));
    for (size_t i = 0; i < sizeof reserved / sizeof *reserved; i++)
        assert_fails(desinc_table_check_name(reserved[i]), DESINC_INVALID, "reserves");
    for (size_t i = 0; i < sizeof malformed / sizeof *malformed; i++)
        assert_fails(desinc_table_check_name(malformed[i]), DESINC_INVALID, "identifier");
    assert_fails(desinc_table_check_name(""), DESINC_INVALID, "missing");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_best_tolerance_works),
                                       cmocka_unit_test(a_given_approximant_sets_the_best),
                                       cmocka_unit_test(guarantees_carry_over),
                                       cmocka_unit_test(constants_are_exact),
                                       cmocka_unit_test(batches_match_points),
                                       cmocka_unit_test(cancelling_and_other_roundings),
                                       cmocka_unit_test(names)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
