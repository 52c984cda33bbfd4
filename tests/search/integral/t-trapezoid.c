/* The enclosure of one trapezoidal sum carries the whole of the checker's bound. */
#include "check/integral/trapezoid.h"
#include "check/question/options.h"
#include "search/contour/confirm.h"
#include "support/check.h"

/* The true error is usually too far below the bound for containment to notice a lost part. */
static void the_radius_holds_both_parts(void **state) {
    (void)state;
    desinc_function *f = NULL;
    desinc_options *options = desinc_options_new();
    ds_plan plan;
    ds_checked checked = {.passed = 0};
    mag_t goal, total;
    arb_t value, pi;
    slong evaluations = 0;
    ds_plan_init(&plan);
    mag_init(goal);
    mag_init(total);
    arb_init(value);
    arb_init(pi);
    assert_ok(desinc_function_parse(&f, "1/(1+t^2)"));
    assert_ok(desinc_options_set_map(options, "psi4"));
    mag_set_d(goal, 1e-20);

    ds_problem problem = ds_options_problem(options, f, DS_INTEGRATE, goal), again = problem;
    assert_ok(ds_check_source(&checked, &plan, &problem, ds_seek_plan));
    assert_ok(ds_trapezoid_sum(value, &evaluations, &plan, &again, NULL));

    arb_const_pi(pi, 256);
    assert_true(arb_contains(value, pi));
    ds_errors_total(total, &checked.errors);
    assert_true(mag_cmp(arb_radref(value), total) >= 0);
    assert_true(mag_get_d(arb_radref(value)) <= 2e-20);

    arb_clear(value);
    arb_clear(pi);
    mag_clear(goal);
    mag_clear(total);
    ds_checked_clear(&checked);
    ds_plan_clear(&plan);
    desinc_options_free(options);
    desinc_function_free(f);
}

static desinc_status checks_nothing(ds_checked *c, ds_plan *plan, ds_problem *problem) {
    (void)c;
    (void)plan;
    (void)problem;
    return DESINC_OK;
}

static desinc_status checks_another_function(ds_checked *c, ds_plan *plan, ds_problem *problem) {
    desinc_function *g = NULL;
    assert_ok(desinc_function_parse(&g, "2/(1+t^2)"));
    problem->f = g;
    assert_ok(ds_seek_plan(c, plan, problem));
    desinc_function_free(g);
    return DESINC_OK;
}

static void a_search_is_not_taken_at_its_word(void **state) {
    (void)state;
    const ds_plan_source sources[] = {checks_nothing, checks_another_function};
    desinc_function *f = NULL;
    desinc_options *options = desinc_options_new();
    mag_t goal;
    mag_init(goal);
    mag_set_d(goal, 1e-10);
    assert_ok(desinc_function_parse(&f, "1/(1+t^2)"));
    for (int i = 0; i < 2; i++) {
        ds_plan plan = {.map = NULL};
        ds_checked checked = {.passed = 0};
        ds_problem problem = ds_options_problem(options, f, DS_INTEGRATE, goal);
        assert_fails(ds_check_source(&checked, &plan, &problem, sources[i]), DESINC_UNDECIDED,
                     "no plan has passed");
        ds_checked_clear(&checked);
        ds_plan_clear(&plan);
    }
    mag_clear(goal);
    desinc_options_free(options);
    desinc_function_free(f);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_radius_holds_both_parts),
                                       cmocka_unit_test(a_search_is_not_taken_at_its_word)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
