/* Where the time of a proved approximant goes: search, proof and sampling. */
#include <string.h>

#include "bench.h"

static const char *const stages[] = {"search", "proof", "sampling"};

typedef struct {
    double spent[3], since;
    int stage;
} stopwatch;

static int lap(const char *stage, slong done, slong total, void *param) {
    (void)done;
    (void)total;
    stopwatch *w = param;
    double now = seconds();
    w->spent[w->stage] += now - w->since;
    w->since = now;
    for (int i = 0; i < 3; i++)
        if (strcmp(stage, stages[i]) == 0)
            w->stage = i;
    return 0;
}

static void measure(const char *name, const char *text, slong digits) {
    double best[] = {INFINITY, INFINITY, INFINITY};
    for (int round = 0; round < 3; round++) {
        desinc_options *options = paper_options(0, digits);
        desinc_approx *a = NULL;
        stopwatch w = {.since = seconds()};
        desinc_options_set_progress(options, lap, &w);
        need(build_from_text(&a, text, options));
        for (int i = 0; i < 3; i++)
            best[i] = fmin(best[i], w.spent[i]);
        if (round == 2)
            printf("%-40s %6ld %-10s %7ld %7.0f %6.0f %8.1f %6.1f\n", name ? name : text,
                   (long)digits, desinc_approx_map(a), (long)sample_count(a), 1e3 * best[0],
                   1e3 * best[1], 1e3 * best[2], (best[0] + best[1]) / best[2]);
        desinc_approx_free(a);
    }
}

int main(void) {
    static const char *const others[] = {"u^(1/3)*exp(-u)",
                                         "exp(-t-sqrt(t^2+1))/sqrt(t^2+1)",
                                         "1/((1+t^2)*(1+exp(t)))",
                                         "1/((1+t^2)*(1+exp(-t)))",
                                         "1/((1+(t-50)^2)*(1+exp(t-50)))",
                                         "1/((1+(t/1000)^2)*(1+exp(t/1000)))",
                                         "erfc(t)/(1+t^2)",
                                         BESSEL_ROW};
    printf("%-40s digits map        samples  search  proof sampling  ratio\n", "milliseconds");
    measure("f1", F1, 15);
    measure("f2", F2, 15);
    measure("f3", F3, 15);
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        measure(NULL, others[i], 15);
    measure("f1", F1, 50);
    measure("f2", F2, 50);
    measure("f2", F2, 100);
    return 0;
}
