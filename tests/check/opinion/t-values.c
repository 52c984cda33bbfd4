/* The second opinion's evaluator, against known values and against the library's own. */
#include <string.h>

#include "support/check.h"

#include "check/opinion/value.h"
#include "core/base/text.h"
#include "core/functions/table.h"

enum { PREC = 128, PLAIN = 0, FILLED = 1 };

/* The formula in t at a constant. */
static ds_outcome value_at(acb_t res, const char *formula, const char *point, int fills) {
    char *text = ds_format("t %s; %s", formula, point);
    ds_reader r = {.next = text};
    ds_read_variable(&r);
    ds_term *x = ds_read_formula(&r);
    ds_read_words(&r, ";");
    ds_term *t = ds_read_formula(&r);
    if (r.failed_at || *r.next)
        fail_msg("cannot read %s", text);
    ds_plain_evaluator e = {.fills = fills, .principal = r.has_i, .steps = 1e6};
    ds_move_to(&e, NULL, PREC);
    assert_true(ds_evaluate_real(&e, t));
    ds_move_to(&e, acb_realref(&t->value), PREC);
    ds_outcome outcome = ds_evaluate(&e, x);
    acb_set(res, &x->value);
    ds_reader_clear(&r);
    flint_free(text);
    return outcome;
}

static void check_value(const char *formula, const char *point, const char *expected, int fills) {
    acb_ptr x = _acb_vec_init(2);
    assert_int_equal(value_at(x + 1, expected, "0", PLAIN), DS_HAS_VALUE);
    if (value_at(x, formula, point, fills) != DS_HAS_VALUE || !acb_overlaps(x, x + 1) ||
        mag_cmp_2exp_si(arb_radref(acb_realref(x)), -24) > 0)
        fail_msg("%s at %s is not seen to be %s", formula, point, expected);
    _acb_vec_clear(x, 2);
}

static void check_outcome(const char *formula, const char *point, int fills, ds_outcome expected) {
    acb_t x;
    acb_init(x);
    ds_outcome outcome = value_at(x, formula, point, fills);
    if (outcome != expected)
        fail_msg("%s at %s: outcome %d, not %d", formula, point, (int)outcome, (int)expected);
    acb_clear(x);
}

static void known_values(void **state) {
    (void)state;
    static const char *const cases[][3] = {{"-t^2+2^-1*3-1.5e1/t", "3", "-12.5"},
                                           {"2^t^2", "3", "512"},
                                           {"cbrt(t)", "-8", "-2"},
                                           {"floor(t)+10*ceil(t)+100*sign(t)", "-3/2", "-112"},
                                           {"min(t,2,1)+max(t,2)+abs(1-t)", "5", "10"},
                                           {"(0<t<=1)+2*(t>1)+4*(t==1)+8*(t!=1)", "1", "5"},
                                           {"abs(t)^(t^2+1)", "0", "0"},
                                           {"abs(t)^t", "0", "1"},
                                           {"sqrt(t)+asin(t+1)", "0", "pi/2"},
                                           {"abs(t+4*i)", "3", "5"},
                                           {"i*sqrt(t)", "-4", "-2"},
                                           {"digamma(t)", "1", "-euler"},
                                           {"t*zero(tau^2-2,1,2)", "3", "sqrt(18)"},
                                           {"diff(t^5,3)", "2", "240"},
                                           {"diff(diff(t^t))", "1", "2"},
                                           {"diff(gamma(t))", "1", "-euler"},
                                           {"diff(besselj(0,t))", "2", "-besselj(1,2)"},
                                           {"diff(lgamma(t),4)", "1", "pi^4/15"},
                                           {"diff(t*abs(t))", "0", "0"},
                                           {"diff(abs(t)^3,2)", "0", "0"},
                                           {"diff(max(t,t^2))", "2", "4"},
                                           {"diff(t+t*(abs(sign(t))<1/2))", "0", "1"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_value(cases[i][0], cases[i][1], cases[i][2], PLAIN);
}

static void limits_stand_in_innermost_first(void **state) {
    (void)state;
    check_value("floor(sin(t)/t)", "0", "1", FILLED);
    check_value("(1-cos(t))/t^2", "0", "1/2", FILLED);
    check_value("diff(sin(t)/t,2)", "0", "-1/3", FILLED);
    check_value("t^2/abs(t)", "0", "0", FILLED);
    check_value("sign(t)^2", "0", "0", FILLED);
    check_outcome("t/abs(t)", "0", FILLED, DS_UNKNOWN);
    check_outcome("t*log(abs(t))", "0", FILLED, DS_UNKNOWN);
    check_outcome("diff(abs(t))", "0", FILLED, DS_UNKNOWN);
}

static void missing_values(void **state) {
    (void)state;
    static const char *const none[] = {
        "sin(t)/t",       "0*log(t)",        "t^(-1)",           "diff(abs(t))^2",
        "diff(floor(t))", "diff(sign(t)^2)", "diff(t*abs(t),2)", "sqrt(abs(sign(t))-1/2)"};
    for (size_t i = 0; i < sizeof none / sizeof *none; i++)
        check_outcome(none[i], "0", PLAIN, DS_NO_VALUE);
    check_outcome("0*sqrt(t)", "-1", FILLED, DS_NOT_REAL);
    check_outcome("t^(1/3)", "-1", PLAIN, DS_NOT_REAL);
    check_outcome("acos(t)", "2", PLAIN, DS_NOT_REAL);
    check_outcome("1/sin(t)", "pi", PLAIN, DS_UNKNOWN);
    check_outcome("sqrt(sin(t))", "pi", PLAIN, DS_UNKNOWN);
    check_outcome("gamma(exp(exp(t)))", "1e200", PLAIN, DS_UNKNOWN);
}

/* Returns 1 if both evaluators have a value, and then the two must agree. */
static int agrees(const char *formula, const char *point) {
    desinc_function *f = NULL;
    acb_ptr ours = _acb_vec_init(2), t = ours + 1;
    assert_ok(desinc_function_parse(&f, formula));
    value_at(t, point, "0", PLAIN);
    desinc_function_eval(acb_realref(t), f, acb_realref(t), PREC);
    ds_outcome outcome = value_at(ours, formula, point, PLAIN);
    if (acb_is_finite(t) &&
        (outcome != DS_HAS_VALUE || !acb_overlaps(ours, t) ||
         (acb_contains_zero(t) ? acb_rel_one_accuracy_bits : acb_rel_accuracy_bits)(ours) < 30))
        fail_msg("%s at %s", formula, point);
    int compared = acb_is_finite(t);
    desinc_function_free(f);
    _acb_vec_clear(ours, 2);
    return compared;
}

/* The second opinion has no derivatives of the functions that it takes whole from Arb. */
static int orders_of(const ds_func *func) {
    if (func->internal)
        return 0;
    return ds_further_named(func->name, strlen(func->name), func->has_order + 1) ? 1 : 4;
}

/* This also fails for a new function that the second opinion cannot evaluate. */
static void every_function_and_its_derivatives(void **state) {
    (void)state;
    static const char *const points[] = {"-7/10", "3/10", "17/10", "45/7"};
    const ds_func *func = NULL;
    for (slong i = 0; (func = ds_func_row(i)); i++)
        for (int order = 0; order < orders_of(func); order++) {
            static const char *const parameters[] = {"", "2,", "2,1/2,", "2,1/2,5/4,"};
            char *formula = ds_format(order ? "diff(%s(%st),%d)" : "%s(%st)", func->name,
                                      parameters[func->has_order], order);
            int compared = 0;
            for (size_t k = 0; k < sizeof points / sizeof *points; k++)
                compared += agrees(formula, points[k]);
            assert_true(compared > 0);
            flint_free(formula);
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_values), cmocka_unit_test(limits_stand_in_innermost_first),
        cmocka_unit_test(missing_values), cmocka_unit_test(every_function_and_its_derivatives)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
