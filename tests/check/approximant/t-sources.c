/* Functions given as callbacks and as sample values, and cancelling. */
#include <string.h>

#include "support/check.h"
#include "support/reference.h"

/* f2 as the paper writes it, which cancels on the left and has cuts from t = +-2i. */
static int f2_in_t(acb_ptr res, const acb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    acb_ptr half = _acb_vec_init(2), root = half + 1;
    acb_mul_2exp_si(half, t, -1);
    acb_sqr(root, half, prec);
    acb_add_ui(root, root, 1, prec);
    acb_sqrt_analytic(root, root, order != 0, prec);
    acb_add(res, root, half, prec);
    acb_neg(res, res);
    acb_exp(res, res, prec);
    acb_sub(root, root, half, prec);
    acb_add_ui(root, root, 1, prec);
    acb_div(res, res, root, prec);
    _acb_vec_clear(half, 2);
    return 0;
}

static int f2_in_u(acb_ptr res, const acb_t u, void *unused, slong order, slong prec) {
    (void)unused;
    (void)order;
    acb_t x;
    acb_init(x);
    acb_neg(x, u);
    acb_exp(res, x, prec);
    acb_mul(res, res, u, prec);
    acb_add_ui(x, u, 1, prec);
    acb_div(res, res, x, prec);
    acb_clear(x);
    return 0;
}

static int decay(acb_ptr res, const acb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    (void)order;
    acb_neg(res, t);
    acb_exp(res, res, prec);
    return 0;
}

static void assert_is_f2(desinc_approx *a, const char *radius, const char *assumption) {
    arb_t t, got, expected;
    arb_init(t);
    arb_init(got);
    arb_init(expected);
    for (int i = -20; i <= 20; i++) {
        arb_set_d(t, 0.01 * i * i * i);
        reference_f2(expected, t, 400);
        assert_ok(desinc_approx_eval(got, a, t, 0));
        assert_encloses(got, expected, radius);
    }
    assert_int_equal(desinc_approx_guarantee(a), DESINC_CONDITIONAL);
    assert_non_null(strstr(desinc_approx_assumption(a, 0), assumption));
    desinc_approx_free(a);
    arb_clear(t);
    arb_clear(got);
    arb_clear(expected);
}

static void callbacks_under_hypotheses(void **state) {
    (void)state;
    desinc_options *options = paper_options(2, 40);
    desinc_function *f = NULL;
    desinc_approx *a = NULL;
    assert_ok(desinc_function_from_callback(&f, f2_in_t, NULL, DESINC_IN_T));
    assert_ok(desinc_approx_build(&a, f, options));
    assert_is_f2(a, "1e-40", "is analytic");
    desinc_options_set_prove(options, 1);
    assert_fails(desinc_approx_build(&a, f, options), DESINC_UNDECIDED, "could not be proved");
    desinc_function_free(f);
    assert_ok(desinc_function_from_callback(&f, f2_in_u, NULL, DESINC_IN_U));
    assert_ok(desinc_approx_build(&a, f, options));
    assert_is_f2(a, "1e-40", "for real t <= -1");
    desinc_function_free(f);
    desinc_options_free(options);
}

static void callbacks_with_tail_bounds(void **state) {
    (void)state;
    desinc_function *f = NULL;
    desinc_approx *a = NULL;
    assert_ok(desinc_function_from_callback(&f, f2_in_u, NULL, DESINC_IN_U));
    assert_fails(desinc_approx_build(&a, f, NULL), DESINC_UNDECIDED, "desinc_function_set_tail");
    assert_fails(desinc_function_set_tail(f, DESINC_LEFT, "-1", "1/"), DESINC_INVALID, "majorant");
    assert_ok(desinc_function_set_tail(f, DESINC_LEFT, "-5", "-1/t"));
    assert_ok(desinc_function_set_tail(f, DESINC_RIGHT, "5", "exp(-t)"));
    assert_ok(desinc_approx_build(&a, f, NULL));
    assert_string_equal(desinc_approx_assumption(a, 1), "|f(t)| <= exp(-t) for real t >= 5");
    assert_null(desinc_approx_assumption(a, 2));
    assert_fails(desinc_approx_verify(a, NULL), DESINC_UNDECIDED, "no expression");
    assert_is_f2(a, "1e-15", "-1/t");
    desinc_function_free(f);
}

static void integrals_of_callbacks(void **state) {
    (void)state;
    desinc_options *options = paper_options(0, 30);
    desinc_function *f = NULL;
    desinc_guarantee guarantee = DESINC_NONE;
    arb_t got, expected;
    arb_init(got);
    arb_init(expected);
    assert_ok(desinc_function_from_callback(&f, decay, NULL, DESINC_IN_T));
    assert_ok(desinc_options_set_interval(options, "0", "log(4)"));
    assert_ok(desinc_integrate(got, &guarantee, NULL, f, options));
    arb_set_d(expected, 0.75);
    assert_encloses(got, expected, "1e-30");
    assert_int_equal(guarantee, DESINC_PROVED);
    assert_ok(desinc_options_set_interval(options, "0", "inf"));
    assert_fails(desinc_integrate(got, NULL, NULL, f, options), DESINC_UNDECIDED, "tail");
    assert_ok(desinc_function_set_tail(f, DESINC_RIGHT, "10", "exp(-t/2)"));
    assert_ok(desinc_integrate(got, &guarantee, NULL, f, options));
    arb_one(expected);
    assert_encloses(got, expected, "1e-30");
    assert_int_equal(guarantee, DESINC_CONDITIONAL);
    desinc_function_free(f);
    desinc_options_free(options);
    arb_clear(got);
    arb_clear(expected);
}

static void sample_values(void **state) {
    (void)state;
    desinc_options *options = paper_options(2, 20);
    desinc_approx *a = NULL;
    arb_ptr values = NULL;
    slong count = 0;
    assert_ok(desinc_nodes(&values, &count, options, 0));
    for (slong i = 0; i < count; i++)
        reference_f2(values + i, values + i, 128);
    assert_ok(desinc_approx_from_samples(&a, values, count, options));
    assert_non_null(strstr(desinc_approx_assumption(a, 3), "contain the values"));
    assert_is_f2(a, "1e-20", "is analytic");
    assert_fails(desinc_approx_from_samples(&a, values, count - 1, options), DESINC_INVALID,
                 "nodes");
    arb_one(values + 3);
    assert_fails(desinc_approx_from_samples(&a, values, count, options), DESINC_REFUTED, "K-");
    mag_set_d(arb_radref(values + 3), 1e-20);
    assert_fails(desinc_approx_from_samples(&a, values, count, options), DESINC_UNDECIDED,
                 "too wide");
    _arb_vec_clear(values, count);
    desinc_options_free(options);
}

static void no_bound_is_no_enclosure(void **state) {
    (void)state;
    desinc_options *options = desinc_options_new();
    desinc_approx *a = NULL;
    arb_t x;
    arb_init(x);
    assert_ok(desinc_options_set_hypotheses(options, "1.5", "1", "0.5", "9", "9"));
    assert_ok(desinc_options_set_map(options, "psi5"));
    assert_ok(desinc_options_set_n(options, 20));
    assert_ok(build_from_text(&a, F2, options));
    assert_int_equal(desinc_approx_guarantee(a), DESINC_NONE);
    assert_ok(desinc_approx_sum(x, a, x, 0));
    assert_fails(desinc_approx_eval(x, a, x, 0), DESINC_UNDECIDED, "no bound");
    assert_false(arb_is_finite(x));
    desinc_approx_free(a);
    arb_clear(x);
}

static int stop_at(const char *stage, slong done, slong total, void *wanted) {
    (void)done;
    (void)total;
    return strcmp(stage, wanted) == 0;
}

static void every_stage_can_be_cancelled(void **state) {
    (void)state;
    char *stages[] = {"search", "proof", "sampling"};
    desinc_options *options = desinc_options_new();
    desinc_function *f = NULL;
    desinc_approx *a = NULL;
    arb_t x;
    arb_init(x);
    assert_ok(desinc_function_parse(&f, "sech(t)"));
    for (int i = 0; i < 3; i++) {
        desinc_options_set_progress(options, stop_at, stages[i]);
        assert_fails(desinc_approx_build(&a, f, options), DESINC_CANCELLED, stages[i]);
        assert_fails(desinc_integrate(x, NULL, NULL, f, options), DESINC_CANCELLED, stages[i]);
        assert_true(!a && !arb_is_finite(x));
    }
    desinc_function_free(f);
    desinc_options_free(options);
    arb_clear(x);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(callbacks_under_hypotheses),
                                       cmocka_unit_test(callbacks_with_tail_bounds),
                                       cmocka_unit_test(integrals_of_callbacks),
                                       cmocka_unit_test(sample_values),
                                       cmocka_unit_test(no_bound_is_no_enclosure),
                                       cmocka_unit_test(every_stage_can_be_cancelled)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
