/* Primitives of random densities, against closed forms in plain Arb.
   DESINC_TRIALS and DESINC_SEED give a longer or another run. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/check.h"
#include "support/random_function.h"
#include "support/reference.h"

#include DESINC_ARB_HEADER(arb_hypgeom.h)

enum { POINTS = 50, TERMS = 3, PREC = 600 };

static void gaussian(arb_t z) {
    arb_t root;
    arb_init(root);
    arb_const_sqrt_pi(root, PREC);
    arb_hypgeom_erf(z, z, PREC);
    arb_mul(z, z, root, PREC);
    arb_mul_2exp_si(z, z, -1);
    arb_clear(root);
}

static void cauchy(arb_t z) {
    arb_atan(z, z, PREC);
}

static void logistic(arb_t z) {
    arb_tanh(z, z, PREC);
}

static void with_sign(arb_t z, void (*even)(arb_t)) {
    int negative = arf_sgn(arb_midref(z)) < 0;
    arb_abs(z, z);
    even(z);
    if (negative)
        arb_neg(z, z);
}

static void one_less_exp(arb_t z) {
    arb_neg(z, z);
    arb_expm1(z, z, PREC);
    arb_neg(z, z);
}

static void laplace(arb_t z) {
    with_sign(z, one_less_exp);
}

static void gaussian_of_root(arb_t z) {
    arb_sqrtpos(z, z, PREC);
    gaussian(z);
    arb_mul_2exp_si(z, z, 1);
}

static void spike(arb_t z) {
    with_sign(z, gaussian_of_root);
}

static void box(arb_t z) {
    if (arf_cmpabs_ui(arb_midref(z), 1) > 0)
        arb_set_si(z, arf_sgn(arb_midref(z)));
}

static const struct {
    const char *density; /* in z */
    void (*primitive)(arb_t z);
} shapes[] = {{"exp(-z^2)", gaussian}, {"1/(1+z^2)", cauchy},
              {"sech(z)^2", logistic}, {"exp(-abs(z))", laplace},
              {"(abs(z)<=1)", box},    {"exp(-abs(z))/sqrt(abs(z))", spike}};

/* The sum of weight * shape((t - centre)/width), with multiples of 1/64. */
typedef struct {
    int count, shape[TERMS];
    double weight[TERMS], centre[TERMS], width[TERMS], end[2];
    char text[1024];
} mixture;

static double multiple(uint64_t *seed, double a, double b) {
    return round(64 * random_between(seed, a, b)) / 64;
}

static void mixture_new(mixture *m, uint64_t *seed, int kind) {
    m->count = 1 + (int)random_below(seed, TERMS);
    m->end[0] = kind & 1 ? multiple(seed, -6, -0.1) : -HUGE_VAL;
    m->end[1] = kind & 2 ? multiple(seed, 0, 6) : HUGE_VAL;
    m->text[0] = '\0';
    for (int i = 0; i < m->count; i++) {
        m->shape[i] = (int)random_below(seed, sizeof shapes / sizeof *shapes);
        m->weight[i] = multiple(seed, -9, 9);
        m->centre[i] = multiple(seed, -5, 5);
        m->width[i] = multiple(seed, 0.3, 4);
        char *end = m->text + strlen(m->text);
        end += sprintf(end, "+(%.6f)*", m->weight[i]);
        for (const char *c = shapes[m->shape[i]].density; *c; c++)
            end += *c == 'z' ? sprintf(end, "((t-(%.6f))/%.6f)", m->centre[i], m->width[i])
                             : sprintf(end, "%c", *c);
    }
}

/* Adds sign times a primitive at t; 1e150 is as good as infinite. */
static void add_primitive(arb_t res, const mixture *m, double t, int sign) {
    arb_t z, x;
    arb_init(z);
    arb_init(x);
    for (int i = 0; i < m->count; i++) {
        arb_set_d(z, fmax(-1e150, fmin(1e150, t)));
        arb_set_d(x, m->centre[i]);
        arb_sub(z, z, x, PREC);
        arb_set_d(x, m->width[i]);
        arb_div(z, z, x, PREC);
        shapes[m->shape[i]].primitive(z);
        arb_set_d(x, sign * m->weight[i] * m->width[i]);
        arb_addmul(res, z, x, PREC);
    }
    arb_clear(z);
    arb_clear(x);
}

static double some_point(const mixture *m, uint64_t *seed, int i) {
    double near = i % 3 ? m->centre[i % m->count] : m->end[i % 2];
    double t = i < 6 ? near : near + copysign(exp(random_between(seed, -25, 5)), i % 4 - 1.5);
    if (i >= POINTS / 2)
        t = sinh(random_between(seed, -1, 1) * (i % 2 ? 3 : 60));
    return fmax(m->end[0], fmin(m->end[1], t));
}

static void compare(const desinc_approx *a, const mixture *m, slong digits, uint64_t *seed) {
    char radius[32];
    arb_ptr t = _arb_vec_init(2L * POINTS + 1), got = t + POINTS, expected = got + POINTS;
    double points[POINTS];
    snprintf(radius, sizeof radius, "1e-%ld", (long)digits);
    for (int i = 0; i < POINTS; i++)
        arb_set_d(t + i, points[i] = some_point(m, seed, i));
    assert_ok(desinc_approx_eval_vec(got, a, t, POINTS, 0));
    for (int i = 0; i < POINTS; i++) {
        arb_zero(expected);
        add_primitive(expected, m, points[i], 1);
        add_primitive(expected, m, m->end[0], -1);
        if (!arb_contains(got + i, expected))
            print_error("%s on %g,%g at %.17g\n", m->text, m->end[0], m->end[1], points[i]);
        assert_encloses(got + i, expected, radius);
    }
    _arb_vec_clear(t, 2L * POINTS + 1);
}

static void enclosures_hold_and_all_verify(void **state) {
    (void)state;
    for (long trial = 0; trial < trial_setting("DESINC_TRIALS", 24); trial++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + trial);
        mixture m;
        mixture_new(&m, &seed, (int)(trial % 4));
        slong digits = 1 + random_below(&seed, 20);
        char ends[2][32];
        for (int i = 0; i < 2; i++)
            snprintf(ends[i], sizeof ends[i], "%.6f", m.end[i]);
        desinc_options *options = paper_options(0, digits);
        desinc_approx *a = NULL;
        desinc_options_set_primitive(options, 1);
        desinc_options_set_split(options, trial % 5 == 0);
        assert_ok(desinc_options_set_interval(options, ends[0], ends[1]));
        desinc_status status = build_from_text(&a, m.text, options);
        if (status != DESINC_OK)
            print_error("'%s' --on %s,%s --digits %ld\n", m.text, ends[0], ends[1], (long)digits);
        assert_ok(status);
        compare(a, &m, digits, &seed);
        assert_ok(desinc_approx_verify(a, NULL));
        desinc_approx_free(a);
    }
}

static int exponential(acb_ptr res, const acb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    (void)order;
    acb_neg(res, t);
    acb_exp(res, res, prec);
    return 0;
}

static void a_callback_has_a_conditional_primitive(void **state) {
    (void)state;
    desinc_function *f = NULL;
    desinc_approx *a = NULL;
    desinc_options *options = paper_options(0, 20);
    arb_t got, expected;
    arb_init(got);
    arb_init(expected);
    desinc_options_set_primitive(options, 1);
    assert_ok(desinc_options_set_interval(options, "0", "inf"));
    assert_ok(desinc_function_from_callback(&f, exponential, NULL, DESINC_IN_T));
    assert_ok(desinc_function_set_tail(f, DESINC_RIGHT, "1", "exp(-t)"));
    assert_ok(desinc_approx_build(&a, f, options));
    assert_int_equal(desinc_approx_guarantee(a), DESINC_CONDITIONAL);
    assert_ok(desinc_approx_eval_str(got, a, "2"));
    arb_set_ui(expected, 2);
    one_less_exp(expected);
    assert_encloses(got, expected, "1e-20");
    desinc_approx_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
    arb_clear(got);
    arb_clear(expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(enclosures_hold_and_all_verify),
                                       cmocka_unit_test(a_callback_has_a_conditional_primitive)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
