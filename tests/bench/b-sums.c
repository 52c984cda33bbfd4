/* Series, against PARI/GP's sumnum and sumalt, which prove nothing. PARI is told how the terms
   fall, and has its tables made beforehand. A peer that is missing shows as nan. */
#include "bench.h"
#include "peer.h"
#include "ratios.h"

typedef struct {
    const char *text, *table, *pari;
    slong digits;
    char value[512]; /* our last result, against which PARI's digits are counted */
} series;

static const char pari_script[] =
    "default(realprecision,%ld); x=%s; T=%s;\n"
    "best=oo; for(r=1,3, s=getabstime(); c=0; until(getabstime()-s>60, v=%s; c++);"
    "best=min(best,(getabstime()-s)/c/1000.));"
    "printf(\"%%.9f\\n%%.1f\\n\", best, -log(abs(v-x)+10.^-%ld)/log(10))\n";

static void by_desinc(void *context) {
    series *s = context;
    desinc_options *options = paper_options(0, s->digits);
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    need(desinc_function_parse(&f, s->text));
    need(desinc_constant(&a, f, options));
    snprintf(s->value, sizeof s->value, "%s", desinc_answer_lower(a, 0));
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
}

/* As in PARI's script: the least of three means, each over 60 ms or more. */
static double mean_time(series *s) {
    double best = INFINITY;
    for (int round = 0; round < 3; round++) {
        double start = seconds();
        int calls = 0;
        for (; seconds() - start <= 0.06; calls++)
            by_desinc(s);
        best = fmin(best, (seconds() - start) / calls);
    }
    return best;
}

static void compare(ratios *all, series *s, slong digits) {
    char script[2048];
    s->digits = digits;
    double peer[2] = {NAN, NAN}, ours = INFINITY;
    /* In turns, so that a change in the machine's pace meets both. */
    for (int round = 0; round < 4; round++) {
        double before = peer[0];
        ours = fmin(ours, mean_time(s));
        snprintf(script, sizeof script, pari_script, (long)digits, s->value, s->table, s->pari,
                 (long)digits);
        ask_peer(peer, 2, (char *[]){"gp", "-q", "-s", "100M", NULL}, script);
        peer[0] = fmin(peer[0], before);
    }
    printf(" %9.3f %9.3f %6.0f %6.2f", 1e3 * ours, 1e3 * peer[0], peer[1], peer[0] / ours);
    add_ratio(all, peer[0] / ours);
    add_ratio(all + 1 + (digits > 30), peer[0] / ours);
}

#define SUMNUM(term, first, table)                                                                 \
    { "sum(" term ",n," first ",inf)", table, "sumnum(n=" first "," term ",T)", 0, "" }
#define SUMALT(term, first)                                                                        \
    { "sum(" term ",n," first ",inf)", "0", "sumalt(n=" first "," term ")", 0, "" }

int main(void) {
    series cases[] = {
        SUMNUM("1/n^2", "1", "sumnuminit()"),
        SUMNUM("1/(n^3+n+1)", "1", "sumnuminit()"),
        SUMNUM("n^(-3/2)", "1", "sumnuminit([oo,-3/2])"),
        SUMNUM("n^(-4/3)", "1", "sumnuminit([oo,-4/3])"),
        SUMNUM("log(n)/n^2", "1", "sumnuminit()"),
        SUMNUM("log1p(1/n)/n", "1", "sumnuminit()"),
        SUMNUM("sin(1/n)^2", "1", "sumnuminit()"),
        {"sum(lgamma(1+1/n)/n,n,1,inf)", "sumnuminit()", "sumnum(n=1,lngamma(1+1/n)/n,T)", 0, ""},
        SUMALT("(-1)^n/n", "1"),
        SUMALT("(-1)^n/(2*n+1)^2", "0"),
        SUMALT("(-1)^n/sqrt(n)", "1"),
        SUMALT("(-1)^n*log(n)/n", "1"),
        SUMALT("(-1)^n/log(n)", "2"),
        SUMALT("(-1)^n*atan(1/n)", "1"),
        SUMALT("(-1)^n*(n^(1/n)-1)", "1"),
        SUMALT("(-1)^n*zeta(n)/n", "2"),
        /* These were added after the search was tuned. */
        SUMNUM("1/(n*sqrt(n^2+1))", "1", "sumnuminit()"),
        SUMNUM("atan(n)/n^3", "1", "sumnuminit()"),
        SUMALT("(-1)^n*tanh(1/n)", "1"),
        SUMALT("(-1)^n/(n+sqrt(n))", "1")};
    ratios all[3] = {{0}};
    printf("%-36s %9s %9s %6s %6s %9s %9s %6s %6s\n", "milliseconds", "ours, 30", "PARI", "digits",
           "ratio", "ours, 300", "PARI", "digits", "ratio");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        printf("%-36s", cases[i].text);
        compare(all, cases + i, 30);
        compare(all, cases + i, 300);
        putchar('\n');
        fflush(stdout);
    }
    print_ratios("PARI / ours, 30 digits", all + 1);
    print_ratios("PARI / ours, 300 digits", all + 2);
    print_ratios("PARI / ours", all);
    return 0;
}
