/* Ranges on boxes in several variables hold the values at points, and are narrow. */
#include <math.h>

#include "core/eval/box.h"
#include "core/eval/constant.h"
#include "core/expr/rewrite.h"
#include "support/check.h"
#include "support/random_function.h"

static ds_expr formula(ds_pool *pool, const char *text, const ds_expr *values) {
    ds_binding names[] = {{"x", values ? values[0] : ds_variable(pool, 0)},
                          {"y", values ? values[1] : ds_variable(pool, 1)},
                          {"z", values ? values[2] : ds_variable(pool, 3)},
                          {NULL, NULL}};
    return ds_formula(pool, text, names);
}

/* z is variable number 3, so that the numbers have a gap. */
static int range_of(double res[2], const char *text, const double sides[3][2], int degree) {
    ds_pool *pool = ds_pool_new();
    ds_box_machine *m = ds_box_machine_new(formula(pool, text, NULL));
    ds_bounds box[4] = {0}, range = {0};
    for (int i = 0; i < 3; i++) {
        arf_set_d(&box[i + i / 2].lower, sides[i][0]);
        arf_set_d(&box[i + i / 2].upper, sides[i][1]);
    }
    int defined = ds_box_range(&range, m, box, degree, 64);
    res[0] = arf_get_d(&range.lower, ARF_RND_FLOOR);
    res[1] = arf_get_d(&range.upper, ARF_RND_CEIL);
    ds_bounds_clear(&range);
    ds_box_machine_free(m);
    ds_pool_free(pool);
    return defined;
}

static void check_point(const char *text, const double sides[3][2], const double range[2],
                        uint64_t *seed) {
    ds_pool *pool = ds_pool_new();
    ds_expr point[3];
    arb_t value, end;
    arb_init(value);
    arb_init(end);
    for (int i = 0; i < 3; i++) {
        long which = random_below(seed, 4);
        arb_set_d(value,
                  which < 2 ? sides[i][which] : random_between(seed, sides[i][0], sides[i][1]));
        point[i] = ds_dyadic(pool, arb_midref(value));
    }
    ds_constant_eval(value, formula(pool, text, point), 128);
    for (int side = 0; side < 2; side++) {
        arb_set_d(end, range[side]);
        if (!arb_is_finite(value) || (side ? arb_gt : arb_lt)(value, end))
            fail_msg("%s is %s, outside [%g, %g]", text, arb_get_str(value, 9, 0), range[0],
                     range[1]);
    }
    arb_clear(value);
    arb_clear(end);
    ds_pool_free(pool);
}

static void ranges_hold_the_values(void **state) {
    (void)state;
    static const char *const texts[] = {"x^2+x*y+3*y^2-z*x+z^2-y",
                                        "sin(x*y)+exp(z-x)*cos(y)",
                                        "x/(y+z)-y^3*x^-2",
                                        "log(x+y^2)*sqrt(z)+x^(1/3)",
                                        "abs(x-y)*z+min(x,y*z)-max(y,z^2)",
                                        "floor(x+y)*z+sign(z-x)*y+(x<y)",
                                        "atan(x*z)-erf(y)*gamma(z)+tanh(x+y)^17",
                                        "1/(1+x^2+y^4)-tan(z*x)",
                                        "(x-y)^2*(z-1)^2-x*y*z"};
    long trials = trial_setting("DESINC_TRIALS", 900), defined = 0;
    for (long i = 0; i < trials; i++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + i);
        const char *text = texts[(size_t)i % (sizeof texts / sizeof *texts)];
        double sides[3][2], range[2];
        for (int k = 0; k < 3; k++) {
            sides[k][0] = (double)(random_below(&seed, 32) - 8) / 8;
            sides[k][1] = sides[k][0] + exp2((double)-random_below(&seed, 8));
        }
        if (!range_of(range, text, (const double(*)[2])sides, (int)random_below(&seed, 5)))
            continue;
        defined++;
        for (int k = 0; k < 8; k++)
            check_point(text, (const double(*)[2])sides, range, &seed);
    }
    assert_true(2 * defined > trials);
}

/* A model of a small box is tight at its corners, where a wrong term would show. */
static void models_of_varying_orders_hold_the_values(void **state) {
    (void)state;
    static const char *const texts[] = {"besselj(x,y)-x*y", "gammalower(x*z,x+y)+z",
                                        "besselj(z,2)*y"};
    for (long i = 0; i < trial_setting("DESINC_TRIALS", 900) / 30; i++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + i);
        double sides[3][2], range[2], width = exp2((double)(-6 - random_below(&seed, 8)));
        for (int k = 0; k < 3; k++) {
            sides[k][0] = (double)(4 + random_below(&seed, 12)) / 8;
            sides[k][1] = sides[k][0] + width;
        }
        assert_true(range_of(range, texts[i % 3], (const double(*)[2])sides, 1 + (int)(i % 2)));
        assert_true(range[1] - range[0] < 30 * width);
        for (int k = 0; k < 16; k++)
            check_point(texts[i % 3], (const double(*)[2])sides, range, &seed);
    }
}

static void ranges_are_sharp(void **state) {
    (void)state;
    const double unit[3][2] = {{0, 1}, {0, 1}, {0, 1}},
                 near[3][2] = {{-0.001, 0.002}, {-0.002, 0.001}, {0, 0}};
    double range[2];
    assert_true(range_of(range, "sqrt(x)*y^2+abs(z-x)", unit, 0) && range[0] == 0 && range[1] == 2);
    assert_true(range_of(range, "(x-y)^2+(x+y-1)^2/100+z", unit, 2) && fabs(range[0]) < 1e-15);
    assert_true(range_of(range, "exp(x+y)-x-y+x^2", near, 2) && range[0] <= 1 &&
                range[0] > 1 - 1e-8);
    assert_true(range_of(range, "1/(x*x-x+3/10)", unit, 2) && range[1] >= 20 && range[1] < 20.001);
    for (int degree = 0; degree < 3; degree++) {
        assert_false(range_of(range, "0*log(x)+y", unit, degree));
        assert_false(range_of(range, "sin(1/(x-y))", unit, degree));
        assert_false(range_of(range, "sqrt(x-y/1000)", unit, degree));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(ranges_hold_the_values),
                                       cmocka_unit_test(models_of_varying_orders_hold_the_values),
                                       cmocka_unit_test(ranges_are_sharp)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
