/* Expansions and tail bounds on (0, inf), against the formula as typed at far more bits. */
#include <math.h>

#include "check/contour/tail.h"
#include "core/asymptotics/drop.h"
#include "core/asymptotics/limit.h"
#include "core/base/box.h"
#include "core/expr/rational.h"
#include "support/check.h"

/* Each tends to `limit` at the side's end, and |f - limit| falls on its way there. */
static const struct {
    const char *text;
    int side;
    const char *limit;
} cases[] = {{"t^3*exp(-t)", 1, "0"},
             {"sqrt(t^2+1)-t", 1, "0"},
             {"t^2*(sqrt(t^2+3)-t-3/(2*t))", 1, "0"},
             {"sqrt(t+1)-sqrt(t)", 1, "0"},
             {"(1+1/t)^t", 1, "e"},
             {"log(t)^2/sqrt(t)", 1, "0"},
             {"log(log(t+3))/t", 1, "0"},
             {"atan(t)+tanh(t)", 1, "pi/2+1"},
             {"asinh(t)-log(2*t)", 1, "0"},
             {"t*erfc(t)*exp(t^2)", 1, "1/sqrt(pi)"},
             {"erf(t/20)", 1, "1"},
             {"besselk(7/2,t)*exp(t)*sqrt(t)", 1, "sqrt(pi/2)"},
             {"besseli(2,t)*exp(-t)*sqrt(t)", 1, "1/sqrt(2*pi)"},
             {"besseli(-3/4,t)/cosh(t)", 1, "0"},
             {"gamma(t+1/2)/gamma(t)/sqrt(t)", 1, "1"},
             {"sech(t)*expm1(t/2)*sinh(t/3)", 1, "0"},
             {"t/expm1(t)", 0, "1"},
             {"(t-sin(t))/t^3", 0, "1/6"},
             {"(1-cos(t))/(t*tan(t))", 0, "1/2"},
             {"t^t", 0, "1"},
             {"exp(-1/sqrt(t))/t", 0, "0"},
             {"t*gamma(t)", 0, "1"},
             {"gamma(t+5/2)", 0, "gamma(5/2)"},
             {"t^2*besselk(2,t)", 0, "2"},
             {"t*besselk(0,t)", 0, "0"},
             {"t^(1/3)*besselk(1/3,t)", 0, "gamma(1/3)/4^(1/3)"},
             {"besseli(1,t)/erf(t)", 0, "sqrt(pi)/4"},
             {"log1p(t)/asinh(t)", 0, "1"}};

static const ds_span half_line = {{"0", "inf"}};

typedef struct {
    desinc_function *f;
    ds_model model;
    ds_probe probe;
} subject;

static void subject_init(subject *s, const char *text, ds_purpose purpose) {
    const ds_map *map = ds_map_find("psi2");
    assert_ok(desinc_function_parse(&s->f, text));
    assert_ok(ds_model_init(&s->model, s->f, &half_line, purpose, map, "0", "1"));
    ds_probe_init(&s->probe, &s->model, map);
    s->probe.step_limit = 1000000;
}

static void subject_clear(subject *s) {
    ds_probe_clear(&s->probe);
    ds_model_clear(&s->model);
    desinc_function_free(s->f);
}

/* f(e^x) - limit */
static void direct(arb_t res, const subject *s, const char *limit, double x) {
    arb_t y;
    arb_init(y);
    arb_set_d(res, x);
    arb_exp(res, res, 1500);
    desinc_function_eval(res, s->f, res, 1500);
    assert_ok(desinc_number_parse(y, limit, 1500));
    arb_sub(res, res, y, 1500);
    arb_clear(y);
}

static void check_case(const char *text, int side, const char *limit) {
    subject s;
    arb_t x, got, expected;
    mag_t bound, size;
    subject_init(&s, text, DS_APPROXIMATE);
    arb_init(x);
    arb_init(got);
    arb_init(expected);
    mag_init(bound);
    mag_init(size);
    print_message("%s\n", text);
    assert_true(ds_probe_tail(bound, &s.probe, side, 6));
    for (int i = 0; i < 4; i++) {
        double log_s = (side ? 1 : -1) * (6 + 0.125 * i * i);
        arb_set_d(x, log_s);
        direct(expected, &s, limit, log_s);
        assert_true(ds_probe_real(got, &s.probe, side, side, x, 200));
        assert_true(arb_overlaps(got, expected) && arb_rel_accuracy_bits(got) > 100);
        arb_get_mag_lower(size, expected);
        assert_true(mag_cmp(size, bound) <= 0);
        /* The bound is near the value at the start of the tail. */
        if (i == 0)
            assert_true(ds_log_of(bound) < ds_log_of(size) + 3 + fabs(ds_log_of(size)) / 10);
    }
    subject_clear(&s);
    arb_clear(x);
    arb_clear(got);
    arb_clear(expected);
    mag_clear(bound);
    mag_clear(size);
}

static void expansions_are_exact_and_bounds_are_tight(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        check_case(cases[i].text, cases[i].side, cases[i].limit);
}

/* The tail bound from t = e^from on, refined to 1e-40. */
static double tail_bound(const char *text, ds_purpose purpose, double from) {
    subject s;
    arb_t x;
    mag_t bound, enough;
    subject_init(&s, text, purpose);
    arb_init(x);
    mag_init(bound);
    mag_init(enough);
    arb_set_d(x, from);
    mag_set_d(enough, 1e-40);
    ds_tail_bound(bound, &s.probe, 1, x, enough);
    double res = mag_is_finite(bound) ? mag_get_d(bound) : INFINITY;
    subject_clear(&s);
    arb_clear(x);
    mag_clear(bound);
    mag_clear(enough);
    return res;
}

static void assert_between(double x, double least, double most) {
    if (!(least <= x && x <= most))
        fail_msg("%g is not in [%g, %g]", x, least, most);
}

static void nothing_in_a_tail_is_missed(void **state) {
    (void)state;
    assert_between(tail_bound("t*exp(-t)+1e-30*exp(-1e6*(t-700.5)^2)", DS_APPROXIMATE, 5), 1e-30,
                   1e-27);
    assert_between(tail_bound("t*exp(-t)+1e-30/(1+t)", DS_APPROXIMATE, 5), 6.69e-33, 1e-31);
    assert_between(tail_bound("t*exp(-t)", DS_APPROXIMATE, 5), exp(5 - exp(5)), 1e-60);
    /* The step between the limits 0 and 1 is 1/(1 + e^-x), and f has all but arrived. */
    assert_between(tail_bound("1-exp(-t)", DS_APPROXIMATE, 5), 0.00669, 0.0067);
    assert_between(tail_bound("1/t^2", DS_INTEGRATE, 5), exp(-5), 30 * exp(-5));
    assert_true(isinf(tail_bound("exp(-t)+1e-99/(t-1e6)", DS_APPROXIMATE, 5)));
    assert_true(isinf(tail_bound("exp(-t)*sqrt(1e9-t)", DS_APPROXIMATE, 5)));
    assert_true(isinf(tail_bound("exp(-t)+0*tan(t)", DS_APPROXIMATE, 5)));
}

/* f = p^2, written so that its slope by p has the term a + b, which is p's own node. */
static void a_drop_moves_only_its_own_part(void **state) {
    (void)state;
    ds_pool *pool = ds_pool_new();
    ds_expr t = ds_var(pool), part = ds_text_at(pool, "exp(t)+exp(2*t)", t);
    ds_expr f = ds_text_at(pool, "a=exp(t);b=exp(2*t);p=a+b;(a*p+b*p)+(a*p+b*p)-p*p", t);
    ds_expr error = ds_drop_error(pool, f, (ds_drop){part, ds_integer(pool, 0)});
    ds_program *program = ds_program_new(ds_simplify(pool, error), NULL, 0, DS_FOR_BOXES);
    ds_machine m;
    arb_t x;
    ds_machine_init(&m, program);
    arb_init(x);
    /* At t = 0, the drop takes f from 4 to 0. */
    assert_true(ds_machine_real(x, &m, x, DS_VALUE, 64) && arb_contains_si(x, 4));
    assert_true(mag_get_d(arb_radref(x)) < 9);
    arb_clear(x);
    ds_machine_clear(&m);
    ds_program_free(program);
    ds_pool_free(pool);
}

static int diverges(const char *text) {
    desinc_function *f = NULL;
    ds_pool *pool = ds_pool_new();
    assert_ok(desinc_function_parse(&f, text));
    int res = ds_diverges_at(pool, ds_function_at(pool, f, ds_var(pool)), (ds_end){NULL, 1});
    desinc_function_free(f);
    ds_pool_free(pool);
    return res;
}

static void divergence_is_proved_only_when_true(void **state) {
    (void)state;
    assert_true(diverges("1/(t*log(t))") && diverges("1/t^2-1e-99") && diverges("(2+sin(t))/t"));
    assert_false(diverges("1/t^1.000001") || diverges("sin(t)/t") || diverges("1/(t*log(t)^1.5)") ||
                 diverges("1/t-1/(t+1)") || diverges("0") || diverges("sign(sin(t))/t"));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(expansions_are_exact_and_bounds_are_tight),
                                       cmocka_unit_test(nothing_in_a_tail_is_missed),
                                       cmocka_unit_test(a_drop_moves_only_its_own_part),
                                       cmocka_unit_test(divergence_is_proved_only_when_true)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
