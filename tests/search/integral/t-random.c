/* Random integrals with closed forms. DESINC_TRIALS and DESINC_SEED give a longer or another run.
 */
#include <math.h>
#include <stdio.h>

#include "support/check.h"
#include "support/random_function.h"
#include "support/reference.h"

enum { PREC = 600, FAMILIES = 6 };

typedef struct {
    char text[256];
    const char *end[2];
    arb_t value;
} integral;

/* Multiplies the value by gamma(x)^power. */
static void times_gamma(integral *p, double x, int power) {
    arb_t g;
    arb_init(g);
    arb_set_d(g, x);
    (power > 0 ? arb_gamma : arb_rgamma)(g, g, PREC);
    arb_mul(p->value, p->value, g, PREC);
    arb_clear(g);
}

static void times_power(integral *p, double base, double exponent) {
    arb_t x, y;
    arb_init(x);
    arb_init(y);
    arb_set_d(x, base);
    arb_set_d(y, exponent);
    arb_pow(x, x, y, PREC);
    arb_mul(p->value, p->value, x, PREC);
    arb_clear(x);
    arb_clear(y);
}

/* From 2^-10 to 4, evenly in the logarithm, and exact in 12 digits. */
static double exponent(uint64_t *seed) {
    return ceil(exp2(random_between(seed, 0, 12))) / 1024;
}

static void random_integral(integral *p, int family, uint64_t *seed) {
    double a = exponent(seed), b = exponent(seed), centre = round(random_between(seed, -500, 500));
    const char *ends[FAMILIES][2] = {{"0", "1"}, {"0", "inf"},    {"0", "inf"},
                                     {"0", "1"}, {"-inf", "inf"}, {"-inf", "inf"}};
    p->end[0] = ends[family][0];
    p->end[1] = ends[family][1];
    arb_one(p->value);
    if (family == 0 || family == 1) {
        snprintf(p->text, sizeof p->text,
                 family ? "t^(%.12g-1)/(1+t)^(%.12g)" : "t^(%.12g-1)*(1-t)^(%.12g-1)", a,
                 family ? a + b : b);
        times_gamma(p, a, 1);
        times_gamma(p, b, 1);
        times_gamma(p, a + b, -1);
    } else if (family == 2 || family == 3) {
        snprintf(p->text, sizeof p->text,
                 family == 2 ? "t^(%.12g-1)*exp(-%.12g*t)" : "(-log(t))^(%.12g-1)*t^(%.12g-1)", a,
                 b);
        times_gamma(p, a, 1);
        times_power(p, b, -a);
    } else if (family == 4) {
        snprintf(p->text, sizeof p->text, "(1+((t-(%.0f))/%.12g)^2)^(-1/2-%.12g)", centre, a, b);
        times_gamma(p, 0.5, 1);
        times_gamma(p, b, 1);
        times_gamma(p, b + 0.5, -1);
        times_power(p, a, 1);
    } else {
        /* Two peaks, far apart and perhaps very narrow. */
        snprintf(p->text, sizeof p->text, "exp(-((t-(%.0f))/%.12g)^2)+exp(-(t/%.12g)^2)", centre, a,
                 b);
        times_gamma(p, 0.5, 1);
        times_power(p, a + b, 1);
    }
}

static void integrals_hold_and_most_are_proved(void **state) {
    (void)state;
    long trials = trial_setting("DESINC_TRIALS", 18), proved = 0;
    integral p;
    arb_t got;
    arb_init(p.value);
    arb_init(got);
    for (long trial = 0; trial < trials; trial++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + trial);
        random_integral(&p, (int)(trial % FAMILIES), &seed);
        slong digits = 2 + random_below(&seed, 40);
        char radius[32];
        snprintf(radius, sizeof radius, "1e-%ld", (long)digits);
        desinc_options *options = paper_options(0, digits);
        desinc_function *f = NULL;
        assert_ok(desinc_options_set_interval(options, p.end[0], p.end[1]));
        assert_ok(desinc_function_parse(&f, p.text));
        desinc_status status = desinc_integrate(got, NULL, NULL, f, options);
        if (status != DESINC_OK || !arb_contains(got, p.value))
            print_message("'%s' --on %s,%s --digits %ld: %s\n", p.text, p.end[0], p.end[1],
                          (long)digits, desinc_message());
        if (status == DESINC_OK)
            assert_encloses(got, p.value, radius);
        else
            assert_int_equal(status, DESINC_UNDECIDED);
        proved += status == DESINC_OK;
        desinc_function_free(f);
        desinc_options_free(options);
    }
    print_message("%ld of %ld proved\n", proved, trials);
    assert_true(20 * proved >= 19 * trials);
    arb_clear(p.value);
    arb_clear(got);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(integrals_hold_and_most_are_proved)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
