#include "core/text/number.h"
#include "support/check.h"

/* The expression at t = 3 is the decimal. */
static void assert_value(const char *text, const char *decimal) {
    desinc_function *f = NULL;
    arb_t got, expected;
    arb_init(got);
    arb_init(expected);
    assert_ok(desinc_function_parse(&f, text));
    arb_set_ui(got, 3);
    desinc_function_eval(got, f, got, 200);
    arb_add_error_2exp_si(got, -66);
    arb_set_str(expected, decimal, 300);
    assert_encloses(got, expected, "1e-19");
    desinc_function_free(f);
    arb_clear(got);
    arb_clear(expected);
}

static void precedence_and_spellings(void **state) {
    (void)state;
    assert_value("-t^2", "-9");
    assert_value("2^t^2", "512");
    assert_value("2**-t", "0.125");
    assert_value("12/t/2-1-1", "0");
    assert_value("x*(u-1/u)", "9");
    assert_value("1.5D+01 \u2212 2\u00d7t", "9");
    assert_value("0x1.8p1+.5e1", "8");
    assert_value("ln(e^t)+arsinh(sinh(t))+4*arctan(1)/\u03c0", "7");
    assert_value("besselk(0,1)", "0.421024438240708333335627");
    assert_value("besseli(-2,t)", "2.245212440929951154625478");
}

static void assert_refused(const char *text, const char *words) {
    desinc_function *f = NULL;
    assert_fails(desinc_function_parse(&f, text), DESINC_INVALID, words);
    assert_null(f);
}

static void errors_name_column_and_cure(void **state) {
    (void)state;
    assert_refused("2t", "column 2: a product needs its sign: write 2*t");
    assert_refused("Sqrt[t]", "write sqrt(...)");
    assert_refused("sqrt[t]", "column 5: a function needs round brackets");
    assert_refused("\u03c0\u00d7(t+", "column 6: the text ends");
    assert_refused("t+y", "column 3: unknown name 'y'");
    assert_refused("t/(1-1)", "column 2: division by zero");
    assert_refused("t+0*log(-1)", "column 5: this constant cannot be enclosed");
    assert_refused("erfc_rest(t)", "unknown function");
    assert_refused("(-2)^t", "positive base");
    assert_refused("", "column 1");
    assert_refused("=", "column 1");
}

static void assert_order(const char *a, const char *b, int order) {
    assert_int_equal(ds_number_compare(a, b), order);
}

static void constants_are_exact(void **state) {
    (void)state;
    assert_order("1.17", "117/100", 0);
    assert_order("sqrt(8)/sqrt(2)", "2", 0);
    assert_order("(pi+1)^2-pi^2", "2*pi+1", 0);
    assert_order("sin(3*pi/2)+exp(-1)*e", "0", 0);
    assert_order("10/23+1e-300", "10/23", 1);
    assert_order("1+sqrt(2^-254)", "1", 1);
    assert_order("exp(1e-100)", "1+1e-100", 1);
    assert_order("-inf", "-1e1000000", -1);
    assert_order("sin(1)^2+cos(1)^2", "1", 0);
    assert_order("gamma(1/6)*gamma(2/3)", "4^(1/3)*sqrt(pi)*gamma(1/3)", DS_UNDECIDED_ORDER);
}

static void balls_are_read_whole(void **state) {
    (void)state;
    arb_t got, end;
    arb_init(got);
    arb_init(end);
    assert_ok(desinc_number_parse(got, " [1.5 +/- 1/4] ", 64));
    arb_set_d(end, 1.75);
    assert_encloses(got, end, "0.2500001");
    assert_fails(desinc_number_parse(got, "2*[1 +/- 0.5]", 64), DESINC_INVALID, "column");
    assert_fails(desinc_number_parse(got, "[1 +/- 0.5]/2", 64), DESINC_INVALID, "column");
    assert_fails(desinc_number_parse(got, "[1 +/- -1]", 64), DESINC_INVALID, "radius");
    arb_clear(got);
    arb_clear(end);
}

static void assert_bounds(const char *ball, slong places, const char *lower, const char *upper) {
    arb_t x;
    arb_init(x);
    char *got[] = {NULL, NULL};
    arb_set_str(x, ball, 200);
    desinc_number_bounds(got, got + 1, x, places);
    assert_string_equal(got[0], lower);
    assert_string_equal(got[1], upper);
    flint_free(got[0]);
    flint_free(got[1]);
    arb_clear(x);
}

static void decimals_round_outward(void **state) {
    (void)state;
    assert_bounds("-0.012345", 4, "-0.0124", "-0.0123");
    assert_bounds("[0 +/- 1.5e-20]", 20, "-2e-20", "2e-20");
    assert_bounds("12.5", 2, "12.50", "12.50");
    assert_bounds("12345", -2, "1.23e4", "1.24e4");
    assert_bounds("1e-1000000000", 3, "0", "0.001");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(precedence_and_spellings), cmocka_unit_test(errors_name_column_and_cure),
        cmocka_unit_test(constants_are_exact), cmocka_unit_test(balls_are_read_whole),
        cmocka_unit_test(decimals_round_outward)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
