/* An ordinary integral takes the likely plan, and shares its nodes with the next. */
#include "check/integral/trapezoid.h"
#include "check/maps/nodes.h"
#include "check/question/options.h"
#include "search/integral/mapped.h"
#include "support/check.h"
#include "support/reference.h"

/* Returns the steps taken. */
static slong integrate(arb_t res, const char *text, const char *a, const char *b, slong digits) {
    desinc_options *options = paper_options(0, digits);
    desinc_function *f = NULL;
    ds_plan plan = {.map = NULL};
    mag_t goal;
    slong evaluations = 0;
    mag_init(goal);
    assert_ok(desinc_function_parse(&f, text));
    assert_ok(desinc_options_set_interval(options, a, b));
    desinc_options_tolerance(goal, options);
    ds_problem problem = ds_options_problem(options, f, DS_INTEGRATE, goal);
    slong steps = problem.steps;
    assert_ok(ds_trapezoid_sum(res, &evaluations, &plan, &problem, ds_seek_trapezoid));
    ds_plan_clear(&plan);
    mag_clear(goal);
    desinc_function_free(f);
    desinc_options_free(options);
    return steps - problem.steps;
}

static void ordinary_ends_are_cheap(void **state) {
    (void)state;
    static const char *const rows[][4] = {{"log(t)", "0", "1", "-1"},
                                          {"1/sqrt(t)", "0", "1", "2"},
                                          {"1/(1+t^2)", "2", "inf", "atan(1/2)"},
                                          {"1/(-t)^(3/2)", "-inf", "-1e6", "2/1000"}};
    arb_ptr value = _arb_vec_init(2);
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        assert_in_range(integrate(value, rows[i][0], rows[i][1], rows[i][2], 15), 1, 6000);
        assert_ok(desinc_number_parse(value + 1, rows[i][3], 200));
        assert_encloses(value, value + 1, "2e-15");
    }
    _arb_vec_clear(value, 2);
}

/* The glance at the tail stops long before this bump, and only the checker can see it. */
static void an_unlikely_integrand_is_searched_for(void **state) {
    (void)state;
    arb_ptr value = _arb_vec_init(2);
    integrate(value, "exp(-t)+exp(-(t-200)^2/64)", "0", "inf", 10);
    assert_ok(desinc_number_parse(value + 1, "1+8*sqrt(pi)", 200));
    assert_encloses(value, value + 1, "2e-10");
    _arb_vec_clear(value, 2);
}

static void the_cache_changes_no_result(void **state) {
    (void)state;
    arb_ptr value = _arb_vec_init(3);
    flint_cleanup();
    assert_true(ds_nodes_cached() == 0);
    integrate(value, "log(t)", "0", "1", 40);
    double held = ds_nodes_cached();
    integrate(value + 1, "log(t)", "0", "1", 40);
    assert_true(held > 0 && ds_nodes_cached() == held);
    integrate(value + 2, "1/sqrt(t)", "0", "1", 41);
    integrate(value + 2, "log(t)", "0", "1", 40);
    assert_true(arb_equal(value, value + 1) && arb_equal(value, value + 2));
    _arb_vec_clear(value, 3);
}

static void the_cache_keeps_under_its_cap(void **state) {
    (void)state;
    ds_pool *pool = ds_pool_new();
    for (ulong k = 1; k < 40; k++) {
        ds_nodes_give(ds_nodes_take(ds_maps, ds_fraction(pool, 1, k), 8000, -200, 200));
        assert_true(ds_nodes_cached() <= DS_NODE_BYTES);
    }
    assert_true(ds_nodes_cached() > DS_NODE_BYTES / 2);
    assert_null(ds_nodes_take(ds_maps, ds_integer(pool, 1), 8000, -20000, 0));
    ds_pool_free(pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(ordinary_ends_are_cheap),
                                       cmocka_unit_test(an_unlikely_integrand_is_searched_for),
                                       cmocka_unit_test(the_cache_changes_no_result),
                                       cmocka_unit_test(the_cache_keeps_under_its_cap)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
