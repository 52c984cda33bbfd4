/* A plan for an integral can be found, kept, and summed later without a search. */
#include "check/integral/trapezoid.h"
#include "check/question/options.h"
#include "search/integral/mapped.h"
#include "support/check.h"

static void a_kept_plan_is_checked_again(void **state) {
    (void)state;
    desinc_function *f = NULL, *other = NULL;
    desinc_options *options = desinc_options_new();
    ds_plan plan;
    mag_t goal;
    arb_t value, truth;
    slong evaluations = 0;
    ds_plan_init(&plan);
    mag_init(goal);
    arb_init(value);
    arb_init(truth);
    assert_ok(desinc_function_parse(&f, "log(t)"));
    assert_ok(desinc_function_parse(&other, "log(t)+1e-9/((t-1/2)^2+1e-6)"));
    assert_ok(desinc_options_set_interval(options, "0", "1"));
    mag_set_d(goal, 1e-30);
    ds_problem problem = ds_options_problem(options, f, DS_INTEGRATE, goal);
    assert_ok(ds_trapezoid_sum(value, &evaluations, &plan, &problem, ds_seek_trapezoid));
    arb_set_si(truth, -1);
    assert_ok(ds_trapezoid_sum(value, &evaluations, &plan, &problem, NULL));
    assert_encloses(value, truth, "2e-30");

    problem.f = other;
    assert_fails(ds_trapezoid_sum(value, &evaluations, &plan, &problem, NULL), DESINC_UNDECIDED,
                 "analytic");
    assert_false(arb_is_finite(value));
    problem.f = f;
    plan.N /= 2;
    assert_int_equal(ds_trapezoid_sum(value, &evaluations, &plan, &problem, NULL),
                     DESINC_UNDECIDED);

    arb_clear(value);
    arb_clear(truth);
    mag_clear(goal);
    ds_plan_clear(&plan);
    desinc_options_free(options);
    desinc_function_free(f);
    desinc_function_free(other);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_kept_plan_is_checked_again)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
