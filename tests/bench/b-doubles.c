/* f2 in doubles: its table, against the paper's sum and against its own formula in libm. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "check/doubles/table.h"
#include "support/check.h"

enum { POINTS = 1 << 14, ROUNDS = 15, PAPER_N = 57 };

static const char f2_text[] = "exp(-t/2-sqrt(1+(t/2)^2))/(sqrt(1+(t/2)^2)+1-t/2)";

static desinc_table *table;
static double h, samples[2 * PAPER_N + 1];
static slong M, N;

static double f2(double t) {
    double root = sqrt(1 + t * t / 4);
    return exp(-t / 2 - root) / (root + 1 - t / 2);
}

static void require(desinc_status status) {
    if (status != DESINC_OK) {
        fprintf(stderr, "%s\n", desinc_message());
        exit(EXIT_FAILURE);
    }
}

/* The paper's mesh, from the library, and its samples u e^-u / (1 + u) in doubles. */
static void prepare_sum(const desinc_function *f) {
    desinc_options *options = desinc_options_new();
    desinc_approx *a = NULL;
    arb_t step;
    arb_init(step);
    require(desinc_options_set_hypotheses(options, "1.17", "1", "1", "11.3", "1.9"));
    require(desinc_options_set_n(options, PAPER_N));
    require(desinc_approx_build(&a, f, options));
    desinc_approx_mesh(step, &M, &N, a, 64);
    h = arf_get_d(arb_midref(step), ARF_RND_NEAR);
    for (slong k = -M; k <= N; k++) {
        double u = log1p(exp(M_PI * sinh((double)k * h)));
        samples[k + M] = u * exp(-u) / (1 + u);
    }
    arb_clear(step);
    desinc_approx_free(a);
    desinc_options_free(options);
}

static void by_sum(double *res, const double *t) {
    for (int i = 0; i < POINTS; i++) {
        double u = (t[i] + sqrt(t[i] * t[i] + 4)) / 2, y = asinh(log(expm1(u)) / M_PI) / h, sum = 0;
        for (slong k = -M; k <= N; k++) {
            double angle = M_PI * (y - (double)k);
            sum += samples[k + M] * (angle == 0 ? 1 : sin(angle) / angle);
        }
        res[i] = sum;
    }
}

static void by_formula(double *res, const double *t) {
    for (int i = 0; i < POINTS; i++)
        res[i] = f2(t[i]);
}

static void by_batch(double *res, const double *t) {
    desinc_table_eval_vec(res, table, t, POINTS);
}

static void by_portable(double *res, const double *t) {
    ds_table_eval_portable(res, table, t, POINTS);
}

static void by_points(double *res, const double *t) {
    for (int i = 0; i < POINTS; i++)
        res[i] = desinc_table_eval(table, t[i]);
}

static double cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static const struct {
    const char *name;
    void (*run)(double *res, const double *t);
    int repeats;
} ways[] = {{"the paper's sum, n = 57", by_sum, 1},
            {"the formula in libm", by_formula, 30},
            {"table, batch", by_batch, 30},
            {"table, portable batch", by_portable, 30},
            {"table, one point a call", by_points, 30}};

enum { WAYS = sizeof ways / sizeof *ways };

/* The ways take turns, and each keeps its best round. Returns 0 if their values disagree. */
static int measure(double *nanoseconds) {
    static double t[POINTS], values[POINTS];
    uint64_t seed = 1;
    for (int i = 0; i < POINTS; i++)
        t[i] = random_between(&seed, -7, 7);
    for (int round = 0; round < ROUNDS; round++)
        for (int way = 0; way < WAYS; way++) {
            double start = cpu_seconds();
            for (int i = 0; i < ways[way].repeats; i++)
                ways[way].run(values, t);
            double each = 1e9 * (cpu_seconds() - start) / POINTS / ways[way].repeats;
            nanoseconds[way] = round ? fmin(nanoseconds[way], each) : each;
            for (int i = 0; i < POINTS; i++)
                if (!(fabs(values[i] - f2(t[i])) < 1e-13))
                    return 0;
        }
    return 1;
}

int main(void) {
    desinc_function *f = NULL;
    require(desinc_function_parse(&f, f2_text));
    double start = cpu_seconds(), time[WAYS];
    require(desinc_table_from_function(&table, f, NULL));
    printf("f2 to 1e-15: %ld pieces, built in %.2f s; batches use %s\n",
           (long)desinc_table_pieces(table), cpu_seconds() - start,
           ds_table_uses_avx2() ? "AVX2 and FMA" : "plain C");
    prepare_sum(f);
    int agree = measure(time);
    for (int way = 0; agree && way < WAYS; way++)
        printf("%-24s %8.2f ns a point in [-7, 7]\n", ways[way].name, time[way]);
    if (agree)
        printf("sum / batch     %6.0f (target 200)\nformula / batch %6.2f (target 1)\n",
               time[0] / time[2], time[1] / time[2]);
    else
        fputs("the values disagree\n", stderr);
    desinc_table_free(table);
    desinc_function_free(f);
    flint_cleanup_master();
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
