#include "core/sinc/cases.h"

static void check_point(const ds_series *s, const series_case *c, const arb_t y) {
    arb_t got;
    arb_init(got);
    arb_set(got, y);
    ds_series_eval(got, s, got);
    assert_accurate(got, c, y);
    arb_clear(got);
}

/* On the node m, beside it, at and beside the edges of its cell, and anywhere in it. */
static void check_cell(const ds_series *s, const series_case *c, slong m, uint64_t *seed) {
    arb_t y;
    arb_init(y);
    for (int edge = -1; edge <= 1; edge++) {
        for (int side = -1; side <= 1; side++) {
            arb_set_si(y, side);
            arb_mul_2exp_si(y, y, random_below(seed, 2) ? -333 : -2 - random_below(seed, c->prec));
            arb_add_si(y, y, 2 * m + edge, ARF_PREC_EXACT);
            arb_mul_2exp_si(y, y, -1);
            check_point(s, c, y);
        }
    }
    for (int i = 0; i < 4; i++) {
        random_fraction(y, seed, c->prec);
        arb_add_si(y, y, m - i % 2, ARF_PREC_EXACT);
        check_point(s, c, y);
    }
    arb_clear(y);
}

static void check_random_series(size_t memory) {
    const slong scales[] = {0, 0, 0, 997, -997, 40};
    uint64_t seed = 1;
    for (int i = 0; i < 80; i++) {
        slong scale = scales[random_below(&seed, 6)];
        slong accuracy = random_below(&seed, 400) - 40 - (i % 3 ? scale : 0);
        slong M = i % 5 ? random_below(&seed, 30) : 0;
        slong N = i % 7 ? random_below(&seed, 30) : 0;
        series_case c = case_new((shape)(i % SHAPES), M, N, accuracy, scale, &seed);
        ds_series *s = case_series(&c, memory);
        slong m = random_below(&seed, c.len) - M;
        ds_series_prepare(s, m - 1, m + 1);
        assert_int_equal(ds_series_memory(s) > 0, memory > 0);
        check_cell(s, &c, m, &seed);
        check_cell(s, &c, i % 2 ? N + random_below(&seed, 40) : -M - random_below(&seed, 40),
                   &seed);
        ds_series_free(s);
        case_clear(&c);
    }
}

static void direct_sums_are_accurate(void **state) {
    (void)state;
    check_random_series(0);
}

static void cells_are_accurate(void **state) {
    (void)state;
    check_random_series(PLENTY);
}

static void long_sums_and_long_numbers(void **state) {
    (void)state;
    const struct {
        slong reach, accuracy;
        size_t memory;
    } rows[] = {{3000, 60, PLENTY}, {20, 3350, PLENTY}, {2, 9000, PLENTY}, {1, 70000, 0}};
    uint64_t seed = 2;
    arb_t y;
    arb_init(y);
    for (int i = 0; i < 4; i++) {
        series_case c = case_new(ROUGH, rows[i].reach, rows[i].reach, rows[i].accuracy, 0, &seed);
        ds_series *s = case_series(&c, rows[i].memory);
        random_fraction(y, &seed, c.prec);
        arb_mul_2exp_si(y, y, -1);
        check_point(s, &c, y);
        ds_series_prepare(s, 0, 0);
        check_point(s, &c, y);
        ds_series_free(s);
        case_clear(&c);
    }
    arb_clear(y);
}

static void extreme_points(void **state) {
    (void)state;
    uint64_t seed = 3;
    series_case c = case_new(ALTERNATING, 5, 9, 100, 0, &seed);
    ds_series *s = case_series(&c, PLENTY);
    arb_t y;
    arb_t got;
    arb_t zero;
    arb_init(y);
    arb_init(got);
    arb_init(zero);
    for (slong exponent = 4; exponent < 160; exponent++) {
        arb_set_si(y, exponent % 2 ? -1 : 1);
        arb_mul_2exp_si(y, y, exponent + 1);
        arb_add_si(y, y, 1, ARF_PREC_EXACT);
        arb_mul_2exp_si(y, y, -1);
        check_point(s, &c, y);
    }
    const char *const far[] = {"1e300000000", "[-1e300000000 +/- 1e299999999]", "inf", "-inf"};
    for (int i = 0; i < 4; i++) {
        assert_int_equal(arb_set_str(y, far[i], 64), 0);
        ds_series_eval(got, s, y);
        assert_encloses(got, zero, "1e-30");
    }
    arb_set_str(y, "[1e12 +/- 5]", 64);
    ds_series_eval(got, s, y);
    assert_encloses(got, zero, "1e-11");
    arb_set_d(y, 1e12 + 0.5);
    assert_holds(got, &c, y);

    arb_one(y);
    arb_mul_2exp_si(y, y, -1000000000);
    for (int i = 0; i < 10; i++) {
        ds_series_eval(got, s, y);
        assert_encloses(got, c.samples + c.M, "1e-30");
    }
    arb_zero_pm_inf(y);
    ds_series_eval(got, s, y);
    assert_encloses(got, c.samples, "3.9");
    arb_indeterminate(y);
    ds_series_eval(got, s, y);
    assert_true(arf_is_nan(arb_midref(got)));
    arb_clear(y);
    arb_clear(got);
    arb_clear(zero);
    ds_series_free(s);
    case_clear(&c);
}

static void extreme_samples(void **state) {
    (void)state;
    uint64_t seed = 4;
    series_case c = case_new(SPIKE, 2, 3, 50, 0, &seed);
    arb_zero(c.samples + c.M);
    ds_series *s = case_series(&c, PLENTY);
    check_cell(s, &c, 1, &seed);
    ds_series_free(s);

    /* The accuracy asked for would take 2^30 bits. */
    arb_one(c.samples);
    arb_mul_2exp_si(c.samples, c.samples, 1 << 30);
    s = case_series(&c, PLENTY);
    arb_t got;
    arb_init(got);
    arb_set_si(got, -c.M);
    ds_series_eval(got, s, got);
    assert_true(arb_contains(got, c.samples) && arb_rel_accuracy_bits(got) >= 1 << 20);
    arb_clear(got);
    ds_series_free(s);
    case_clear(&c);
}

/* Each sample is moved to the edge of its ball that raises s(1/2) most. */
static void sample_radii_are_covered(void **state) {
    (void)state;
    uint64_t seed = 5;
    series_case c = case_new(SMOOTH, 200, 200, 120, 0, &seed);
    for (slong i = 0; i < c.len; i++)
        mag_set_ui_2exp_si(arb_radref(c.samples + i), 1, -40);
    ds_series *s = case_series(&c, PLENTY);
    assert_true(arb_equal(ds_series_samples(s) + 7, c.samples + 7));
    arb_t y;
    arb_t got;
    mag_t error;
    arb_init(y);
    arb_init(got);
    mag_init(error);
    for (slong k = -c.M; k <= c.N; k++) {
        arb_set_si(y, (k > 0 ? k - 1 : k) % 2 ? -1 : 1);
        arb_mul_2exp_si(y, y, -40);
        mag_zero(arb_radref(c.samples + c.M + k));
        arb_add(c.samples + c.M + k, c.samples + c.M + k, y, ARF_PREC_EXACT);
    }
    ds_series_sample_error(error, s);
    assert_true(mag_cmp_2exp_si(error, -37) <= 0);
    arb_set_d(y, 0.5);
    for (int i = 0; i < 10; i++) {
        ds_series_eval(got, s, y);
        assert_holds(got, &c, y);
        assert_true(mag_cmp(arb_radref(got), error) <= 0);
    }
    arb_clear(y);
    arb_clear(got);
    mag_clear(error);
    ds_series_free(s);
    case_clear(&c);
}

static void point_radii_are_covered(void **state) {
    (void)state;
    uint64_t seed = 6;
    arb_t y;
    arb_t got;
    mag_t limit;
    arb_init(y);
    arb_init(got);
    mag_init(limit);
    for (int i = 0; i < 200; i++) {
        series_case c = case_new((shape)(i % SHAPES), i % 9, i % 11, 80, 0, &seed);
        ds_series *s = case_series(&c, 0);
        double middle = (double)(random_below(&seed, 2048) - 1024) / 64;
        double radius = 4 / (double)((uint64_t)1 << random_below(&seed, 40));
        arb_set_d(y, middle);
        mag_set_d(arb_radref(y), radius);
        ds_series_eval(got, s, y);
        ds_series_slope(limit, s);
        mag_mul(limit, limit, arb_radref(y));
        mag_add_ui_2exp_si(limit, limit, 1, -c.accuracy);
        assert_true(mag_cmp(arb_radref(got), limit) <= 0);
        for (int side = -1; side <= 1; side++) {
            arb_set_d(y, middle + side * radius);
            assert_holds(got, &c, y);
        }
        ds_series_free(s);
        case_clear(&c);
    }
    arb_clear(y);
    arb_clear(got);
    mag_clear(limit);
}

/* For one unit sample, ||c|| = 1 and (pi/2) ||delta c|| = pi / sqrt(2). */
static void norms_of_one_sample(void **state) {
    (void)state;
    uint64_t seed = 7;
    mag_t bound;
    mag_init(bound);
    for (slong i = 0; i < 4; i++) {
        series_case c = case_new(SPIKE, i % 2, i / 2, 50, 0, &seed);
        ds_series *s = case_series(&c, 0);
        ds_series_norm(bound, s);
        assert_true(mag_get_d(bound) >= 1 && mag_get_d(bound) < 1.0001);
        ds_series_slope(bound, s);
        assert_true(mag_get_d(bound) > 2.221441 && mag_get_d(bound) < 2.2215);
        ds_series_sample_error(bound, s);
        assert_true(mag_is_zero(bound));
        ds_series_free(s);
        case_clear(&c);
    }
    mag_clear(bound);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(direct_sums_are_accurate),
        cmocka_unit_test(cells_are_accurate),
        cmocka_unit_test(long_sums_and_long_numbers),
        cmocka_unit_test(extreme_points),
        cmocka_unit_test(extreme_samples),
        cmocka_unit_test(sample_radii_are_covered),
        cmocka_unit_test(point_radii_are_covered),
        cmocka_unit_test(norms_of_one_sample),
    };
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
