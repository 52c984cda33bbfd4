/* Whole runs of the program on many points, and the gain from a second thread. */
#include <string.h>

#include "bench.h"
#include "process.h"

enum { BATCH = 40000 };

static process_cost stream(long count) {
    FILE *input = tmpfile();
    for (long i = 1; input && i <= count; i++)
        fprintf(input, "%.17g\n", 14 * fmod((double)i * 0.6180339887498949, 1) - 7);
    char *argv[] = {PROGRAM, "eval", F2, "--digits", "100", "--points", "-", "--csv", NULL};
    process_cost cost = input ? run_process(argv, input) : (process_cost){0};
    if (!cost.succeeded) {
        fputs("could not run " PROGRAM "\n", stderr);
        exit(EXIT_FAILURE);
    }
    fclose(input);
    return cost;
}

static void textbook_points(void *context) {
    arb_ptr t = spread_points(20, 0, 7);
    for (int i = 0; i < 20; i++)
        textbook_sum(t + i, context, t + i);
    _arb_vec_clear(t, 20);
}

static void whole_runs(void) {
    static const long counts[] = {100000, 200000, 1000000};
    textbook book;
    textbook_init(&book, paper_n(100), 352);
    double sum = best_time(textbook_points, &book) / 20;
    printf("eval f2 --digits 100 --points - --csv, proved; the textbook sum takes %.0f us\n",
           1e6 * sum);
    for (int i = 0; i < 3; i++) {
        process_cost cost = stream(counts[i]);
        double each = cost.seconds / (double)counts[i];
        printf("%8ld points: %5.1f us each, textbook/ours %4.0f, peak %.1f MiB\n", counts[i],
               1e6 * each, sum / each, cost.mebibytes);
    }
    textbook_clear(&book);
}

typedef struct {
    double start, end;
} span;

static int time_sampling(const char *stage, slong done, slong total, void *param) {
    (void)total;
    span *s = param;
    if (strcmp(stage, "sampling") == 0)
        *(done == 0 ? &s->start : &s->end) = seconds_on(CLOCK_MONOTONIC);
    return 0;
}

/* Lowers res to the wall times of sampling at 500 digits and of a batch at 100. */
static void on_threads(double res[2], arb_ptr values, int threads) {
    arb_ptr t = spread_points(BATCH, 0, 7);
    flint_set_num_threads(threads);
    desinc_options *options = paper_options(2, 500);
    desinc_approx *a = NULL;
    span sampling = {0, 0};
    desinc_options_set_progress(options, time_sampling, &sampling);
    need(build_from_text(&a, F2, options));
    desinc_approx_free(a);
    res[0] = fmin(res[0], sampling.end - sampling.start);
    need(build_from_text(&a, F2, paper_options(2, 100)));
    double start = seconds_on(CLOCK_MONOTONIC);
    need(desinc_approx_eval_vec(values, a, t, BATCH, 0));
    res[1] = fmin(res[1], seconds_on(CLOCK_MONOTONIC) - start);
    desinc_approx_free(a);
    _arb_vec_clear(t, BATCH);
}

int main(void) {
    whole_runs();
    double one[2] = {INFINITY, INFINITY}, two[2] = {INFINITY, INFINITY};
    arb_ptr values = _arb_vec_init(2L * BATCH);
    /* In turns, so that a change in the machine's pace meets both. */
    for (int round = 0; round < 10; round++) {
        on_threads(one, values, 1);
        on_threads(two, values + BATCH, 2);
    }
    int same = 1;
    for (int i = 0; i < BATCH; i++)
        same = same && arb_equal(values + i, values + BATCH + i);
    printf("two threads: sampling %.2fx, batches %.2fx; results %s\n", one[0] / two[0],
           one[1] / two[1], same ? "identical" : "DIFFER");
    _arb_vec_clear(values, 2L * BATCH);
    flint_cleanup_master();
    return !same;
}
