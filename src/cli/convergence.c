#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "output.h"
#include "warnings.h"

/* The paper's points: 0 and +-2^(i/2) for i = -100..100. */
enum { POINTS = 403, MAX_PREC = 1 << 20 };

static void paper_point(arb_t t, int index, slong prec) {
    arb_sqrt_ui(t, index == POINTS - 1 ? 0 : 1 + (ulong)(index / 2 % 2), prec);
    arb_mul_2exp_si(t, t, index / 4 - 50);
    if (index % 2)
        arb_neg(t, t);
}

/* Brings a value of f, kept from an earlier n, to a radius of 2^-accuracy. */
static int refine(arb_t value, const desinc_function *f, int index, slong accuracy) {
    for (slong prec = 2 * accuracy; mag_cmp_2exp_si(arb_radref(value), -accuracy) > 0; prec *= 2) {
        paper_point(value, index, prec);
        if (prec > MAX_PREC) {
            complain("cannot evaluate f at t = %.10g", arf_get_d(arb_midref(value), ARF_RND_NEAR));
            return DESINC_UNDECIDED;
        }
        desinc_function_eval(value, f, value, prec);
    }
    return 0;
}

static int observe(mag_t largest, arb_ptr values, const desinc_function *f,
                   const desinc_approx *a) {
    slong prec = desinc_approx_prec(a);
    arb_t x;
    mag_t error;
    arb_init(x);
    mag_init(error);
    int status = 0;
    for (int i = 0; status == 0 && i < POINTS; i++) {
        paper_point(x, i, 2 * prec + 64);
        status = outcome(NULL, desinc_approx_sum(x, a, x, 0));
        if (status == 0)
            status = refine(values + i, f, i, prec);
        arb_sub(x, x, values + i, prec);
        arb_get_mag(error, x);
        mag_max(largest, largest, error);
    }
    arb_clear(x);
    mag_clear(error);
    return status;
}

static int put_line(long n, int first, arb_ptr values, const desinc_function *f,
                    const desinc_approx *a) {
    mag_t observed, bound;
    arb_t h;
    slong M = 0, N = 0;
    mag_init(observed);
    mag_init(bound);
    arb_init(h);
    desinc_approx_mesh(h, &M, &N, a, 0);
    desinc_approx_bound(bound, a);
    int status = observe(observed, values, f, a);
    char *texts[] = {desinc_number_upper_bound(observed, 6), desinc_number_upper_bound(bound, 6)};
    if (status == 0)
        printf("%s%ld,%ld,%s,%s\n", first ? "n,samples,observed,bound\n" : "", n, (long)(M + N + 1),
               texts[0], mag_is_finite(bound) ? texts[1] : "");
    if (status == 0 && mag_cmp(observed, bound) > 0)
        complain("at n = %ld the observed error is not within the bound", n);
    flint_free(texts[0]);
    flint_free(texts[1]);
    mag_clear(observed);
    mag_clear(bound);
    arb_clear(h);
    return status;
}

/* FIRST[:LAST[:STEP]] */
static int read_range(long range[3], const char *text) {
    char *end = NULL;
    int count = 0;
    for (const char *p = text; p && count < 3; p = *end == ':' ? end + 1 : NULL)
        range[count++] = strtol(p, &end, 10);
    if (count == 1)
        range[1] = range[0];
    if (!text || *end || range[0] < 1 || range[1] < range[0] || range[1] > DESINC_MAX_SAMPLES ||
        range[2] < 1 || range[2] > DESINC_MAX_SAMPLES)
        return usage_error("convergence needs --n FIRST:LAST:STEP, such as 2:57:5, with "
                           "1 <= FIRST <= LAST <= %d and STEP >= 1",
                           DESINC_MAX_SAMPLES);
    return 0;
}

static int run(const arguments *args) {
    long range[] = {0, 0, 1};
    desinc_options *options = NULL;
    desinc_function *f = NULL;
    arb_ptr values = _arb_vec_init(POINTS);
    _arb_vec_indeterminate(values, POINTS);
    int status = args_options(&options, args, ONE(FLAG_N));
    if (status == 0)
        status = read_range(range, args->value[FLAG_N]);
    if (status == 0)
        status = args_function(&f, args);
    for (long n = range[0]; status == 0 && n <= range[1] && !ferror(stdout); n += range[2]) {
        desinc_approx *a = NULL;
        desinc_options_set_n(options, n);
        status = outcome(NULL, desinc_approx_build(&a, f, options));
        if (status == 0)
            status = put_line(n, n == range[0], values, f, a);
        desinc_approx_free(a);
    }
    put_notes_aside(args, status);
    _arb_vec_clear(values, POINTS);
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}

const command convergence_command = {
    "convergence",
    "EXPR --n FIRST:LAST:STEP",
    "observed errors and bounds, as in the paper's figures",
    "For each n, writes CSV with the samples, the largest error seen at the paper's 403 points,\n"
    "and the theorem's bound, which is conditional on the hypotheses and empty if there is none.",
    "'u*exp(-u)/(1+u)' --d 1.17 --alpha 1 --beta 1 --k-minus 11.3 --k-plus 1.9 --n 2:57:5",
    RANGE(FLAG_DIGITS, FLAG_TOL) | HYPOTHESIS_FLAGS | ONE(FLAG_N) | ONE(FLAG_CSV) |
        ONE(FLAG_THREADS),
    run};
