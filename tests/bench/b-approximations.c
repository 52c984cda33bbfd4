/* The errors of published approximations, against Sollya. Given a word, it runs only the rows whose
   names hold it. */
#include <string.h>

#include "bench.h"
#include "core/base/text.h"
#include "peer.h"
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

/* The least of three processor times at this precision, if the result is right. supnorm takes only
   polynomials, so for any other p it is given 0 and the whole error. */
static double by_sollya(const row *r, int prec, int whole) {
    char *script = ds_format(
        "verbosity=0!; roundingwarnings=off!; prec=400!; p=%s; f=%s; d=[%s;%s]; c=%.9e; prec=%d!;"
        "best=1e9; s=0; for i from 1 to 3 do if s<0.2 then { s=time({b=supnorm(p,f,d,%s,%g);});"
        "if sup(b)<c*%g && sup(b)>c*%g && s<best then best=s; }; best; quit;\n",
        whole ? "0" : r->field[P], whole ? r->error : r->field[F], r->field[LEFT], r->field[RIGHT],
        r->bound, prec, whole ? "absolute" : r->field[KIND], ACCURACY, 1 + ACCURACY,
        1 - 2 * ACCURACY);
    double time = NAN;
    ask_peer(&time, 1, (char *[]){"prlimit", "--cpu=4", "sollya", "--nocolor", "--noprompt", NULL},
             script);
    flint_free(script);
    return time < 1e9 ? time : NAN;
}

static double sollya_at_its_best(const row *r) {
    static const int precisions[] = {24, 53, 100};
    int whole = strstr(r->field[P], "/(") != NULL;
    double best = by_sollya(r, USUAL_PREC, whole);
    for (size_t i = 0; !isnan(best) && i < sizeof precisions / sizeof *precisions; i++)
        best = fmin(best, by_sollya(r, precisions[i], whole));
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
