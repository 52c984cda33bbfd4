/* The bound of Gauss's rule in docs/derivations/integrals.md, on single cells whose plan is made by
 * hand. */
#include <math.h>
#include <stdio.h>

#include "check/integral/panel.h"
#include "core/text/number.h"
#include "support/check.h"
#include "support/random_function.h"

enum { PREC = 1000, FAMILIES = 4 };

/* Integrates over (left, right) with one rule; the rounding is far below any bound tested here. */
static double one_panel(acb_t res, const char *text, double left, double right, ds_panel rule) {
    desinc_function *f = NULL;
    desinc_options *options = desinc_options_new();
    assert_ok(desinc_function_parse(&f, text));
    assert_ok(desinc_options_set_digits(options, 200));
    desinc_answer *a = ds_answer_new(DESINC_INTEGRAL, options);
    ds_work w;
    ds_work_init(&w, a, f);
    ds_answer_allow(a, 1);
    ds_part part = {.method = DS_PANELS};
    ds_panel *panel = ds_part_add_panel(&part);
    *panel = rule;
    panel->resolution.prec = 64;
    arf_set_d(&part.start, left);
    arf_set_d(&panel->right, right);
    ds_task task = {ds_import(a->pool, f->node),
                    {ds_dyadic(a->pool, &part.start), ds_dyadic(a->pool, &panel->right)},
                    1};
    ds_panels_integral(res, &w, &task, &part);
    ds_part_clear(&part);
    ds_work_clear(&w);
    assert_ok(ds_answer_close(a, DESINC_OK));
    double steps = a->spent;
    desinc_answer_free(a);
    desinc_options_free(options);
    desinc_function_free(f);
    return steps;
}

/* The M for which the radius is (64/15) M r rho^2 / (rho^2 - 1) rho^(-2n). */
static double implied_maximum(const acb_t got, double half_width, ds_panel rule) {
    double rho = (double)rule.rho;
    return mag_get_d(arb_radref(acb_realref(got))) * pow(rho, 2 * (double)rule.points) *
           (1 - 1 / (rho * rho)) * 15 / (64 * half_width);
}

/* A function that peaks at one point of the ellipse, and its primitive. */
static void primitive(acb_t res, int family, double k, double t) {
    acb_t rate;
    acb_init(rate);
    acb_set_d_d(rate, family < 2 ? k : 0, family < 2 ? 0 : k);
    if (family % 2)
        acb_neg(rate, rate);
    acb_set_d(res, t);
    acb_mul(res, res, rate, PREC);
    acb_exp(res, res, PREC);
    acb_div(res, res, rate, PREC);
    acb_clear(rate);
}

/* The true error is far below the bound, so containment alone would miss a lost factor. */
static void the_radius_is_the_documented_bound(void **state) {
    (void)state;
    static const char *const rates[FAMILIES] = {"1", "-1", "i", "-i"};
    acb_ptr got = _acb_vec_init(3), exact = got + 1, start = got + 2;
    for (long trial = 0; trial < trial_setting("DESINC_TRIALS", 200); trial++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + trial);
        int family = (int)(trial % FAMILIES);
        double k = (double)(1 + random_below(&seed, 16)) / 4;
        double centre = (double)(random_below(&seed, 33) - 16) / 8;
        double r = (double)(1 + random_below(&seed, 16)) / 8;
        ds_panel rule = {.points = 2 + random_below(&seed, 30)};
        rule.rho = 2 + random_below(&seed, 15);
        rule.columns = random_below(&seed, DS_MAX_COLUMN_BITS + 1);
        char text[64];
        snprintf(text, sizeof text, "exp(%s*%g*t)", rates[family], k);
        one_panel(got, text, centre - r, centre + r, rule);
        primitive(exact, family, k, centre + r);
        primitive(start, family, k, centre - r);
        acb_sub(exact, exact, start, PREC);
        assert_true(acb_contains(got, exact));

        /* The peak is at an end of the long axis, or for a wave at one of the short. */
        double rho = (double)rule.rho, axis = r * (rho + (family < 2 ? 1 : -1) / rho) / 2;
        double peak = exp(k * (axis + (family < 2 ? (family ? -centre : centre) : 0)));
        double ratio = implied_maximum(got, r, rule) / peak;
        if (!(ratio >= 1 && ratio <= 4))
            fail_msg("%s on %g,%g, trial %ld: the radius is %g times the bound", text, centre - r,
                     centre + r, trial, ratio);
    }
    _acb_vec_clear(got, 3);
}

/* The rule errs by about pi/2 on the Chebyshev polynomial T_2n, whose maximum on the ellipse is
   about rho^(2n)/2. So the error here is a good part of the bound. */
static void the_bound_holds_where_it_is_nearly_sharp(void **state) {
    (void)state;
    static const char *const texts[] = {"8*t^4-8*t^2+1", "32*t^6-48*t^4+18*t^2-1"};
    acb_t got;
    arb_t exact;
    acb_init(got);
    arb_init(exact);
    for (slong n = 2; n <= 3; n++) {
        one_panel(got, texts[n - 2], -1, 1, (ds_panel){.points = n, .rho = 64, .columns = 3});
        arb_set_si(exact, 2);
        arb_div_si(exact, exact, 1 - 4 * n * n, PREC);
        assert_encloses(acb_realref(got), exact, "20");
        arb_sub_arf(exact, exact, arb_midref(acb_realref(got)), PREC);
        assert_true(arf_cmpabs_ui(arb_midref(exact), 1) > 0);
    }
    acb_clear(got);
    arb_clear(exact);
}

static int is_bounded(const char *format, double x, double y, ds_panel rule) {
    char text[128];
    acb_t got;
    acb_init(got);
    snprintf(text, sizeof text, format, x, y);
    one_panel(got, text, -1, 1, rule);
    int finite = acb_is_finite(got);
    acb_clear(got);
    return finite;
}

/* Poles all round, just inside the ellipse and then clear of its boxes. */
static void the_boxes_cover_the_ellipse(void **state) {
    (void)state;
    const char *pole = "1/(t-(%.17g)-(%.17g)*i)", *pair = "1/((t-(%.17g))^2+(%.17g)^2)";
    for (slong columns = 0; columns <= DS_MAX_COLUMN_BITS; columns++)
        for (slong rho = 2; rho <= 32; rho *= 4)
            for (int degrees = 0; degrees < 360; degrees += 5) {
                ds_panel rule = {.points = 4, .rho = rho, .columns = columns};
                double angle = degrees * M_PI / 180, size = (double)rho;
                double x = cos(angle) * (size + 1 / size) / 2,
                       y = sin(angle) * (size - 1 / size) / 2;
                assert_false(is_bounded(pole, 0.999999 * x, 0.999999 * y, rule));
                assert_false(is_bounded(pair, 0.999999 * x, 0.999999 * y, rule));
                assert_true(is_bounded(pole, 1.5 * x, 1.5 * y, rule));
            }
}

/* The bound needs n >= 2 and rho >= 2, and an f with no cut or kink on the ellipse. */
static void a_rule_outside_the_hypotheses_gives_nothing(void **state) {
    (void)state;
    const char *root = "sqrt(%g*t+%g)";
    assert_true(is_bounded(root, 1, 2, (ds_panel){.points = 2, .rho = 2}));
    assert_false(is_bounded(root, 1, 2, (ds_panel){.points = 1, .rho = 2}));
    assert_false(is_bounded(root, 1, 2, (ds_panel){.points = 2, .rho = 1}));
    assert_false(is_bounded(root, 1, 2, (ds_panel){.points = 2, .rho = 4}));
    assert_false(is_bounded("abs(%g*t+%g)", 1, 0.5, (ds_panel){.points = 2, .rho = 2}));
    assert_true(is_bounded("abs(%g*t+%g)", 1, 1.125, (ds_panel){.points = 2, .rho = 2}));
}

static double steps_for_rule(slong points) {
    acb_t res;
    acb_init(res);
    double steps = one_panel(res, "t", 0, 1, (ds_panel){.points = points, .rho = 4});
    assert_true(acb_is_finite(res));
    acb_clear(res);
    return steps;
}

/* The evaluations grow only as the points do, and finding the nodes grows as their square. */
static void the_nodes_are_paid_for_even_when_cached(void **state) {
    (void)state;
    double few = steps_for_rule(250), many = steps_for_rule(2000);
    assert_true(many > 10 * few);
    assert_true(steps_for_rule(2000) > 0.99 * many);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_radius_is_the_documented_bound),
        cmocka_unit_test(the_bound_holds_where_it_is_nearly_sharp),
        cmocka_unit_test(the_boxes_cover_the_ellipse),
        cmocka_unit_test(a_rule_outside_the_hypotheses_gives_nothing),
        cmocka_unit_test(the_nodes_are_paid_for_even_when_cached)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
