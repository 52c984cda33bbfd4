/* A box's enclosure holds Arb's value at points of the box, and is refused across a cut. */
#include <math.h>

#include "core/eval/machine.h"
#include "core/text/function.h"
#include "support/check.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

static void fourth_power(acb_t res, const acb_t z, slong prec) {
    acb_pow_ui(res, z, 4, prec);
}

static void besselk_2(acb_t res, const acb_t z, slong prec) {
    acb_set_ui(res, 2);
    acb_hypgeom_bessel_k(res, res, z, prec);
}

static void besselk_quarter(acb_t res, const acb_t z, slong prec) {
    acb_set_d(res, 0.25);
    acb_hypgeom_bessel_k(res, res, z, prec);
}

static const struct {
    const char *text;
    void (*value)(acb_t, const acb_t, slong);
} cases[] = {
    {"t^4", fourth_power},   {"exp(t)", acb_exp},         {"log1p(t)", acb_log1p},
    {"sqrt(t)", acb_sqrt},   {"atan(t)", acb_atan},       {"asinh(t)", acb_asinh},
    {"gamma(t)", acb_gamma}, {"besselk(2,t)", besselk_2}, {"besselk(-1/4,t)", besselk_quarter}};

static int enclose(acb_t res, const char *text, const acb_t z) {
    desinc_function *f = NULL;
    ds_machine machine;
    ds_point at;
    assert_ok(desinc_function_parse(&f, text));
    ds_machine_init(&machine, f->program);
    ds_point_init(&at);
    acb_set(at.s, z);
    acb_inv(at.inverse, z, 64);
    int finite = ds_machine_run(res, &machine, &at, DS_ANALYTIC, 64);
    ds_machine_clear(&machine);
    ds_point_clear(&at);
    desinc_function_free(f);
    return finite;
}

static void set_box(acb_t z, double x, double y, double width, double height) {
    acb_set_d_d(z, x, y);
    mag_set_d(arb_radref(acb_realref(z)), width);
    mag_set_d(arb_radref(acb_imagref(z)), height);
}

static void boxes_hold_their_points(void **state) {
    (void)state;
    uint64_t seed = 1;
    acb_ptr box = _acb_vec_init(4), range = box + 1, point = box + 2, value = box + 3;
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        int finite = 0, narrow = 0, small = 0;
        for (int trial = 0; trial < 200; trial++) {
            double size = exp2(random_between(&seed, -14, 2)), complex = trial % 3 != 0;
            double x = random_between(&seed, -2, 12) * (trial % 2 ? 1 : 0.2);
            double y = complex * random_between(&seed, -4, 4);
            set_box(box, x, y, size, complex * size);
            if (!enclose(range, cases[c].text, box))
                continue;
            for (int i = -1; i <= 1; i++) {
                acb_set_d_d(point, i == 0 && fabs(x) < size ? 0 : x + 0.999 * i * size,
                            y + complex * size * random_between(&seed, -1, 1));
                cases[c].value(value, point, 300);
                assert_true(acb_contains(range, value));
            }
            finite++;
            small += size < 1e-3;
            narrow += size < 1e-3 && acb_rel_accuracy_bits(range) >= 3;
        }
        assert_true(finite >= 130 && 10 * narrow >= 9 * small);
    }
    _acb_vec_clear(box, 4);
}

static void singular_boxes_are_refused(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double x, y;
    } places[] = {{"sqrt(t)", -1, 0},   {"log(t)", -1, 0},       {"t^(1/3)", -1, 0},
                  {"log1p(t)", -2, 0},  {"atan(t)", 0, 2},       {"asinh(t)", 0, -2},
                  {"gamma(t)", -1, 0},  {"besselk(1,t)", -3, 0}, {"besseli(1/2,t)", -3, 0},
                  {"sin(1/t)", 0, 0},   {"0*log(t)", 0, 0},      {"t/t", 0, 0},
                  {"(1/t)^0", 0, 0},    {"tan(t)", 1.5, 0},      {"sech(t)", 0, 1.5},
                  {"sqrt(t^2)", 0.1, 0}};
    acb_ptr box = _acb_vec_init(2);
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        set_box(box, places[i].x, places[i].y, 0.25, places[i].y != 0 ? 0.25 : 0);
        assert_false(enclose(box + 1, places[i].text, box));
        set_box(box, places[i].x + 0.5, places[i].y + 0.5, 0.01, 0.01);
        assert_true(enclose(box + 1, places[i].text, box));
    }
    _acb_vec_clear(box, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(boxes_hold_their_points),
                                       cmocka_unit_test(singular_boxes_are_refused)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
