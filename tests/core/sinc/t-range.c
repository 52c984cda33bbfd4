#include <math.h>

#include "core/sinc/cases.h"

static void get_range(arb_t res, const ds_series *s, double lower, double upper) {
    arf_t a;
    arf_t b;
    arf_init(a);
    arf_init(b);
    arf_set_d(a, lower);
    arf_set_d(b, upper);
    ds_series_range(res, s, a, b);
    arf_clear(a);
    arf_clear(b);
}

/* The range must hold s at both ends and at points between. Returns its radius. */
static double check_range(const ds_series *s, const series_case *c, double lower, double upper,
                          uint64_t *seed) {
    arb_t range;
    arb_t y;
    arb_init(range);
    arb_init(y);
    get_range(range, s, lower, upper);
    double from = isinf(lower) ? fmin(upper, (double)-c->M) - 30 : lower;
    double to = isinf(upper) ? fmax(lower, (double)c->N) + 30 : upper;
    for (int i = 0; i < 10; i++) {
        double inside = fmin(random_between(seed, from, to), to);
        arb_set_d(y, i == 0 ? from : i == 1 ? to : inside);
        assert_holds(range, c, y);
    }
    double radius = mag_get_d(arb_radref(range));
    arb_clear(range);
    arb_clear(y);
    return radius;
}

static void random_ranges_hold_the_series(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 60; i++) {
        slong M = i % 5 ? random_below(&seed, 40) : 0;
        slong N = i % 7 ? random_below(&seed, 40) : 0;
        series_case c = case_new((shape)(i % SHAPES), M, N, 60, 0, &seed);
        ds_series *s = case_series(&c, PLENTY);
        ds_series_prepare(s, 0, N);
        for (int j = 0; j < 12; j++) {
            double lower = random_between(&seed, (double)-M - 25, (double)N + 25);
            lower = j % 3 ? lower : floor(lower);
            double upper = j == 3 ? lower : lower + ldexp(1, (int)random_below(&seed, 12) - 6);
            double radius =
                check_range(s, &c, j == 1 ? -INFINITY : lower, j == 2 ? INFINITY : upper, &seed);
            assert_true(radius <= 1.001 * sqrt((double)c.len));
        }
        ds_series_free(s);
        case_clear(&c);
    }
}

/* Here the bound by differences is the one that decides. */
static void every_unit_interval_of_a_smooth_series(void **state) {
    (void)state;
    uint64_t seed = 2;
    series_case c = case_new(SMOOTH, 39, 39, 66, 0, &seed);
    ds_series *s = case_series(&c, 0);
    for (int k = -60; k < 60; k++) {
        double radius = check_range(s, &c, k, k + 1, &seed);
        slong inner = FLINT_MIN(k < 0 ? -k - 1 : k, 39);
        double size = arf_get_d(arb_midref(c.samples + c.M + (k < 0 ? -inner : inner)), ARF_RND_UP);
        assert_true(radius < 4 * size + 1e-11);
    }
    ds_series_free(s);
    case_clear(&c);
}

/* With v = y - 1/2, the bump (v^2 - 1/4) v^power e^(-v^2/100) is zero at the nodes 0 and 1. Between
   them it reaches 0.25 for power 0 and 0.048 for power 1, which only differences can tell. */
static void extrema_between_nodes(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int power = 0; power < 2; power++) {
        series_case c = case_new(SPIKE, 70, 70, 60, 0, &seed);
        for (slong k = -c.M; k <= c.N; k++) {
            double v = (double)k - 0.5;
            arb_set_d(c.samples + c.M + k, (v * v - 0.25) * pow(v, power) * exp(-v * v / 100));
        }
        ds_series *s = case_series(&c, 0);
        assert_true(check_range(s, &c, 0, 1, &seed) < (power ? 0.11 : 0.26));
        ds_series_free(s);
        case_clear(&c);
    }
}

static void ranges_are_narrow(void **state) {
    (void)state;
    uint64_t seed = 3;
    series_case c = case_new(SMOOTH, 99, 99, 100, 0, &seed);
    ds_series *s = case_series(&c, 0);
    /* The function runs from 0 to 0.2059, and has fallen to 2.1e-10 at the node 80. */
    assert_true(check_range(s, &c, -INFINITY, INFINITY, &seed) < 0.104);
    assert_true(check_range(s, &c, 80, INFINITY, &seed) < 2e-10);
    assert_true(check_range(s, &c, 1e25, INFINITY, &seed) < 1e-24);
    assert_true(check_range(s, &c, 10.25, 10.25 + 1e-9, &seed) < 1e-11);
    assert_true(check_range(s, &c, 10.25, 10.25, &seed) < 1e-30);

    arb_t range;
    arb_init(range);
    get_range(range, s, INFINITY, INFINITY);
    assert_true(arb_contains_zero(range) && mag_cmp_2exp_si(arb_radref(range), -100) <= 0);
    get_range(range, s, 2, 1);
    assert_false(arb_is_finite(range));
    get_range(range, s, NAN, 1);
    assert_false(arb_is_finite(range));
    arb_clear(range);
    ds_series_free(s);
    case_clear(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_ranges_hold_the_series),
        cmocka_unit_test(every_unit_interval_of_a_smooth_series),
        cmocka_unit_test(extrema_between_nodes),
        cmocka_unit_test(ranges_are_narrow),
    };
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
