/* The trusted parts, against rows and boxes that no search would offer. */
#include "check/doubles/cases.h"
#include "search/doubles/layout.h"

static double computed_row(const ds_row *row, double t, int fused) {
    double x = (t - row->at[DS_CENTRE]) * row->at[DS_SCALE], sum = row->at[DS_ROW - 1];
    for (int k = DS_ROW - 2; k >= DS_COEFFICIENTS; k--)
        sum = fused ? fma(x, sum, row->at[k]) : row->at[k] + x * sum;
    return row->at[DS_LEAD] + sum;
}

/* The share of the bound that the worst of many points takes, with MPFR as the reference. */
static double rounding_share(const ds_row *row, ds_run run, uint64_t *seed) {
    mag_t bound;
    mpfr_t x, sum, limit;
    mag_init(bound);
    mpfr_inits2(2000, x, sum, limit, (mpfr_ptr)NULL);
    ds_row_rounding(bound, row, run);
    mpfr_set_ui_2exp(limit, MAG_MAN(bound), fmpz_get_si(MAG_EXPREF(bound)) - MAG_BITS, MPFR_RNDN);
    double worst = 0;
    for (int i = 0; i < 200; i++) {
        double t = random_between(seed, run.lower, run.upper);
        mpfr_set_d(x, t, MPFR_RNDN);
        mpfr_sub_d(x, x, row->at[DS_CENTRE], MPFR_RNDN);
        mpfr_mul_d(x, x, row->at[DS_SCALE], MPFR_RNDN);
        mpfr_set_zero(sum, 1);
        for (int k = DS_ROW - 1; k >= DS_COEFFICIENTS; k--) {
            mpfr_mul(sum, sum, x, MPFR_RNDN);
            mpfr_add_d(sum, sum, row->at[k], MPFR_RNDN);
        }
        mpfr_add_d(sum, sum, row->at[DS_LEAD], MPFR_RNDN);
        mpfr_sub_d(sum, sum, computed_row(row, t, i % 2), MPFR_RNDN);
        mpfr_div(sum, sum, limit, MPFR_RNDN);
        worst = fmax(worst, fabs(mpfr_get_d(sum, MPFR_RNDN)));
    }
    mpfr_clears(x, sum, limit, (mpfr_ptr)NULL);
    mag_clear(bound);
    return worst;
}

static void rounding_is_bounded_closely(void **state) {
    (void)state;
    uint64_t seed = 3;
    double closest = 0;
    for (int trial = 0; trial < 300; trial++) {
        /* A third of the rows underflow. */
        double size = ldexp(1, trial % 3 ? (int)random_below(&seed, 200) - 100 : -1040);
        ds_run run = {random_between(&seed, -0.1, 0.1), random_between(&seed, 1, 1.7)};
        ds_row row = {{random_between(&seed, 0.7, 0.9), 1, size * random_between(&seed, 1, 2)}};
        for (int k = DS_COEFFICIENTS; k < DS_ROW; k++) {
            size *= trial % 2 ? 0.7 : 0.01;
            row.at[k] = size * random_between(&seed, -1, 1);
        }
        double share = rounding_share(&row, run, &seed);
        assert_true(share <= 1 && share > 0.02);
        closest = fmax(closest, share);
    }
    assert_true(closest > 0.9);
}

static void overflow_has_no_bound(void **state) {
    (void)state;
    mag_t bound;
    mag_init(bound);
    ds_row_rounding(bound, &(ds_row){{0, 1, DBL_MAX, 0, DBL_MAX}}, (ds_run){0, 1});
    assert_true(mag_is_inf(bound));
    ds_row_rounding(bound, &(ds_row){{-DBL_MAX, 0, 1}}, (ds_run){0, DBL_MAX});
    assert_true(mag_is_inf(bound));
    mag_clear(bound);
}

static void wrong_rows_are_rejected(void **state) {
    (void)state;
    desinc_approx *a = approx_with("sech(t)", options_for((problem){.tolerance = "1e-14"}));
    ds_target g;
    ds_checker c;
    mag_t error;
    mag_init(error);
    mag_set_d(error, 1e-12);
    assert_ok(ds_target_init(&g, a, 0));
    ds_checker_init(&c, &g, error);
    ds_run run = {1, 1.125};
    ds_row row;
    assert_true(ds_propose_row(&row, &c, run) && ds_check_row(error, &c, &row, run));
    assert_false(ds_check_row(error, &c, &row, (ds_run){1, 2}));
    for (int k = DS_LEAD; k < DS_ROW; k++) {
        ds_row wrong = row;
        wrong.at[k] += 1.1e-12 / pow(row.at[DS_SCALE] / 16, fmax(0, k - DS_COEFFICIENTS));
        assert_false(ds_check_row(error, &c, &wrong, run));
    }
    /* Zero is right at every Chebyshev point of this run, and misses the peak between them. */
    row = (ds_row){{0}};
    assert_false(ds_check_row(error, &c, &row, (ds_run){-1e6, 1.3e6}));
    assert_true(ds_check_row(error, &c, &row, (ds_run){31, 1e3}));
    assert_false(ds_check_row(error, &c, &row, (ds_run){28, DBL_MAX}));
    ds_checker_clear(&c);
    ds_target_clear(&g);
    desinc_approx_free(a);
    mag_clear(error);
}

static void a_walk_takes_only_checked_rows(void **state) {
    (void)state;
    desinc_approx *a = approx_with("exp(-t)", options_for((problem){"", "1e-8", "0", "1", NULL}));
    ds_target g;
    ds_walk w;
    desinc_table *table = ds_table_new();
    ds_row *rows = NULL;
    uint64_t at = 0;
    mag_t tolerance;
    mag_init(tolerance);
    mag_set_d(tolerance, 1e-6);
    assert_ok(ds_target_init(&g, a, 0));
    assert_ok(ds_walk_init(&w, table, &g, tolerance));
    assert_ok(ds_walk_room(&rows, &w, 1));
    rows[0] = rows[1] = (ds_row){{0}};
    assert_false(ds_walk_take_merged(&w, ds_walk_binade(&w, 0)));
    assert_false(ds_walk_take_split(&w, 1, &at));
    /* The constant 1 serves near 0, but neither far ahead nor behind the walk. */
    rows[0].at[DS_LEAD] = 1;
    assert_false(ds_walk_take_merged(&w, ds_walk_binade(&w, 1e-3)));
    assert_true(ds_walk_take_merged(&w, ds_walk_binade(&w, 1e-9)));
    rows[1] = rows[0];
    assert_false(ds_walk_take_merged(&w, ds_walk_binade(&w, 1e-12)));
    assert_int_equal(ds_walk_finish(&w), DESINC_UNDECIDED);
    assert_int_equal(table->section_count, 0);
    assert_ok(ds_layout(&w));
    assert_ok(ds_walk_finish(&w));
    assert_true(fabs(desinc_table_eval(table, 0.75) - exp(-0.75)) < 1e-6);
    desinc_table_free(table);
    ds_walk_clear(&w);
    ds_target_clear(&g);
    desinc_approx_free(a);
    mag_clear(tolerance);
}

/* The forward map, which is separate code, takes a point x to t; the inverse of a box around the
   segment from Re t to t must then hold x. */
static void check_inverse(const ds_frame *frame, const ds_map *map, double re, double im) {
    acb_t x, t, found;
    arb_t zero;
    ds_point point;
    acb_init(x);
    acb_init(t);
    acb_init(found);
    arb_init(zero);
    ds_point_init(&point);
    acb_set_d_d(x, re, im);
    assert_true(ds_map_point(&point, NULL, map, x, re > 0, 0, 128));
    acb_set(t, point.s);
    if (map->chart == &ds_chart_line)
        acb_sub(t, t, point.inverse, 128);
    acb_add_ui(found, point.s, 1, 128);
    if (map->chart == &ds_chart_finite)
        acb_div(t, t, found, 128);
    acb_mul_arb(t, t, &frame->scale->value, 128);
    acb_add_arb(t, t, &frame->shift->value, 128);
    for (int wide = 0; wide < 2; wide++) {
        ds_frame_inverse_box(found, frame, t, 64);
        ds_map_inverse_box(found, map, found, 64);
        assert_true(acb_is_finite(found) && acb_contains(found, x));
        assert_true(mag_get_d(arb_radref(acb_imagref(found))) < (wide ? 10 * fabs(im) : 1e-12));
        arb_union(acb_imagref(t), acb_imagref(t), zero, 64);
    }
    /* This box holds the chart's singularities. */
    mag_set_ui(arb_radref(acb_realref(t)), 1000);
    mag_set_ui(arb_radref(acb_imagref(t)), 1000);
    ds_frame_inverse_box(found, frame, t, 64);
    ds_map_inverse_box(found, map, found, 64);
    assert_false(acb_is_finite(found));
    acb_clear(x);
    acb_clear(t);
    acb_clear(found);
    arb_clear(zero);
    ds_point_clear(&point);
}

static void complex_inverses_undo_the_maps(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (const ds_map *map = ds_maps; map->name; map++) {
        ds_span span = {
            {map->chart->infinite[1] ? "-inf" : "2", map->chart->infinite[0] ? "inf" : "5"}};
        ds_pool *pool = ds_pool_new();
        ds_frame frame;
        assert_ok(ds_frame_set(&frame, pool, map, "5", "-3", &span));
        for (int i = 0; i < 40; i++)
            check_inverse(&frame, map, random_between(&seed, -1.2, 1.2),
                          random_between(&seed, -0.03, 0.03));
        ds_pool_free(pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounding_is_bounded_closely), cmocka_unit_test(overflow_has_no_bound),
        cmocka_unit_test(wrong_rows_are_rejected), cmocka_unit_test(a_walk_takes_only_checked_rows),
        cmocka_unit_test(complex_inverses_undo_the_maps)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
