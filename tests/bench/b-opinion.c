/* The second opinion's time, as a share of the time that the rest of an answer takes. */
#include "bench.h"
#include "ratios.h"

#include "check/answer/opinion.h"
#include "check/approximant/opinion.h"
#include "check/doubles/table.h"

#define ERF_ERROR                                                                                  \
    "k=1/(1+0.3275911*x);abs(erf(x)-1+exp(-x^2)*k*(0.254829592+k*(-0.284496736+k*(1.421413741+k*(" \
    "-1.453152027+k*1.061405429)))))"

typedef enum { PROVE, RANGE, ROOTS, INTEGRATE, APPROXIMATE, TABULATE } command;

typedef struct {
    command command;
    const char *text, *left, *right;
    slong digits;
} question;

typedef struct {
    const question *q;
    desinc_answer *answer;
    desinc_approx *approx;
    desinc_table *table;
} result;

/* The first sixteen are those of b-claims.c that have an answer. */
static const question questions[] = {
    {PROVE, "sin(t) < t", "0", "inf", 15},
    {PROVE, "1+t <= exp(t)", "-inf", "inf", 15},
    {PROVE, "1+t < exp(t)", "-inf", "inf", 15},
    {PROVE, "t/(1+t^2) < sqrt(pi/2)*exp(t^2/2)*erfc(t/sqrt(2)) < 1/t", "0", "inf", 15},
    {PROVE, "gamma(t+1) < sqrt(2*pi*t)*(t/e)^t*exp(1/(12*t))", "0", "inf", 15},
    {PROVE, "diff(exp(t^2)*erfc(t)) < 0", "-inf", "inf", 15},
    {PROVE, ERF_ERROR " <= 1.5e-7", "0", "inf", 15},
    {PROVE, ERF_ERROR " <= 1.39e-7", "0", "inf", 15},
    {PROVE, "t^(1/1000) < 1e6+log(t)", "1", "inf", 15},
    {RANGE, "t/2*(tanh(sqrt(2/pi)*(t+0.044715*t^3))-erf(t/sqrt(2)))", "-inf", "inf", 15},
    {RANGE, "t^3/expm1(t)", "0", "inf", 15},
    {RANGE, "sin(t)", "-inf", "inf", 15},
    {RANGE, "t*exp(t)", "-inf", "inf", 15},
    {ROOTS, "exp(t)-t^10", "-inf", "inf", 15},
    {ROOTS, "tan(t)-t", "1", "8", 15},
    {ROOTS, "(t-1/3)^2*exp(-t)", "-inf", "inf", 15},
    {INTEGRATE, "1/(1+t^2)", "0", "1", 15},
    {INTEGRATE, "abs(sin(3*t))*exp(t)", "0", "5", 15},
    {INTEGRATE, "exp(-t)*log(t)", "0", "inf", 15},
    {INTEGRATE, "sin(t)/t", "0", "inf", 15},
    {INTEGRATE, "besselj(0,t)*exp(-t^2)", "0", "3", 100},
    {APPROXIMATE, "1/(sqrt(1+t^2)*(1+exp(t)))", "-inf", "inf", 15},
    {APPROXIMATE, "1/(sqrt(1+t^2)*(1+exp(t)))", "-inf", "inf", 100},
    {APPROXIMATE, "abs(t)*exp(-t^2)", "-inf", "inf", 15},
    {APPROXIMATE, BESSEL_ROW, "0", "inf", 15},
    {TABULATE, "erf(t)", "-inf", "inf", 14}};

static void forget(result *r) {
    desinc_answer_free(r->answer);
    desinc_approx_free(r->approx);
    desinc_table_free(r->table);
    *r = (result){.q = r->q};
}

static desinc_status ask_about(result *r, const desinc_function *f, const desinc_options *options) {
    switch (r->q->command) {
    case PROVE:
        return desinc_prove(&r->answer, r->q->text, options);
    case RANGE:
        return desinc_range(&r->answer, f, options);
    case ROOTS:
        return desinc_roots(&r->answer, f, NULL, options);
    case INTEGRATE:
        return desinc_integral(&r->answer, f, options);
    case APPROXIMATE:
        return desinc_approx_build(&r->approx, f, options);
    default:
        return desinc_table_from_function(&r->table, f, options);
    }
}

static void ask(void *context) {
    result *r = context;
    desinc_options *options = desinc_options_new();
    desinc_function *f = NULL;
    forget(r);
    need(desinc_options_set_interval(options, r->q->left, r->q->right));
    need(desinc_options_set_digits(options, r->q->digits));
    if (r->q->command != PROVE)
        need(desinc_function_parse(&f, r->q->text));
    desinc_status status = ask_about(r, f, options);
    need(status == DESINC_REFUTED ? DESINC_OK : status);
    desinc_function_free(f);
    desinc_options_free(options);
}

static void repeat_opinion(void *context) {
    const result *r = context;
    if (r->answer)
        need(ds_answer_opinion(r->answer, DESINC_OK));
    else
        need(r->approx ? ds_approx_opinion(r->approx) : ds_table_opinion(r->table));
}

int main(void) {
    static const char *const names[] = {"prove", "range", "roots", "integrate", "build", "export"};
    ratios all = {0};
    double sum = 0;
    printf("%-54s %10s %10s %6s\n", "", "answer/ms", "opinion/ms", "share");
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++) {
        result r = {.q = questions + i};
        double times[2];
        best_times(times, (void (*[])(void *)){ask, repeat_opinion}, (void *[]){&r, &r});
        double rest = times[0] - times[1], share = times[1] / rest;
        printf("%-9s %-44.44s %10.3f %10.3f %6.2f\n", names[r.q->command], r.q->text, 1e3 * rest,
               1e3 * times[1], share);
        add_ratio(&all, share);
        sum += share;
        forget(&r);
    }
    printf("mean share %.2f\n", sum / all.count);
    print_ratios("share", &all);
    return 0;
}
