/* The errors of published approximations, against Sollya. Given a word, it runs only the rows whose
   names hold it. */
#include <string.h>

#include "bench.h"
#include "core/base/text.h"
#include "process.h"
#include "ratios.h"

/* Both sides bound the error to within this share of its largest value. */
#define ACCURACY 1e-3

enum { USUAL_PREC = 165 };
enum { NAME, P, F, KIND, LEFT, RIGHT, NORM, FIELDS };

typedef struct {
    char *field[FIELDS], *error, *claim;
    double bound;
} row;

static int read_row(row *res, char *line) {
    for (int i = 0; i < FIELDS; i++) {
        char *end = strstr(line, i < NORM ? " | " : "\n");
        if (*line == '#' || !end)
            return 0;
        *end = 0;
        res->field[i] = line;
        line = end + 3;
    }
    res->bound = strtod(res->field[NORM], NULL) * (1 + ACCURACY);
    res->error = ds_format(*res->field[KIND] == 'r' ? "(%s)/(%s)-1" : "%s-(%s)", res->field[P],
                           res->field[F]);
    res->claim = ds_format("abs(%s) < %.5e", res->error, res->bound);
    return 1;
}

static desinc_options *options_of(const row *r) {
    desinc_options *options = desinc_options_new();
    need(desinc_options_set_interval(options, r->field[LEFT], r->field[RIGHT]));
    return options;
}

static void by_prove(void *context) {
    const row *r = context;
    desinc_options *options = options_of(r);
    desinc_answer *a = NULL;
    need(desinc_prove(&a, r->claim, options));
    desinc_answer_free(a);
    desinc_options_free(options);
}

static void by_range(void *context) {
    const row *r = context;
    desinc_options *options = options_of(r);
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    char *tolerance = ds_format("%.3e", r->bound * ACCURACY / 2);
    need(desinc_options_set_tolerance(options, tolerance));
    need(desinc_function_parse(&f, r->error));
    need(desinc_range(&a, f, options));
    flint_free(tolerance);
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
}

/* The processor time of a run of Sollya that calls supnorm this often; NaN unless its result is
   right. supnorm takes only polynomials, so for any other p it is given 0 and the whole error. */
static double run_sollya(const row *r, int prec, int calls) {
    int whole = strstr(r->field[P], "/(") != NULL;
    FILE *input = tmpfile(), *output = tmpfile();
    if (!input || !output)
        exit(EXIT_FAILURE);
    fprintf(input,
            "verbosity=0!; roundingwarnings=off!; prec=400!; p=%s; f=%s; d=[%s;%s]; c=%.9e;"
            "b=[c;c]; prec=%d!; for i from 1 to %d do b=supnorm(p,f,d,%s,%g);"
            "if sup(b)<c*%g && sup(b)>c*%g then print(1); quit;\n",
            whole ? "0" : r->field[P], whole ? r->error : r->field[F], r->field[LEFT],
            r->field[RIGHT], r->bound, prec, calls, whole ? "absolute" : r->field[KIND], ACCURACY,
            1 + ACCURACY, 1 - 2 * ACCURACY);
    process_cost cost = run_process_into(
        (char *[]){"prlimit", "--cpu=3", "sollya", "--nocolor", "--noprompt", NULL}, input, output);
    rewind(output);
    int right = fgetc(output) == '1';
    fclose(input);
    fclose(output);
    return right ? cost.seconds : NAN;
}

/* Sollya's own clock is a wall clock, so a run with no call is subtracted instead. */
static double by_sollya(const row *r, int prec) {
    double start = run_sollya(r, prec, 0), once = run_sollya(r, prec, 1) - start;
    if (!(once < 0.05))
        return once;
    int calls = (int)(0.1 / fmax(once, 0.002));
    return (run_sollya(r, prec, calls) - start) / calls;
}

static double sollya_at_its_best(const row *r) {
    static const int precisions[] = {24, 53, 100};
    double best = by_sollya(r, USUAL_PREC);
    for (size_t i = 0; !isnan(best) && i < sizeof precisions / sizeof *precisions; i++)
        best = fmin(best, by_sollya(r, precisions[i]));
    return best;
}

int main(int argc, char **argv) {
    FILE *file = fopen(FIXTURES "/approximations.txt", "r");
    static char line[1 << 14];
    ratios claims = {0}, ranges = {0};
    printf("%-28s %9s %9s %9s %7s %7s\n", "", "prove/ms", "range/ms", "Sollya/ms", "ratio",
           "ratio");
    for (row r; file && fgets(line, sizeof line, file);) {
        if ((argc > 1 && !strstr(line, argv[1])) || !read_row(&r, line))
            continue;
        double prove = best_time(by_prove, &r), range = best_time(by_range, &r),
               theirs = sollya_at_its_best(&r);
        printf("%-28s %9.2f %9.2f %9.1f %7.1f %7.1f\n", r.field[NAME], 1e3 * prove, 1e3 * range,
               1e3 * theirs, theirs / prove, theirs / range);
        if (!isnan(theirs)) {
            add_ratio(&claims, theirs / prove);
            add_ratio(&ranges, theirs / range);
        }
        flint_free(r.error);
        flint_free(r.claim);
    }
    print_ratios("Sollya / prove", &claims);
    print_ratios("Sollya / range", &ranges);
    return !file || fclose(file);
}
