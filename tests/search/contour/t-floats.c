/* Float boxes against balls: they hold the values at points, and are about as tight. */
#include <string.h>

#include "cases.h"
#include "core/functions/table.h"
#include "search/contour/placements.h"
#include "search/floats/elementary.h"
#include "search/floats/estimator.h"
#include "search/floats/rests.h"
#include "search/floats/rows.h"
#include "support/check.h"

static void random_point(acb_t res, const ds_fbox *z, uint64_t *seed) {
    acb_set_d_d(res, z->mid[0] + z->rad[0] * random_between(seed, -1, 1),
                z->mid[1] + z->rad[1] * random_between(seed, -1, 1));
}

/* Floats may be off in the last few of their digits. */
static void assert_holds(const ds_fbox *box, const acb_t value) {
    acb_t ball;
    mag_t slack;
    acb_init(ball);
    mag_init(slack);
    ds_fbox_get_acb(ball, box);
    acb_get_mag(slack, ball);
    mag_mul_2exp_si(slack, slack, -12);
    acb_add_error_mag(ball, slack);
    assert_true(acb_overlaps(ball, value));
    acb_clear(ball);
    mag_clear(slack);
}

static void run_row(ds_fbox *res, const ds_func *func, const ds_fbox *nu, const ds_fbox *z) {
    const ds_float_row *row = ds_float_row_of(func->name);
    if (!row)
        ds_fbox_rest(res, ds_rest_kind_of(func->name, 0), nu->mid[0], z);
    else if (row->value)
        row->value(res, z);
    else
        row->value_with_order(res, nu, z);
}

static void check_row(const ds_func *func, double given_order, uint64_t *seed) {
    acb_ptr point = _acb_vec_init(3), order = point + 1, value = point + 2;
    ds_fbox res, nu = ds_fbox_number(given_order);
    acb_set_d(order, nu.mid[0]);
    int finite = 0;
    for (int trial = 0; trial < 400; trial++) {
        double size = exp(random_between(seed, trial % 8 ? -2 : -30, 3));
        double radius = size * (trial % 2 ? 1e-7 : random_between(seed, 0, 0.3));
        double complex_part = trial % 5 != 0;
        ds_fbox z = {
            {size * random_between(seed, -1, 1), complex_part * size * random_between(seed, -1, 1)},
            {radius, complex_part * radius},
            0};
        run_row(&res, func, &nu, &z);
        if (!ds_fbox_is_finite(&res))
            continue;
        finite++;
        random_point(point, &z, seed);
        ds_func_value(value, func, order, point, 256);
        assert_true(acb_is_finite(value));
        assert_holds(&res, value);
        if (trial % 2 && (!func->rest_bound || z.mid[0] > fabs(z.mid[1])))
            assert_true(res.rad[0] + res.rad[1] <
                        0.01 * (fabs(res.mid[0]) + fabs(res.mid[1])) + 1e-8);
    }
    assert_true(finite > 120);
    _acb_vec_clear(point, 3);
}

static int needs_whole_order(const ds_func *func) {
    return func->condition || strcmp(func->name, "gamma_rest") == 0 ||
           strcmp(func->name, "besselk_series") == 0;
}

static void every_float_row_is_its_namesake(void **state) {
    (void)state;
    uint64_t seed = 1;
    int found = 0;
    for (slong i = 0; ds_func_row(i); i++) {
        const ds_func *func = ds_func_row(i);
        if (func->macro || (!ds_float_row_of(func->name) && !ds_rest_kind_of(func->name, 0)))
            continue;
        int is_erfi = strcmp(func->name, "erfi_rest") == 0;
        check_row(func, is_erfi ? 0.5 : 3, &seed);
        if (func->has_order && !is_erfi)
            check_row(func, needs_whole_order(func) ? 0 : 0.375, &seed);
        found++;
    }
    assert_true(found >= 33);
}

typedef struct {
    int boxes, agreed;
} tally;

static void compare_on_boxes(tally *t, ds_estimator *estimator, uint64_t *seed) {
    ds_probe *probe = estimator->probe;
    acb_t ball;
    acb_init(ball);
    for (int trial = 0; trial < 24; trial++) {
        double radius = exp(random_between(seed, -7, -2));
        ds_fbox res, from_balls,
            z = {{random_between(seed, -3.5, 3.5), random_between(seed, radius, 0.9)},
                 {radius, radius},
                 0};
        int side = z.mid[0] > 0, formula = trial % 2 ? side : DS_PLAIN;
        int finite = ds_estimator_box(&res, estimator, formula, side, &z, DS_ASK_VALUE);
        ds_fbox_get_acb(ball, &z);
        int proved = ds_probe_box(ball, probe, formula, side, ball, DS_ANALYTIC, DS_BOUND_PREC);
        ds_fbox_set_acb(&from_balls, ball);
        double ours = ds_fbox_log_size(&res), theirs = ds_fbox_log_size(&from_balls);
        t->boxes++;
        t->agreed += finite == proved && fabs(ours - theirs) <= 1 + fabs(theirs) / 64;
        random_point(ball, &z, seed);
        if (finite && ds_probe_box(ball, probe, formula, side, ball, DS_ANALYTIC, 128))
            assert_holds(&res, ball);
    }
    acb_clear(ball);
}

static void models_agree_under_every_map(void **state) {
    (void)state;
    uint64_t seed = 2;
    tally t = {0, 0};
    for (const search_case *c = search_cases; c < search_cases + SEARCH_CASES; c++) {
        desinc_function *f = NULL;
        ds_span span = {{c->end[0], c->end[1]}};
        ds_problem problem = {.span = &span,
                              .purpose = (c - search_cases) % 3 ? DS_APPROXIMATE : DS_INTEGRATE};
        ds_placements places;
        assert_ok(desinc_function_parse(&f, c->text));
        problem.f = f;
        ds_placements_init(&places, &problem);
        ds_placement *placement = &ds_place_ground(&places, places.all)->placement;
        for (const ds_map *map = ds_maps; map->name; map++)
            if (map->chart == places.plain->chart) {
                placement->probe.map = map;
                compare_on_boxes(&t, &placement->estimator, &seed);
            }
        ds_placements_clear(&places);
        desinc_function_free(f);
    }
    print_message("%d of %d boxes agree\n", t.agreed, t.boxes);
    assert_true(t.agreed > 0.93 * t.boxes);
}

static void the_exponent_is_wide(void **state) {
    (void)state;
    ds_fbox large = ds_fbox_number(1e6), small;
    ds_fbox_exp_pair(&large, &small, &large);
    assert_true(fabs(ds_fbox_log_size(&large) - 1e6) < 1e-6);
    assert_true(fabs(ds_fbox_log_size(&small) + 1e6) < 1e-6);
    ds_fbox_mul(&large, &large, &small);
    assert_true(large.exponent == 0 && fabs(large.mid[0] - 1) < 1e-6);
    /* Cancellation is reported, not passed on as a value. */
    assert_false(ds_fbox_add_number(&small, &(ds_fbox){{1 + 0x1p-50, 0}, {0, 0}, 0}, -1));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_float_row_is_its_namesake),
                                       cmocka_unit_test(models_agree_under_every_map),
                                       cmocka_unit_test(the_exponent_is_wide)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
