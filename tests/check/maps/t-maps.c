/* Each map against the paper's formula, its inverse, and its continuation. */
#include "check/maps/probe.h"
#include "support/check.h"

static const char *const formulas[][2] = {{"psi1", "tanh(t/2)/2+1/2"},
                                          {"psi2", "exp(t)"},
                                          {"psi3", "asinh(exp(t))"},
                                          {"psi4", "sinh(t)"},
                                          {"psi5", "sinh(log(asinh(exp(t))))"},
                                          {"psi3-tilde", "log(1+exp(t))"},
                                          {"psi5-tilde", "2*sinh(log(log(1+exp(t))))"},
                                          {"phi1", "tanh(pi/2*sinh(t))/2+1/2"},
                                          {"phi2", "exp(pi/2*sinh(t))"},
                                          {"phi3", "log(1+exp(pi/2*sinh(t)))"},
                                          {"phi4", "sinh(pi/2*sinh(t))"},
                                          {"phi3-tilde", "log(1+exp(pi*sinh(t)))"},
                                          {"phi5", "2*sinh(log(log(1+exp(pi*sinh(t)))))"}};

static void check_real(const ds_map *map, const char *formula) {
    ds_span span = {
        {map->chart->infinite[0] ? "-inf" : "0", map->chart->infinite[1] ? "inf" : "1"}};
    desinc_function *identity = NULL, *paper = NULL;
    ds_model model;
    ds_probe probe;
    acb_ptr x = _acb_vec_init(3), got = x + 1;
    arb_ptr t = acb_realref(x + 2);
    assert_ok(desinc_function_parse(&identity, "t"));
    assert_ok(desinc_function_parse(&paper, formula));
    assert_ok(ds_model_init(&model, identity, &span, DS_THEOREM, map, "0", "1"));
    ds_probe_init(&probe, &model, map);
    for (int i = -9; i <= 9; i++) {
        acb_set_d(x, 0.375 * i);
        desinc_function_eval(t, paper, acb_realref(x), 2000);
        assert_true(ds_probe_box(got, &probe, DS_PLAIN, i >= 0, x, DS_VALUE, 300));
        assert_encloses(acb_realref(got), t, "1e-60");
        ds_frame_inverse(t, &model.frame, t, 300);
        ds_map_inverse(t, map, t, 300);
        assert_encloses(t, acb_realref(x), "1e-80");
    }
    ds_probe_clear(&probe);
    ds_model_clear(&model);
    desinc_function_free(identity);
    desinc_function_free(paper);
    _acb_vec_clear(x, 3);
}

static void maps_are_the_papers(void **state) {
    (void)state;
    size_t count = sizeof formulas / sizeof *formulas;
    for (size_t i = 0; i < count; i++)
        check_real(ds_map_find(formulas[i][0]), formulas[i][1]);
    assert_null(ds_maps[count].name);
}

/* Going up in small steps, log s must follow its derivative and never jump by 2 pi i. */
static void check_continuation(const ds_map *map, double x) {
    const double step = 1.0 / 512;
    ds_point point;
    acb_ptr z = _acb_vec_init(4), slope = z + 1, expected = z + 2, error = z + 3;
    ds_point_init(&point);
    for (int i = 0; i * step < 1.3; i++) {
        acb_set_d_d(z, x, i * step);
        assert_true(ds_map_point(&point, slope, map, z, x >= 0, 1, 128));
        acb_exp(error, point.log, 128);
        assert_true(acb_overlaps(error, point.s) && acb_rel_accuracy_bits(point.s) > 80);
        acb_mul_onei(slope, slope);
        acb_mul_2exp_si(slope, slope, -10);
        acb_add(expected, expected, slope, 128);
        acb_sub(error, expected, point.log, 128);
        acb_abs(acb_realref(error), error, 30);
        assert_true(i == 0 || arf_cmp_d(arb_midref(acb_realref(error)), 1e-6) < 0);
        acb_add(expected, point.log, slope, 128);
    }
    ds_point_clear(&point);
    _acb_vec_clear(z, 4);
}

static void logarithms_are_continued(void **state) {
    (void)state;
    for (const ds_map *map = ds_maps; map->name; map++)
        for (int i = -2; i <= 2; i++)
            check_continuation(map, 1.25 * i - 0.125);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(maps_are_the_papers),
                                       cmocka_unit_test(logarithms_are_continued)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
