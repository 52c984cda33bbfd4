/* The checker on plans made by hand, against the error of the textbook sum. Under psi4,
   1/(1+t^2) becomes F(x) = sech(x)^2, with poles at x = +-i pi/2; its integrand is sech(x). */
#include <complex.h>
#include <math.h>
#include <stdio.h>

#include "check/contour/contour.h"
#include "core/base/text.h"
#include "support/check.h"

static const ds_span line = {{"-inf", "inf"}};

typedef struct {
    double truncation, discretization;
} parts;

/* h = 1/4, with three columns. */
static desinc_status check(parts *res, const char *text, ds_purpose purpose, slong last,
                           double centre_height, double side_height) {
    desinc_function *f = NULL;
    ds_plan plan;
    ds_model model;
    ds_errors errors;
    ds_plan_init(&plan);
    ds_errors_init(&errors);
    assert_ok(desinc_function_parse(&f, text));
    plan.map = ds_map_find("psi4");
    plan.shift = ds_copy("0");
    plan.scale = ds_copy("1");
    plan.h = ds_copy("1/4");
    plan.M = plan.N = last;
    plan.count = 3;
    plan.columns = flint_malloc(3 * sizeof(ds_column));
    plan.columns[0] = (ds_column){-1, side_height, 0};
    plan.columns[1] = (ds_column){1, centre_height, DS_PLAIN};
    plan.columns[2] = (ds_column){0, side_height, 1};
    mag_set_d(plan.aim, 1e-25);
    slong steps = 100000000;
    assert_ok(ds_plan_model(&model, &plan, f, &line, purpose));
    desinc_status status = ds_contour_check(&errors, &model, &plan, &steps);
    *res = (parts){mag_get_d(errors.truncation), mag_get_d(errors.discretization)};
    ds_model_clear(&model);
    ds_errors_clear(&errors);
    ds_plan_clear(&plan);
    desinc_function_free(f);
    return status;
}

static double observed(int last) {
    double largest = 0;
    for (int i = 0; i < 8 * (last + 4); i++) {
        double y = (i + 0.5) / 8, error = pow(cosh(y / 4), -2);
        for (int k = -last; k <= last; k++)
            error -= pow(cosh(k / 4.0), -2) * sin(M_PI * (y - k)) / (M_PI * (y - k));
        largest = fmax(largest, fabs(error));
    }
    return largest;
}

static void assert_bounds(double bound, double error, double slack) {
    if (!(error <= bound && bound <= slack * error))
        fail_msg("the bound is %g for an error of %g", bound, error);
}

static void each_part_bounds_its_error(void **state) {
    (void)state;
    parts p;
    assert_ok(check(&p, "1/(1+t^2)", DS_APPROXIMATE, 80, 1.4, 1.4));
    assert_bounds(p.discretization, observed(80), 20);
    assert_true(p.truncation < 1e-15);
    assert_ok(check(&p, "1/(1+t^2)", DS_APPROXIMATE, 12, 1.4, 1.4));
    assert_bounds(p.truncation, observed(12), 8);
    assert_true(p.discretization < observed(12) / 1000);
}

/* The integrals of the docs' kernels, by the midpoint rule in doubles. */
static void the_bound_is_the_derived_integral(void **state) {
    (void)state;
    double tops = 0, risers = 0, crossing = 0, step = 1e-4, edge = 12.5 / 4;
    for (int i = 0; i < 40000; i++) {
        double at = (i + 0.5) * step, y = at < 1 ? 1.25 : 0.75, cosine = cos(at);
        if (at < edge + 0.25)
            tops +=
                2 * step / (pow(sinh(at), 2) + pow(cos(y), 2)) / (M_PI * y * sinh(4 * M_PI * y));
        if (at > 0.75 && at < 1.25)
            risers +=
                2 * step / (pow(sinh(1), 2) + cosine * cosine) / (M_PI * at * sinh(4 * M_PI * at));
        if (at < 0.75)
            crossing += step / (pow(sinh(edge), 2) + cosine * cosine) /
                        (M_PI * fmax(at, 0.125) * cosh(4 * M_PI * at));
    }
    parts p;
    assert_ok(check(&p, "1/(1+t^2)", DS_APPROXIMATE, 12, 1.25, 0.75));
    assert_bounds(p.discretization, tops + risers, 4);
    assert_bounds(p.truncation, 2 * crossing + pow(cosh(13.0 / 4), -2), 3.5);
}

/* With a pole of order 4 just right of the vertical at x, that vertical is nearly the whole bound.
 */
static double near_a_pole(parts *p, double x, double low, double high, double side_height) {
    double complex pole = csinh(x + 0.01 + I * (low + high) / 2);
    char text[128];
    snprintf(text, sizeof text, "((t-%.17g)^2+%.17g^2)^-4", creal(pole), cimag(pole));
    assert_ok(check(p, text, DS_APPROXIMATE, 12, 1.25, side_height));
    double sum = 0, step = (high - low) / 10000;
    for (int i = 0; i < 10000; i++) {
        double y = low + (i + 0.5) * step;
        double complex t = csinh(x + I * y);
        double kernel = low > 0 ? y * sinh(4 * M_PI * y) : fmax(y, 0.125) * cosh(4 * M_PI * y);
        sum += step / (pow(cabs((t - pole) * (t - conj(pole))), 4) * M_PI * kernel);
    }
    return sum;
}

static void every_vertical_counts(void **state) {
    (void)state;
    parts p;
    double riser = near_a_pole(&p, 1, 0.5, 1.25, 0.5);
    assert_bounds(p.discretization, riser, 300);
    double outer_crossing = near_a_pole(&p, 13.5 / 4, 0, 0.5, 0.5);
    assert_bounds(p.truncation, outer_crossing, 300);
}

static void the_trapezoidal_rule_is_bounded(void **state) {
    (void)state;
    parts p;
    double sum = 0;
    for (int k = -20; k <= 20; k++)
        sum += 0.25 / cosh(k / 4.0);
    assert_ok(check(&p, "1/(1+t^2)", DS_INTEGRATE, 20, 1.4, 1.4));
    assert_bounds(p.truncation, M_PI - sum, 20);
    /* By Poisson's formula the whole sum is off by 2 pi sech(pi^2/h), to leading order. */
    assert_ok(check(&p, "1/(1+t^2)", DS_INTEGRATE, 200, 1.5, 1.5));
    assert_bounds(p.discretization, 2 * M_PI / cosh(4 * M_PI * M_PI), 30);
}

static void bad_plans_are_refused(void **state) {
    (void)state;
    parts p;
    assert_fails(check(&p, "1/(1+t^2)", DS_APPROXIMATE, 40, 2, 1), DESINC_UNDECIDED,
                 "analytic inside");
    assert_fails(check(&p, "1/(1+t^2)+1e-99/(0.01+(t-9)^2)", DS_APPROXIMATE, 40, 1, 1),
                 DESINC_UNDECIDED, "analytic inside");
    assert_fails(check(&p, "sqrt(t^2)/(1+t^2)", DS_APPROXIMATE, 40, 1, 1), DESINC_UNDECIDED,
                 "defined");
    assert_fails(check(&p, "1/(1+t^2)", DS_APPROXIMATE, 3, 1, 1), DESINC_UNDECIDED, "staircase");
    assert_fails(check(&p, "1/(1+t^2)", DS_APPROXIMATE, 40, 0, 1), DESINC_UNDECIDED, "staircase");
    assert_true(p.truncation > 1e200);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_part_bounds_its_error),
                                       cmocka_unit_test(the_bound_is_the_derived_integral),
                                       cmocka_unit_test(every_vertical_counts),
                                       cmocka_unit_test(the_trapezoidal_rule_is_bounded),
                                       cmocka_unit_test(bad_plans_are_refused)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
