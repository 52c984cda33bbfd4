/* Evaluation at every kind of point. */
#include <math.h>

#include "support/check.h"
#include "support/reference.h"

static void assert_at(const desinc_approx *a, reference_function f, const arb_t t,
                      const char *radius) {
    arb_t got, expected;
    arb_init(got);
    arb_init(expected);
    f(expected, t, 4000);
    arb_set(got, t);
    assert_ok(desinc_approx_eval(got, a, got, 0));
    assert_encloses(got, expected, radius);
    arb_clear(got);
    arb_clear(expected);
}

static void nodes_and_their_neighbours(void **state) {
    (void)state;
    desinc_options *options = paper_options(2, 50);
    desinc_approx *a = NULL;
    arb_ptr nodes = NULL;
    slong count = 0;
    arb_t offset;
    arb_init(offset);
    assert_ok(desinc_nodes(&nodes, &count, options, 3000));
    assert_ok(build_from_text(&a, F2, options));
    assert_int_equal(count, sample_count(a));
    arb_set_str(offset, "1e-100", 3000);
    for (slong i = 0; i < count; i++) {
        assert_at(a, reference_f2, nodes + i, "1e-50");
        arb_add(nodes + i, nodes + i, offset, 3000);
        assert_at(a, reference_f2, nodes + i, "1e-50");
    }
    _arb_vec_clear(nodes, count);
    arb_clear(offset);
    desinc_approx_free(a);
}

static void far_points_and_wide_balls(void **state) {
    (void)state;
    static const char *const far[] = {"1e1000000", "-1e1000000", "inf", "-inf", "[1e9 +/- 1e8]"};
    desinc_approx *a = NULL;
    arb_t got, t, expected;
    arb_init(got);
    arb_init(t);
    arb_init(expected);
    assert_ok(build_from_text(&a, F1, paper_options(1, 30)));
    for (int i = 0; i < 5; i++) {
        assert_ok(desinc_approx_eval_str(got, a, far[i]));
        assert_encloses(got, expected, "1e-30");
    }

    for (int i = -12; i <= 12; i++) {
        arb_set_d(t, i / 8.0);
        reference_f1(expected, t, 200);
        assert_ok(desinc_approx_eval_str(got, a, "[0 +/- 1.5]"));
        assert_encloses(got, expected, "0.05");
        assert_ok(desinc_approx_eval_str(got, a, "[0 +/- inf]"));
        assert_encloses(got, expected, "0.06");
    }
    assert_ok(desinc_approx_eval_str(got, a, "[1.5 +/- 1e-12]"));
    assert_encloses(got, expected, "1e-13");
    arb_indeterminate(t);
    assert_fails(desinc_approx_eval(got, a, t, 0), DESINC_INVALID, "not a number");
    desinc_approx_free(a);
    arb_clear(got);
    arb_clear(t);
    arb_clear(expected);
}

static void assert_str(const desinc_approx *a, const char *t, const char *value) {
    arb_t got, expected;
    arb_init(got);
    arb_init(expected);
    assert_ok(desinc_approx_eval_str(got, a, t));
    assert_ok(desinc_number_parse(expected, value, 300));
    assert_encloses(got, expected, "1e-15");
    arb_clear(got);
    arb_clear(expected);
}

static void ends_and_long_shifts(void **state) {
    (void)state;
    desinc_options *options = paper_options(0, 15);
    desinc_approx *a = NULL;
    arb_t got;
    arb_init(got);
    assert_ok(desinc_options_set_interval(options, "1/3", "pi"));
    assert_ok(build_from_text(&a, "1+(pi-t)^(1/100)", options));
    assert_str(a, "pi", "1");
    assert_str(a, "pi-1e-500", "1.00001");
    assert_str(a, "1/3", "1+(pi-1/3)^0.01");
    assert_fails(desinc_approx_eval_str(got, a, "pi+1e-500"), DESINC_INVALID, "outside");
    assert_fails(desinc_approx_eval_str(got, a, "[3 +/- 1]"), DESINC_INVALID, "outside");
    assert_fails(desinc_approx_eval_str(got, a, "-inf"), DESINC_INVALID, "outside");
    desinc_approx_free(a);
    assert_ok(build_from_text(&a, "1/(1+(t-2^300-1/3)^2)", paper_options(0, 15)));
    assert_str(a, "2^300", "0.9");
    desinc_approx_free(a);
    arb_clear(got);
}

static desinc_approx *build_on(const char *text, const char *left, const char *right) {
    desinc_options *options = paper_options(0, 15);
    desinc_approx *a = NULL;
    assert_ok(desinc_options_set_interval(options, left, right));
    assert_ok(build_from_text(&a, text, options));
    return a;
}

/* Every call that takes a ball ends with this status. */
static void assert_status(arb_t got, const desinc_approx *a, const arb_t t, desinc_status status) {
    assert_int_equal(desinc_approx_prepare(a, t), status);
    assert_int_equal(desinc_approx_sum(got, a, t, 0), status);
    assert_int_equal(desinc_approx_eval_vec(got, a, t, 1, 0), status);
    assert_int_equal(desinc_approx_eval(got, a, t, 0), status);
    assert_int_equal(arb_is_finite(got), status == DESINC_OK);
}

static void infinite_and_very_wide_balls(void **state) {
    (void)state;
    desinc_approx *line = build_on("tanh(t)", "-inf", "inf"),
                  *half = build_on("tanh(t)", "0", "inf");
    arb_t t, got;
    arb_init(t);
    arb_init(got);
    const double mids[] = {-HUGE_VAL, 0, 3, HUGE_VAL};
    for (int i = 0; i < 4; i++) {
        arb_set_d(t, mids[i]);
        for (int finite = 0; finite < 2; finite++) {
            mag_inf(arb_radref(t));
            if (finite)
                mag_set_ui_2exp_si(arb_radref(t), 1, WORD_MAX / 2);
            int at = finite ? (i == 3) - (i == 0) : 0;
            assert_status(got, half, t, at == 1 ? DESINC_OK : DESINC_INVALID);
            assert_status(got, line, t, DESINC_OK);
            assert_int_equal(arb_contains_si(got, -1), at != 1);
            assert_int_equal(arb_contains_si(got, 1), at != -1);
        }
    }
    arb_indeterminate(t);
    assert_status(got, line, t, DESINC_INVALID);
    desinc_approx_free(line);
    desinc_approx_free(half);
    arb_clear(t);
    arb_clear(got);
}

static void rounding_at_an_end_keeps_the_enclosure_true(void **state) {
    (void)state;
    arb_t t, got, expected;
    arb_init(t);
    arb_init(got);
    arb_init(expected);
    desinc_approx *a = build_on("exp(t-2^400)", "2^400+1/3", "2^400+1");
    arb_one(t);
    arb_mul_2exp_si(t, t, 400);
    assert_status(got, a, t, DESINC_INVALID);
    /* Narrow beside its midpoint, and yet mostly outside. */
    mag_one(arb_radref(t));
    mag_mul_2exp_si(arb_radref(t), arb_radref(t), -1);
    assert_status(got, a, t, DESINC_OK);
    arb_set_d(expected, -0.5);
    arb_exp(expected, expected, 100);
    assert_encloses(got, expected, "2");
    desinc_approx_free(a);

    arb_const_pi(t, 100);
    a = build_on("cos(t)", "0", "pi");
    assert_status(got, a, t, DESINC_OK);
    arb_set_si(expected, -1);
    assert_encloses(got, expected, "1e-15");
    desinc_approx_free(a);
    a = build_on("sqrt(pi-t)", "0", "pi");
    assert_status(got, a, t, DESINC_INVALID);
    desinc_approx_free(a);
    arb_clear(t);
    arb_clear(got);
    arb_clear(expected);
}

static void a_batch_fails_only_its_bad_points(void **state) {
    (void)state;
    const char *const texts[] = {"0", "1/", "-1e400", "[2 +/- 1e-30]", "oops"};
    desinc_approx *a = NULL;
    arb_ptr got = _arb_vec_init(6), expected = got + 5;
    assert_ok(build_from_text(&a, F3, paper_options(0, 15)));
    assert_fails(desinc_approx_eval_str_vec(got, a, texts, 5), DESINC_INVALID, "column 3");
    for (int i = 0; i < 5; i++)
        if (desinc_number_parse(expected, texts[i], 300) == DESINC_OK) {
            reference_f3(expected, expected, 300);
            assert_encloses(got + i, expected, "1e-15");
        } else {
            assert_false(arb_is_finite(got + i));
        }
    _arb_vec_clear(got, 6);
    desinc_approx_free(a);
}

/* With the paper's n the sum is the textbook's, and its radius is rounding alone. */
static void the_sum_is_the_textbook_sum(void **state) {
    (void)state;
    desinc_options *options = paper_options(2, 40);
    desinc_approx *a = NULL;
    textbook book;
    arb_t t, got, expected;
    arb_init(t);
    arb_init(got);
    arb_init(expected);
    textbook_init(&book, 12, 400);
    assert_ok(desinc_options_set_n(options, 12));
    assert_ok(build_from_text(&a, F2, options));
    for (int i = -200; i <= 200; i++) {
        arb_set_si(t, (slong)i * i * i);
        arb_mul_2exp_si(t, t, -14);
        textbook_sum(expected, &book, t);
        assert_ok(desinc_approx_sum(got, a, t, 0));
        assert_encloses(got, expected, "1e-43");
    }
    textbook_clear(&book);
    desinc_approx_free(a);
    arb_clear(t);
    arb_clear(got);
    arb_clear(expected);
}

static void a_thousand_digits(void **state) {
    (void)state;
    desinc_approx *a = NULL;
    arb_t t;
    arb_init(t);
    assert_ok(build_from_text(&a, F2, paper_options(2, 1000)));
    arb_set_d(t, -2.75);
    assert_at(a, reference_f2, t, "1e-1000");
    arb_clear(t);
    desinc_approx_free(a);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_and_their_neighbours),
        cmocka_unit_test(far_points_and_wide_balls),
        cmocka_unit_test(ends_and_long_shifts),
        cmocka_unit_test(infinite_and_very_wide_balls),
        cmocka_unit_test(rounding_at_an_end_keeps_the_enclosure_true),
        cmocka_unit_test(a_batch_fails_only_its_bad_points),
        cmocka_unit_test(the_sum_is_the_textbook_sum),
        cmocka_unit_test(a_thousand_digits)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
