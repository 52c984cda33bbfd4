/* Taylor series and models, against the values of symbolic derivatives. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"
#include "core/eval/coefficients.h"
#include "core/eval/machine.h"
#include "core/eval/taylor.h"
#include "core/expr/derivative.h"
#include "core/expr/make.h"
#include "core/functions/table.h"
#include "core/text/function.h"
#include "support/check.h"
#include "support/random_function.h"

#include DESINC_ARB_HEADER(arb_poly.h)

enum { PREC = 128, FINE = 400, TERMS = 4, MOST = 24 };

typedef struct {
    ds_pool *pool;
    ds_expr x;
    ds_program *program;
    ds_taylor_machine m;
    arb_ptr terms;
} formula;

static formula formula_of(const char *text) {
    formula res = {.pool = ds_pool_new(), .terms = _arb_vec_init(MOST)};
    desinc_function *f = NULL;
    note_case(text);
    assert_ok(desinc_function_parse(&f, text));
    res.x = ds_function_at(res.pool, f, ds_var(res.pool));
    res.program = ds_program_new(res.x, NULL, 0, DS_FOR_BOXES);
    desinc_function_free(f);
    return res;
}

static void formula_clear(formula *f) {
    _arb_vec_clear(f->terms, MOST);
    ds_taylor_clear(&f->m);
    ds_program_free(f->program);
    ds_pool_free(f->pool);
}

/* f^(k)(t)/k!, by the table's derivatives and the machine of boxes. */
static void reference(arb_t res, const formula *f, slong k, double t) {
    ds_expr x = f->x;
    for (slong i = 1; i <= k; i++)
        x = ds_div(f->pool, ds_derivative(f->pool, x, ds_var(f->pool)), ds_integer(f->pool, i));
    ds_program *program = ds_program_new(x, NULL, 0, DS_FOR_BOXES);
    ds_machine m;
    ds_machine_init(&m, program);
    arb_set_d(res, t);
    assert_true(ds_machine_real(res, &m, res, DS_VALUE, FINE));
    ds_machine_clear(&m);
    ds_program_free(program);
}

/* Returns 0 if the formula is not seen to be analytic there. */
static int check_series(formula *f, double centre, double radius, const char *width) {
    arb_t exact;
    arb_init(exact);
    arb_set_d(f->terms, centre);
    mag_set_d(arb_radref(f->terms), radius);
    int analytic = ds_taylor_series(f->terms, &f->m, f->program, f->terms, TERMS, PREC);
    for (slong k = 0; analytic && k < TERMS; k++)
        for (int side = -1; side <= (radius > 0 ? 1 : -1); side += 2) {
            reference(exact, f, k, centre + side * radius);
            assert_true(arb_overlaps(f->terms + k, exact));
            assert_true(mag_get_d(arb_radref(f->terms + k)) <=
                        strtod(width, NULL) * (1 + fabs(arf_get_d(arb_midref(exact), 0))));
        }
    arb_clear(exact);
    return analytic;
}

static void every_row_has_a_series(void **state) {
    (void)state;
    const ds_func *row = NULL;
    for (slong i = 0; (row = ds_func_row(i)); i++) {
        if (row->internal || row->macro || !row->derivative)
            continue;
        static const char *const orders[] = {"", "2,", "1/3,5/2,", "1/3,1/4,5/2,"};
        char *text = ds_format("%s(%st+t^2/8)", row->name, orders[row->has_order]);
        formula f = formula_of(text);
        int found = 0;
        for (int j = 0; j < 2 && !found; j++) {
            found = check_series(&f, 0.375 + 1.25 * j, 0, "1e-20");
            /* Barnes's G is bounded only roughly on a complex box. */
            const char *width = strcmp(row->name, "barnesg") ? "0.1" : "inf";
            assert_int_equal(found, check_series(&f, 0.375 + 1.25 * j, 0x1p-40, width));
        }
        assert_true(found);
        formula_clear(&f);
        flint_free(text);
    }
}

static const char *const texts[] = {"exp(sin(t))/(3+t^2)-t^5",         "(3+t)^(-7/3)*log(4-t)+t^0",
                                    "tanh(t)*abs(t-3)+floor(t/8+1/2)", "atan(t^2)/(t+3)^2",
                                    "max(t,4*cos(t/4))^3/7",           "erf(2*t)*sqrt(t^2+1)"};

enum { TEXTS = sizeof texts / sizeof *texts };

/* The model and its slope at x, in units of the radius. */
static void check_model_at(const formula *f, slong len, double centre, double radius, double x) {
    arb_ptr got = _arb_vec_init(4), exact = got + 2, scale = got + 3;
    arb_set_d(scale, x);
    _arb_poly_evaluate2_horner(got, got + 1, f->terms, len, scale, FINE);
    arb_set_d(scale, radius);
    arb_div(got + 1, got + 1, scale, FINE);
    for (int k = 0; k < 2; k++) {
        reference(exact, f, k, centre + radius * x);
        assert_true(arb_overlaps(got + k, exact));
    }
    _arb_vec_clear(got, 4);
}

static slong model(formula *f, double centre, double radius, int punctured, slong n) {
    arf_t c, r;
    arf_init(c);
    arf_init(r);
    arf_set_d(c, centre);
    arf_set_d(r, radius);
    slong len = ds_taylor_model(f->terms, &f->m, f->program, c, r, punctured, n, PREC);
    arf_clear(c);
    arf_clear(r);
    return len;
}

static void models_hold_and_shrink_as_a_power(void **state) {
    (void)state;
    for (long trial = 0; trial < trial_setting("DESINC_TRIALS", 60); trial++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + trial);
        formula f = formula_of(texts[trial % TEXTS]);
        /* The same machine serves twice, so that a stale register would show. */
        for (int again = 0; again < 2; again++) {
            slong n = 2 + random_below(&seed, 14);
            double centre = (double)(random_below(&seed, 33) - 16) / 16,
                   radius = ldexp(1, -4 - (int)random_below(&seed, 4));
            assert_int_equal(model(&f, centre, radius, 0, n), n);
            for (int x = -2; x <= 2; x++)
                check_model_at(&f, n, centre, radius, x / 2.0);
            assert_true(mag_get_d(arb_radref(f.terms + n - 1)) <
                        1e3 * pow(5 * radius, (double)n - 1));
        }
        formula_clear(&f);
    }
}

static void a_common_power_is_cancelled_only_if_punctured(void **state) {
    (void)state;
    const struct {
        const char *text;
        slong power;
    } cases[] = {{"t/expm1(t)", 1},
                 {"(1-cos(t))/t^2", 2},
                 {"(sin(t)/t-1)/log1p(t^2)", 3},
                 {"exp((2^t-1)/t)", 1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        formula f = formula_of(cases[i].text);
        for (int side = -1; side <= 1; side += 2)
            for (slong n = 6; n <= MOST; n += 18) {
                assert_int_equal(model(&f, 0, side / 16.0, 0, n), 0);
                slong len = model(&f, 0, side / 16.0, 1, n);
                assert_int_equal(len, n - cases[i].power);
                for (int k = 0; k < 20; k += 3)
                    check_model_at(&f, len, 0, side / 16.0, ldexp(1, -k));
                assert_true(mag_get_d(arb_radref(f.terms + len - 1)) < pow(0.2, (double)len - 1));
            }
        formula_clear(&f);
    }
}

static void what_is_not_analytic_has_no_model(void **state) {
    (void)state;
    const char *const singular[] = {
        "sin(t)/t^2",    "(t+1e-99)/t",  "sqrt(t)",      "t/(t*(t-1/8))",    "abs(t-1/8)",
        "floor(8*t)",    "0*log(t-1/8)", "sin(1/t)",     "asin(8*t)",        "tan(8*t)",
        "lgamma(t-1/2)", "t/abs(t)",     "ci(t-1)",      "lambertw(-2*t)",   "gamma(t-1/8)",
        "t/(t-t)",       "cot(t)",       "(t-1/8)^(-2)", "(t+sin(1e-99))/t", "ei(t-1/8)"};
    for (size_t i = 0; i < sizeof singular / sizeof *singular; i++) {
        formula f = formula_of(singular[i]);
        for (int punctured = 0; punctured < 2; punctured++)
            assert_int_equal(model(&f, 0, 0.25, punctured, 8), 0);
        formula_clear(&f);
    }
}

/* 1/cosh has the Euler numbers, and no series of its own. */
static void a_node_gives_its_coefficients(void **state) {
    (void)state;
    static const slong euler[] = {1, 0, -1, 0, 5, 0, -61, 0, 1385};
    formula f = formula_of("sech(t)");
    arb_t x;
    arb_init(x);
    assert_true(ds_is_univariate(f.x));
    assert_true(ds_node_coefficients(f.terms, f.x, x, 9, PREC));
    for (slong k = 0; k < 9; k++) {
        arb_fac_ui(x, (ulong)k, FINE);
        arb_mul(f.terms + k, f.terms + k, x, FINE);
        arb_set_si(x, euler[k]);
        assert_encloses(f.terms + k, x, "1e-30");
    }
    arb_clear(x);
    formula_clear(&f);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_has_a_series),
        cmocka_unit_test(models_hold_and_shrink_as_a_power),
        cmocka_unit_test(a_common_power_is_cancelled_only_if_punctured),
        cmocka_unit_test(what_is_not_analytic_has_no_model),
        cmocka_unit_test(a_node_gives_its_coefficients)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
