/* Where the time of a proved approximant goes, and the search's choice against every forced map.
   With the path of an older desinc as an argument, whole runs of `eval` against that program's.
   After it, `special` or `relative` chooses other functions. */
#include <string.h>

#include "bench.h"
#include "process.h"
#include "ratios.h"
#include "search/contour/cases.h"

static const char *const stages[] = {"search", "proof", "sampling"};

static const search_case special_cases[] = {ON_THE_LINE(NULL, "erfc(t)/(1+t^2)"),
                                            ON_THE_LINE(NULL, BESSEL_ROW),
                                            {NULL, "1/gamma(t)", {"0", "inf"}},
                                            {NULL, "gamma(t)", {"1", "2"}},
                                            {NULL, "besselj(1,t)*exp(-t)", {"0", "inf"}},
                                            {NULL, "bessely(0,t)", {"1", "5"}},
                                            {NULL, "erf(t)*exp(-t)", {"0", "inf"}},
                                            {NULL, "erfc(t)*sqrt(t)", {"0", "inf"}},
                                            {NULL, "exp(t)/gamma(t+2)", {"0", "inf"}},
                                            {NULL, "lgamma(1+t)/(1+t^2)", {"0", "inf"}},
                                            {NULL, "besseli(1,t)*besselk(1,t)", {"0", "inf"}},
                                            {NULL, "besselk(1/3,1+t)", {"0", "inf"}},
                                            {NULL, "besselj(2,t)/(1+t)", {"0", "8"}},
                                            /* The search was not tuned on these. */
                                            ON_THE_LINE(NULL, "erf(t)/(1+t^2)"),
                                            {NULL, "gamma(1+t)*exp(-t^2)", {"0", "inf"}},
                                            {NULL, "besseli(0,t)*exp(-2*t)", {"0", "inf"}},
                                            {NULL, "besselj(0,t)", {"0", "10"}},
                                            {NULL, "besselk(0,t)", {"1", "inf"}},
                                            {NULL, NULL, {NULL, NULL}}};

/* The first six were among those on which the search was tuned. */
static const search_case relative_cases[] = {
    {NULL, "sin(t)", {"0", "3"}},       {NULL, "cos(t)", {"0", "10"}},
    ON_THE_LINE(NULL, "tanh(t)"),       {NULL, "digamma(t)", {"0", "inf"}},
    {NULL, "lgamma(t)", {"0", "inf"}},  {NULL, "besselk(0,t)", {"0", "inf"}},
    {NULL, "tan(t)", {"0", "pi/2"}},    {NULL, "exp(t)-2", {"-3", "3"}},
    ON_THE_LINE(NULL, "erf(t)"),        {NULL, "besselj(1,t)", {"0", "5"}},
    {NULL, "log(1+t^2)", {"0", "inf"}}, {NULL, NULL, {NULL, NULL}}};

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

static void print_case(const search_case *c, slong digits) {
    printf("%-39s %4s,%-4s %4ld ", c->name ? c->name : c->text, c->end[0], c->end[1], (long)digits);
}

static void time_stages(double best[3], const search_case *c, slong digits) {
    for (int round = 0; round < (digits > 50 ? 1 : 3); round++) {
        desinc_options *options = case_options(c, digits);
        desinc_approx *a = NULL;
        stopwatch w = {.since = seconds()};
        desinc_options_set_progress(options, lap, &w);
        need(build_from_text(&a, c->text, options));
        for (int i = 0; i < 3; i++)
            best[i] = round ? fmin(best[i], w.spent[i]) : w.spent[i];
        desinc_approx_free(a);
    }
}

static void compare_maps(ratios *excess, const search_case *c, slong digits) {
    double spent[3];
    time_stages(spent, c, digits);
    choice chosen = search_with(c, digits, NULL, DESINC_MAX_SAMPLES);
    if (!chosen.map)
        exit(EXIT_FAILURE);
    choice best = best_forced(c, digits, chosen);
    print_case(c, digits);
    printf("%6.1f %6.1f %8.1f  %-10s %6ld  %-10s %6ld\n", 1e3 * spent[0], 1e3 * spent[1],
           1e3 * spent[2], chosen.map->name, (long)chosen.samples, best.map->name,
           (long)best.samples);
    add_ratio(excess, (double)chosen.samples / (double)best.samples);
}

typedef struct {
    double seconds, start, samples;
} run;

static double time_program(char *const *argv, FILE *output) {
    process_cost cost = run_process_into(argv, stdin, output);
    if (!cost.succeeded) {
        fprintf(stderr, "%s %s failed\n", argv[0], argv[1]);
        exit(EXIT_FAILURE);
    }
    return cost.seconds;
}

/* Lowers the times to this run's. */
static void run_eval(run *best, char *program, const search_case *c, slong digits, char *flag) {
    char on[64], count[24], line[4096];
    snprintf(on, sizeof on, "%s,%s", c->end[0], c->end[1]);
    snprintf(count, sizeof count, "%ld", (long)digits);
    char *argv[] = {program, "eval", c->text, "--on", on,  "--digits",
                    count,   "--at", "1",     flag,   NULL};
    FILE *output = tmpfile();
    if (!output)
        exit(EXIT_FAILURE);
    best->seconds = fmin(best->seconds, time_program(argv, output));
    best->start = fmin(best->start, time_program((char *[]){program, "--version", NULL}, NULL));
    rewind(output);
    while (fgets(line, sizeof line, output))
        if (strncmp(line, "samples: ", 9) == 0)
            best->samples = strtod(line + 9, NULL);
    fclose(output);
}

static void compare_programs(ratios all[3], char *older, const search_case *c, slong digits,
                             char *flag) {
    run old = {INFINITY, INFINITY, 0}, now = old;
    for (int round = 0; round < 5 && (round == 0 || round * old.seconds < 0.5); round++) {
        run_eval(&old, older, c, digits, flag);
        run_eval(&now, PROGRAM, c, digits, flag);
    }
    double work = (old.seconds - old.start) / (now.seconds - now.start);
    print_case(c, digits);
    printf("%7.1f %6.1f %6.1f %6.1f %6.1f %7.0f %7.0f\n", 1e3 * old.seconds, 1e3 * now.seconds,
           1e3 * now.start, old.seconds / now.seconds, work, old.samples, now.samples);
    add_ratio(all, old.seconds / now.seconds);
    add_ratio(all + 1, work);
    add_ratio(all + 2, now.samples / old.samples);
}

int main(int argc, char **argv) {
    static const slong digits[] = {15, 30, 50};
    ratios all[3] = {{0}};
    printf("%-47s digits %s\n", "milliseconds",
           argc > 1 ? "  older   ours  start  ratio  after   older    ours"
                    : "search  proof sampling  chosen    samples  forced    samples");
    int relative = argc > 2 && strcmp(argv[2], "relative") == 0;
    for (const search_case *c = relative ? relative_cases : special_cases; argc > 2 && c->text; c++)
        compare_programs(all, argv[1], c, 15, relative ? "--relative" : NULL);
    for (int k = 0; argc <= 2 && k < (argc > 1 ? 2 : 3); k++)
        for (const search_case *c = search_cases; c < search_cases + SEARCH_CASES; c++)
            if (argc > 1)
                compare_programs(all, argv[1], c, digits[k], NULL);
            else
                compare_maps(all, c, digits[k]);
    if (argc > 1) {
        print_ratios("time, older / ours", all);
        print_ratios("time after the start, older / ours", all + 1);
        print_ratios("samples, ours / older", all + 2);
    } else {
        compare_maps(all, search_cases + 2, 300);
        print_ratios("samples, chosen / best forced", all);
    }
    return 0;
}
