/* The test for analyticity skips values, but no singularity. */
#include "core/eval/machine.h"
#include "core/text/function.h"
#include "support/check.h"

static int is_analytic(const char *text, double x, double y, double radius) {
    desinc_function *f = NULL;
    ds_machine m;
    ds_point at;
    acb_t z;
    assert_ok(desinc_function_parse(&f, text));
    ds_machine_init(&m, f->program);
    ds_point_init(&at);
    acb_init(z);
    /* An earlier run's values must not be taken for this one's. */
    acb_set_d(z, 0.4375);
    ds_machine_box(z, &m, z, DS_ANALYTIC, 64);
    acb_set_d_d(z, x, y);
    mag_set_d(arb_radref(acb_realref(z)), radius);
    mag_set_d(arb_radref(acb_imagref(z)), radius);
    ds_point_set(&at, z, 64);
    int analytic = ds_machine_is_analytic(&m, &at, 64);
    assert_true(analytic >= ds_machine_run(z, &m, &at, DS_ANALYTIC, 64));
    acb_clear(z);
    ds_point_clear(&at);
    ds_machine_clear(&m);
    desinc_function_free(f);
    return analytic;
}

static void hidden_singularities_are_seen(void **state) {
    (void)state;
    /* Each is singular at the point, and analytic at 3 + i/4. */
    static const struct {
        const char *text;
        double x, y;
    } rows[] = {{"sin(1/(1+t^2))", 0, 1},       {"exp(t)/(1+exp(pi*t))", 0, 1},
                {"erf(sqrt(t-1))/(5+t)", 1, 0}, {"(1/t)/(5+t)", 0, 0},
                {"0*cos(log(t-1))+t", -1, 0},   {"cosh((t^2+4)^-3)", 0, 2},
                {"t*gamma(t-2)", 1, 0},         {"besselk(1,t-1)*exp(t)", 0.5, 0},
                {"1/(gamma(t)-1)", 1, 0},       {"1/erf(t-1)+erf(t-1)", 1, 0},
                {"exp(tan(pi*t))", 0.5, 0},     {"sin(abs(t-1))", 1, 0},
                {"exp(floor(t+1/2))", 0.5, 0},  {"atan(t)^2", 0, 3},
                {"lgamma(t)", -2.5, 0},         {"bessely(0,t)", -4, 0},
                {"besselj(1/2,t)", -1, 0},      {"digamma(t)", -3, 0},
                {"besseli(1/3,t)", 0, 0}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        if (is_analytic(rows[i].text, rows[i].x + 0.004, rows[i].y - 0.003, 0.01))
            fail_msg("%s passed at its singularity", rows[i].text);
        assert_true(is_analytic(rows[i].text, 3, 0.25, 0.001));
    }
}

static void entire_steps_need_no_bound(void **state) {
    (void)state;
    assert_true(is_analytic("exp(exp(exp(t)))/(1+t)", 500, 0, 100));
    assert_true(is_analytic("bessely(0,t)+gamma(t)", -500, 101, 100));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(hidden_singularities_are_seen),
                                       cmocka_unit_test(entire_steps_need_no_bound)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
