/* The interpolation bounds of docs/derivations/signs.md, against plain Arb. */
#include <math.h>

#include "check/signs/interpolant.h"
#include "check/signs/signs.h"
#include "core/text/function.h"
#include "support/check.h"
#include "support/random_function.h"

#include DESINC_ARB_HEADER(arb_poly.h)

enum { PREC = 512, GRID = 32 };

typedef struct {
    ds_budget budget;
    ds_evaluators evaluators;
    ds_interpolant p;
    double centre, radius;
} cell;

/* The centre and the radius must be short, so that the cell's ends are exact. */
static int cell_init(cell *c, const char *text, double centre, double radius, slong len,
                     slong reach) {
    *c = (cell){.budget = {.steps = 1e9}, .centre = centre, .radius = radius};
    c->evaluators = (ds_evaluators){.pool = ds_pool_new(), .budget = &c->budget};
    desinc_function *f = NULL;
    assert_ok(desinc_function_parse(&f, text));
    ds_evaluator *evaluator = ds_evaluator_of(
        &c->evaluators, ds_function_at(c->evaluators.pool, f, ds_var(c->evaluators.pool)));
    arf_t left, right;
    arf_init(left);
    arf_init(right);
    arf_set_d(left, centre - radius);
    arf_set_d(right, centre + radius);
    int analytic =
        ds_interpolant_init(&c->p, &c->evaluators, evaluator, left, right, len, reach, PREC);
    arf_clear(left);
    arf_clear(right);
    desinc_function_free(f);
    return analytic;
}

static void cell_clear(cell *c) {
    ds_interpolant_clear(&c->p);
    ds_evaluators_clear(&c->evaluators);
    ds_pool_free(c->evaluators.pool);
}

static const char *const texts[] = {"exp(t)", "sin(t)", "1/(5-t)", "log(5+t)"};

enum { FUNCTIONS = sizeof texts / sizeof *texts };

/* The value and the slope at t. */
static void reference(arb_ptr res, int which, double t) {
    arb_set_d(res, which == 2 ? 5 - t : t + 5 * (which == 3));
    if (which == 0) {
        arb_exp(res, res, PREC);
        arb_set(res + 1, res);
    } else if (which == 1) {
        arb_sin_cos(res, res + 1, res, PREC);
    } else if (which == 2) {
        arb_inv(res, res, PREC);
        arb_sqr(res + 1, res, PREC);
    } else {
        arb_inv(res + 1, res, PREC);
        arb_log(res, res, PREC);
    }
}

/* Checks both errors on a grid with the cell's ends. */
static void check_grid(const cell *c, int which) {
    arb_ptr exact = _arb_vec_init(5), got = exact + 2, x = exact + 4;
    for (int k = -GRID; k <= GRID; k++) {
        arb_set_d(x, (double)k / GRID);
        _arb_poly_evaluate2(got, got + 1, c->p.coefficients, c->p.len, x, PREC);
        reference(exact, which, c->centre + c->radius * k / GRID);
        arb_set_d(x, c->radius);
        arb_mul(exact + 1, exact + 1, x, PREC);
        for (int i = 0; i < 2; i++) {
            assert_true(mag_cmp_2exp_si(arb_radref(got + i), -PREC / 2) < 0);
            arb_add_error_mag(got + i, i ? c->p.slope_error : c->p.error);
            assert_true(arb_contains(got + i, exact + i));
        }
    }
    _arb_vec_clear(exact, 5);
}

static void both_errors_hold_and_are_as_small_as_derived(void **state) {
    (void)state;
    for (long trial = 0; trial < trial_setting("DESINC_TRIALS", 200); trial++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + trial);
        int len = 1 + (int)random_below(&seed, 30), reach = (int)random_below(&seed, 6);
        double distance = ldexp(1, -(int)random_below(&seed, 5)), radius = ldexp(distance, -reach),
               centre = (double)(random_below(&seed, 17) - 8) / 8;
        cell c;
        assert_true(cell_init(&c, texts[trial % FUNCTIONS], centre, radius, len, reach));
        check_grid(&c, (int)(trial % FUNCTIONS));
        /* On these boxes each function moves by less than this, with room for Arb's excess. */
        double size = 40 * distance;
        assert_true(mag_get_d(c.p.error) <= 2 * size * pow(radius / (2 * distance), len));
        assert_true(mag_get_d(c.p.slope_error) <= size * len / 2 * pow(2 * radius / distance, len));
        cell_clear(&c);
    }
}

/* Cauchy's estimate has too much slack for a lost factor to show on a grid. For f = t, B is the
   box's half-diagonal, so the factors can be checked. */
static void the_errors_follow_the_formulas(void **state) {
    (void)state;
    for (int len = 1; len <= 9; len += 4)
        for (int reach = 0; reach <= 4; reach += 2) {
            double distance = ldexp(1, reach), size = hypot(1 + distance, distance);
            cell c;
            assert_true(cell_init(&c, "t", 0, 1, len, reach));
            double ratio[] = {mag_get_d(c.p.error) / (2 * size * pow(2 * distance, -len)),
                              mag_get_d(c.p.slope_error) /
                                  (size * len / 2 * pow(distance / 2, -len))};
            for (int i = 0; i < 2; i++)
                assert_true(ratio[i] >= 1 && ratio[i] < 1.001);
            cell_clear(&c);
        }
}

static void a_box_that_is_not_analytic_is_refused(void **state) {
    (void)state;
    /* Each is smooth on the cell, and singular at a distance of 3 half-widths from it. */
    const char *const singular[] = {"1/(t-1)", "1/(t^2+9/16)", "sqrt(1+t)", "abs(t-1)",
                                    "floor((t+1)/2)"};
    for (size_t i = 0; i < sizeof singular / sizeof *singular; i++)
        for (slong reach = 0; reach <= 2; reach += 2) {
            cell c;
            assert_int_equal(cell_init(&c, singular[i], 0, 0.25, 8, reach), reach == 0);
            cell_clear(&c);
        }
}

static void signs_are_decided_only_when_they_hold(void **state) {
    (void)state;
    const struct {
        const char *text;
        slong len;
        int signs[2];
    } cases[] = {{"cosh(t-1/7)-1+1e-40", 50, {DS_POSITIVE, DS_ANY_SIGN}},
                 {"cosh(t-1/7)-1-1e-40", 50, {DS_ANY_SIGN, DS_ANY_SIGN}},
                 {"cos(t-1/7)-1-1e-40", 50, {DS_NEGATIVE, DS_ANY_SIGN}},
                 {"sin(t-1/7)-(1+1e-20)*(t-1/7)", 50, {DS_ANY_SIGN, DS_NEGATIVE}},
                 {"sin(t-1/7)-(1-1e-20)*(t-1/7)", 50, {DS_ANY_SIGN, DS_ANY_SIGN}},
                 {"exp(t)", 12, {DS_POSITIVE, DS_POSITIVE}},
                 /* Positive at both nodes, so only the error tells that it is not throughout. */
                 {"t^2-1/100", 2, {DS_ANY_SIGN, DS_ANY_SIGN}}};
    mag_t least;
    mag_init(least);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cell c;
        assert_true(cell_init(&c, cases[i].text, 0, 0.25, cases[i].len, 4));
        assert_int_equal(ds_interpolant_signs(least, &c.p, 1, &c.budget, PREC), cases[i].signs[1]);
        assert_int_equal(ds_interpolant_signs(least, &c.p, 0, &c.budget, PREC), cases[i].signs[0]);
        cell_clear(&c);
    }
    mag_clear(least);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_errors_hold_and_are_as_small_as_derived),
        cmocka_unit_test(the_errors_follow_the_formulas),
        cmocka_unit_test(a_box_that_is_not_analytic_is_refused),
        cmocka_unit_test(signs_are_decided_only_when_they_hold)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
