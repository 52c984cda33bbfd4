#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../points/points.h"
#include "answers.h"
#include "commands.h"
#include "constant.h"
#include "output.h"
#include "results.h"
#include "warnings.h"

enum { BATCH = 2048, BATCH_BYTES = 1 << 20 };

typedef struct {
    char *texts[BATCH];
    long lines[BATCH];
    slong count;
} batch;

/* Returns what points_next last did. */
static int read_batch(batch *b, points *file, slong most) {
    int state = 1;
    const char *text = NULL;
    b->count = 0;
    for (size_t bytes = 0; b->count < most && bytes < BATCH_BYTES &&
                           (state = points_next(file, &text, b->lines + b->count)) == 1;) {
        size_t size = strlen(text) + 1;
        b->texts[b->count++] = memcpy(flint_malloc(size), text, size);
        bytes += size;
    }
    return state;
}

static int report_point(const char *place, const char *point, desinc_status status) {
    char context[128];
    snprintf(context, sizeof context, "%s '%.60s'", place, point);
    return outcome(context, status);
}

static int stream(results *r, const char *path, const char *column) {
    points *file = points_open(path, column);
    batch *b = flint_malloc(sizeof *b);
    /* Someone typing wants each answer at once. */
    slong most = strcmp(path, "-") == 0 && isatty(STDIN_FILENO) ? 1 : BATCH;
    int status = 0, state = 1;
    for (int first = 1; status == 0 && state == 1 && !ferror(stdout); first = 0) {
        state = read_batch(b, file, most);
        if (first && points_skipped(file))
            complain("%s", points_skipped(file));
        desinc_status failure = DESINC_OK;
        slong good = results_add(r, &failure, b->texts, b->count, 0);
        if (good < b->count) {
            char place[32];
            snprintf(place, sizeof place, "line %ld,", b->lines[good]);
            status = report_point(place, b->texts[good], failure);
        }
        for (slong i = 0; i < b->count; i++)
            flint_free(b->texts[i]);
        if (!isatty(STDOUT_FILENO))
            show_progress("points", r->rows, 0, NULL);
    }
    if (status == 0 && state < 0)
        status = usage_error("%s", points_error(file));
    flint_free(b);
    points_close(file);
    return status;
}

/* Mistakes in the points are found before the approximant is built. */
static int check_points(const arguments *args) {
    if (args->value[FLAG_OUTPUT])
        return usage_error(
            "-o saves a constant, which takes no points; build saves an approximant");
    if (args->value[FLAG_COLUMN] && !args->value[FLAG_POINTS])
        return usage_error("--column goes with --points");
    arb_t t;
    arb_init(t);
    int status = 0;
    for (slong i = 0; status == 0 && i < args->at_count; i++)
        status = report_point("--at", args->at[i], desinc_number_parse(t, args->at[i], 64));
    arb_clear(t);
    return status;
}

/* The first flag that only an approximant can honour, or FLAG_COUNT. */
static flag series_flag(const arguments *args) {
    const flag_set flags = ONE(FLAG_LOAD) | ONE(FLAG_PRIMITIVE) | RANGE(FLAG_MAP, FLAG_PROVE);
    flag f = 0;
    while (f < FLAG_COUNT && !(flags & ONE(f) && args->value[f]))
        f++;
    return f;
}

static int open_source(source *res, const arguments *args) {
    flag f = series_flag(args);
    if (f < FLAG_COUNT)
        return args->value[FLAG_DIRECT]
                   ? usage_error("give --direct or %s, not both", args_flag_name(f))
                   : args_approx(&res->a, args, 0);
    int status = args_options(&res->options, args, 0);
    if (status || (status = args_function(&res->f, args)))
        return status;
    desinc_status found = args->value[FLAG_DIRECT]
                              ? DESINC_UNDECIDED
                              : desinc_approx_attempt(&res->a, res->f, res->options);
    if (found != DESINC_UNDECIDED)
        return outcome(NULL, found);
    res->reason = args->value[FLAG_DIRECT] ? NULL : copy_of(desinc_message());
    /* With no points, this checks the question alone. */
    return outcome(NULL, desinc_direct_eval(NULL, NULL, res->f, NULL, 0, res->options));
}

static void close_source(source *from) {
    desinc_approx_free(from->a);
    desinc_function_free(from->f);
    desinc_options_free(from->options);
    flint_free(from->reason);
}

static int tabulate(source from, const arguments *args) {
    results r = results_new(from, args);
    int status = 0;
    desinc_status failure = DESINC_OK;
    slong good = results_add(&r, &failure, args->at, args->at_count, 1);
    if (good < args->at_count)
        status = report_point("--at", args->at[good], failure);
    if (status == 0 && args->value[FLAG_POINTS])
        status = stream(&r, args->value[FLAG_POINTS], args->value[FLAG_COLUMN]);
    results_close(&r, status == 0);
    put_notes(args, r.started ? 0 : status);
    return status;
}

static int run_points(const arguments *args) {
    source from = {.a = NULL};
    int status = check_points(args);
    if (status || (status = open_source(&from, args)))
        put_notes(args, status);
    else
        status = tabulate(from, args);
    close_source(&from);
    return status;
}

static int run(const arguments *args) {
    if (args->at_count > 0 || args->value[FLAG_POINTS])
        return run_points(args);
    if (series_flag(args) < FLAG_COUNT || args->value[FLAG_COLUMN] || args->value[FLAG_SPLIT])
        return usage_error(NEEDS_POINTS);
    return run_constant(args);
}

const command eval_command = {
    "eval",
    "EXPR",
    "enclose a constant, or f(t) at points",
    "Encloses a constant; or with points, f(t) at each. Where f has a Sinc approximant, its bound\n"
    "is proved for every t in the interval; elsewhere each point is evaluated directly. With\n"
    "hypotheses, the bound is the paper's, and conditional.",
    "'1/(sqrt(1+t^2)*(1+exp(t)))' --digits 15 --at -3",
    RANGE(FLAG_AT, FLAG_OUTPUT) | APPROXIMANT_FLAGS | RANGE(FLAG_PARTS, FLAG_EFFORT),
    run};
