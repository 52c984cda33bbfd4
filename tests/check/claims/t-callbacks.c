/* Inequalities, ranges and zeros of callbacks: proved on a bounded interval, and conditional on
   their tail bounds elsewhere. */
#include <string.h>

#include "support/check.h"
#include "support/reference.h"

enum { PREC = 400, DIGITS = 30 };

#define RADIUS "1e-30"

static int cosine(acb_ptr res, const acb_t z, void *param, slong order, slong prec) {
    (void)param;
    (void)order;
    acb_cos(res, z, prec);
    return 0;
}

static int tangent(acb_ptr res, const acb_t z, void *param, slong order, slong prec) {
    (void)param;
    (void)order;
    acb_tan(res, z, prec);
    return 0;
}

static int root(acb_ptr res, const acb_t z, void *param, slong order, slong prec) {
    (void)param;
    acb_sqrt_analytic(res, z, order != 0, prec);
    return 0;
}

static int kink(acb_ptr res, const acb_t z, void *param, slong order, slong prec) {
    (void)param;
    acb_real_abs(res, z, order != 0, prec);
    return 0;
}

/* exp(-(z - centre)^2) */
static int bump(acb_ptr res, const acb_t z, void *centre, slong order, slong prec) {
    (void)order;
    acb_sub_si(res, z, *(slong *)centre, prec);
    acb_sqr(res, res, prec);
    acb_neg(res, res);
    acb_exp(res, res, prec);
    return 0;
}

static slong origin = 0, far_out = 1000;

typedef struct {
    desinc_function *f, *g;
    desinc_options *options;
    desinc_answer *answer;
    arb_t value;
} fixture;

static int set_up(void **state) {
    fixture *x = *state = flint_calloc(1, sizeof(fixture));
    x->options = paper_options(0, DIGITS);
    arb_init(x->value);
    return 0;
}

static int tear_down(void **state) {
    fixture *x = *state;
    desinc_function_free(x->f);
    desinc_function_free(x->g);
    desinc_options_free(x->options);
    desinc_answer_free(x->answer);
    arb_clear(x->value);
    flint_free(x);
    return 0;
}

static fixture *with(void **state, acb_calc_func_t func, void *param, const char *a,
                     const char *b) {
    fixture *x = *state;
    desinc_function_free(x->f);
    assert_ok(desinc_function_from_callback(&x->f, func, param, DESINC_IN_T));
    assert_ok(desinc_options_set_interval(x->options, a, b));
    return x;
}

/* The bump at 0 on the whole line, with true bounds of both tails. */
static fixture *with_tails(void **state) {
    fixture *x = with(state, bump, &origin, "-inf", "inf");
    assert_ok(desinc_function_set_tail(x->f, DESINC_LEFT, "-2", "exp(t)"));
    assert_ok(desinc_function_set_tail(x->f, DESINC_RIGHT, "3", "exp(-2*t)"));
    return x;
}

static desinc_answer **fresh(fixture *x) {
    desinc_answer_free(x->answer);
    x->answer = NULL;
    return &x->answer;
}

static desinc_status prove(fixture *x, const char *relation, const char *other) {
    desinc_function_free(x->g);
    assert_ok(desinc_function_parse(&x->g, other));
    return desinc_prove_functions(fresh(x), x->f, relation, x->g, x->options);
}

static desinc_status range(fixture *x) {
    return desinc_range(fresh(x), x->f, x->options);
}

static desinc_status roots(fixture *x, const char *equals) {
    return desinc_roots(fresh(x), x->f, equals, x->options);
}

static void assert_value(const fixture *x, slong i) {
    arb_t got;
    arb_init(got);
    desinc_answer_value(got, x->answer, i);
    assert_encloses(got, x->value, RADIUS);
    arb_clear(got);
}

/* The witness lies strictly between two decimals. */
static void assert_witness(fixture *x, const char *low, const char *high) {
    arb_t bound;
    arb_init(bound);
    assert_ok(desinc_number_parse(x->value, desinc_answer_witness(x->answer), PREC));
    arb_set_str(bound, low, PREC);
    assert_true(arb_gt(x->value, bound));
    arb_set_str(bound, high, PREC);
    assert_true(arb_lt(x->value, bound));
    arb_clear(bound);
}

/* The answer lists this many assumptions, and its statement makes each of them. */
static void assert_assumes(const fixture *x, slong count) {
    assert_int_equal(desinc_answer_guarantee(x->answer),
                     count ? DESINC_CONDITIONAL : DESINC_PROVED);
    assert_null(desinc_answer_assumption(x->answer, count));
    for (slong i = 0; i < count; i++) {
        const char *text = desinc_answer_assumption(x->answer, i);
        assert_non_null(text);
        assert_non_null(strstr(desinc_answer_statement(x->answer), text));
    }
}

static void a_hair_is_decided_on_a_bounded_interval(void **state) {
    fixture *x = with(state, cosine, NULL, "1", "4");
    assert_ok(prove(x, ">", "-1-1e-40"));
    assert_assumes(x, 0);
    assert_int_equal(prove(x, ">=", "-1+1e-40"), DESINC_REFUTED);
    assert_assumes(x, 0);
    /* Within sqrt(2e-40) of pi. */
    assert_witness(x, "3.1415926535897932384485", "3.1415926535897932384768");
}

static void a_strict_claim_fails_where_the_sides_touch(void **state) {
    fixture *x = with(state, cosine, NULL, "-1", "2");
    assert_fails(prove(x, "<", "1"), DESINC_REFUTED, "t = 0");
    assert_string_equal(desinc_answer_witness(x->answer), "0");
}

static void the_sides_may_cross_at_an_end(void **state) {
    fixture *x = with(state, tangent, NULL, "0", "1");
    assert_ok(prove(x, ">", "t/2"));
    assert_ok(roots(x, NULL));
    assert_int_equal(desinc_answer_count(x->answer), 0);
}

static void two_callbacks_are_told_apart(void **state) {
    fixture *x = with(state, bump, &origin, "-3", "3");
    assert_ok(desinc_function_from_callback(&x->g, bump, &far_out, DESINC_IN_T));
    assert_ok(desinc_prove_functions(fresh(x), x->f, ">", x->g, x->options));
    assert_non_null(strstr(desinc_answer_statement(x->answer), "f(t) > g(t)"));
    assert_int_equal(desinc_prove_functions(fresh(x), x->f, "<=", x->g, x->options),
                     DESINC_REFUTED);
    assert_witness(x, "-3", "3");
}

static void a_range_is_reached_inside_or_at_an_end(void **state) {
    fixture *x = with(state, cosine, NULL, "1", "4");
    assert_ok(range(x));
    assert_assumes(x, 0);
    arb_set_si(x->value, -1);
    assert_value(x, 0);
    arb_cos(x->value, x->value, PREC);
    assert_value(x, 1);
}

static void zeros_on_a_bounded_interval(void **state) {
    fixture *x = with(state, cosine, NULL, "0", "10");
    assert_ok(roots(x, "1/2"));
    assert_assumes(x, 0);
    const ulong thirds[] = {1, 5, 7};
    assert_int_equal(desinc_answer_count(x->answer), 3);
    for (slong i = 0; i < 3; i++) {
        arb_const_pi(x->value, PREC);
        arb_mul_ui(x->value, x->value, thirds[i], PREC);
        arb_div_ui(x->value, x->value, 3, PREC);
        assert_value(x, i);
    }
}

static void a_callback_may_take_u(void **state) {
    fixture *x = *state;
    assert_ok(desinc_function_from_callback(&x->f, root, NULL, DESINC_IN_U));
    assert_ok(desinc_options_set_interval(x->options, "-5", "5"));
    assert_ok(roots(x, "2"));
    assert_int_equal(desinc_answer_count(x->answer), 1);
    arb_set_d(x->value, 4 - 0.25);
    assert_value(x, 0);
}

static void a_kink_is_not_taken_for_smooth(void **state) {
    fixture *x = with(state, kink, NULL, "-1", "2");
    assert_int_equal(prove(x, ">", "1e-20"), DESINC_REFUTED);
    assert_witness(x, "-1.0001e-20", "1.0001e-20");
}

static void a_kink_far_from_any_zero_is_no_obstacle(void **state) {
    fixture *x = with(state, kink, NULL, "-1", "2");
    assert_ok(prove(x, "<", "3"));
    assert_ok(roots(x, "1/4"));
    assert_int_equal(desinc_answer_count(x->answer), 2);
    for (slong i = 0; i < 2; i++) {
        arb_set_d(x->value, i ? 0.25 : -0.25);
        assert_value(x, i);
    }
}

static void a_pole_is_not_taken_for_a_zero(void **state) {
    fixture *x = with(state, tangent, NULL, "1", "2");
    assert_int_equal(roots(x, NULL), DESINC_UNDECIDED);
    assert_int_equal(range(x), DESINC_UNDECIDED);
    assert_null(x->answer);
}

static void values_that_are_not_real_prove_nothing(void **state) {
    fixture *x = with(state, root, NULL, "-2", "-1");
    assert_int_equal(prove(x, "<", "5"), DESINC_UNDECIDED);
    assert_int_equal(prove(x, ">", "5"), DESINC_UNDECIDED);
    assert_int_equal(range(x), DESINC_UNDECIDED);
    assert_int_equal(roots(x, "1"), DESINC_UNDECIDED);
}

static void an_infinite_end_needs_a_tail_bound(void **state) {
    fixture *x = with(state, bump, &origin, "-inf", "inf");
    assert_ok(desinc_function_set_tail(x->f, DESINC_LEFT, "-2", "exp(t)"));
    assert_fails(prove(x, "<", "2"), DESINC_UNDECIDED, "tail");
    assert_fails(range(x), DESINC_UNDECIDED, "tail");
    assert_fails(roots(x, "1/2"), DESINC_UNDECIDED, "tail");
}

static void a_claim_on_the_line_is_conditional(void **state) {
    fixture *x = with_tails(state);
    assert_ok(prove(x, "<", "(1+1e-40)/(1+t^2)"));
    assert_assumes(x, 2);
    assert_string_equal(desinc_answer_assumption(x->answer, 0),
                        "|f(t)| <= exp(t) for real t <= -2");
    assert_fails(desinc_answer_save(x->answer, ""), DESINC_INVALID, "callback");

    assert_ok(desinc_prove_functions(fresh(x), x->g, ">", x->f, x->options));
    assert_string_equal(desinc_answer_assumption(x->answer, 1),
                        "|g(t)| <= exp(-2*t) for real t >= 3");
}

static void only_the_tails_that_are_used_are_assumed(void **state) {
    fixture *x = with_tails(state);
    assert_int_equal(prove(x, "<", "1/2"), DESINC_REFUTED);
    assert_witness(x, "-0.8326", "0.8326");
    assert_assumes(x, 0);
    assert_ok(desinc_options_set_interval(x->options, "-1", "inf"));
    assert_ok(prove(x, "<", "2"));
    assert_assumes(x, 1);
    assert_ok(desinc_options_set_interval(x->options, "-10", "10"));
    assert_ok(prove(x, "<", "2"));
    assert_assumes(x, 0);
}

static void a_bound_of_the_size_gives_no_sign(void **state) {
    fixture *x = with_tails(state);
    assert_int_equal(prove(x, ">=", "0"), DESINC_UNDECIDED);
    assert_int_equal(roots(x, NULL), DESINC_UNDECIDED);
}

static void a_range_on_the_line_is_conditional(void **state) {
    fixture *x = with_tails(state);
    assert_ok(range(x));
    assert_assumes(x, 2);
    assert_value(x, 0);
    arb_one(x->value);
    assert_value(x, 1);
}

/* The bound is false before 1010, where the bump is. */
static void a_tail_bound_is_not_used_before_it_starts(void **state) {
    fixture *x = with(state, bump, &far_out, "0", "inf");
    assert_ok(desinc_function_set_tail(x->f, DESINC_RIGHT, "1010", "1e-10/(1+t)"));
    assert_int_equal(prove(x, "<", "1/2"), DESINC_REFUTED);
    assert_witness(x, "999.1674", "1000.8326");
    assert_ok(range(x));
    arb_one(x->value);
    assert_value(x, 1);
    assert_ok(roots(x, "exp(-4)"));
    assert_assumes(x, 1);
    assert_int_equal(desinc_answer_count(x->answer), 2);
    for (slong i = 0; i < 2; i++) {
        arb_set_si(x->value, i ? 1002 : 998);
        assert_value(x, i);
    }
}

static void a_singular_end_takes_a_tail_bound_too(void **state) {
    fixture *x = with(state, root, NULL, "0", "4");
    assert_ok(desinc_function_set_tail(x->f, DESINC_LEFT, "1/16", "t^(1/3)"));
    assert_ok(prove(x, "<", "2*t^(1/4)"));
    assert_assumes(x, 1);
    assert_ok(range(x));
    assert_assumes(x, 1);
    assert_value(x, 0);
    arb_set_ui(x->value, 2);
    assert_value(x, 1);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {TEST(a_hair_is_decided_on_a_bounded_interval),
                                       TEST(a_strict_claim_fails_where_the_sides_touch),
                                       TEST(the_sides_may_cross_at_an_end),
                                       TEST(two_callbacks_are_told_apart),
                                       TEST(a_range_is_reached_inside_or_at_an_end),
                                       TEST(zeros_on_a_bounded_interval),
                                       TEST(a_callback_may_take_u),
                                       TEST(a_kink_is_not_taken_for_smooth),
                                       TEST(a_kink_far_from_any_zero_is_no_obstacle),
                                       TEST(a_pole_is_not_taken_for_a_zero),
                                       TEST(values_that_are_not_real_prove_nothing),
                                       TEST(an_infinite_end_needs_a_tail_bound),
                                       TEST(a_claim_on_the_line_is_conditional),
                                       TEST(only_the_tails_that_are_used_are_assumed),
                                       TEST(a_bound_of_the_size_gives_no_sign),
                                       TEST(a_range_on_the_line_is_conditional),
                                       TEST(a_tail_bound_is_not_used_before_it_starts),
                                       TEST(a_singular_end_takes_a_tail_bound_too)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
