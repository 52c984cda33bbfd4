/* One trapezoidal sum, search and proof included, against acb_calc_integrate on an interval cut
   short by hand, whose tails go unproved. Both have their nodes cached. */
#include "bench.h"
#include "check/integral/trapezoid.h"
#include "check/question/options.h"
#include "ratios.h"
#include "search/integral/mapped.h"

typedef struct {
    const char *text, *end[2];
    void (*value)(acb_t res, const acb_t t, int analytic, slong prec);
    /* The cut end is 2^(cut * bits), for Arb. */
    double cut;
} integrand;

static void logarithm(acb_t res, const acb_t t, int analytic, slong prec) {
    acb_log_analytic(res, t, analytic, prec);
}

static void inverse_root(acb_t res, const acb_t t, int analytic, slong prec) {
    acb_rsqrt_analytic(res, t, analytic, prec);
}

static void lorentzian(acb_t res, const acb_t t, int analytic, slong prec) {
    (void)analytic;
    acb_sqr(res, t, prec);
    acb_add_ui(res, res, 1, prec);
    acb_inv(res, res, prec);
}

static void log_over_sum(acb_t res, const acb_t t, int analytic, slong prec) {
    acb_t sum;
    acb_init(sum);
    acb_add_ui(sum, t, 1, prec);
    logarithm(res, t, analytic, prec);
    acb_div(res, res, sum, prec);
    acb_clear(sum);
}

static void cosine_over_root(acb_t res, const acb_t t, int analytic, slong prec) {
    acb_t cosine;
    acb_init(cosine);
    acb_cos(cosine, t, prec);
    inverse_root(res, t, analytic, prec);
    acb_mul(res, res, cosine, prec);
    acb_clear(cosine);
}

static void log_over_square(acb_t res, const acb_t t, int analytic, slong prec) {
    logarithm(res, t, analytic, prec);
    acb_div(res, res, t, prec);
    acb_div(res, res, t, prec);
}

static const integrand integrands[] = {{"log(t)", {"0", "1"}, logarithm, -1.1},
                                       {"1/sqrt(t)", {"0", "1"}, inverse_root, -2},
                                       {"1/(1+t^2)", {"2", "inf"}, lorentzian, 1},
                                       {"log(t)/(1+t)", {"0", "1"}, log_over_sum, -1.1},
                                       {"cos(t)/sqrt(t)", {"0", "1"}, cosine_over_root, -2},
                                       {"log(t)/t^2", {"2", "inf"}, log_over_square, 1.1}};

typedef struct {
    const integrand *row;
    desinc_function *f;
    desinc_options *options;
    mag_t goal;
    arb_t ours;
    acb_t theirs;
    slong evaluations;
} task;

static void by_trapezoid(void *context) {
    task *t = context;
    ds_problem problem = ds_options_problem(t->options, t->f, DS_INTEGRATE, t->goal);
    ds_plan plan = {.map = NULL};
    t->evaluations = 0;
    need(ds_trapezoid_sum(t->ours, &t->evaluations, &plan, &problem, ds_seek_trapezoid));
    ds_plan_clear(&plan);
}

static int call(acb_ptr res, const acb_t t, void *row, slong order, slong prec) {
    ((const integrand *)row)->value(res, t, order != 0, prec);
    return 0;
}

static void by_arb(void *context) {
    task *t = context;
    slong bits = ds_bits_below(t->goal);
    int far = t->row->cut > 0;
    acb_ptr end = _acb_vec_init(2);
    acb_calc_integrate_opt_t limits;
    acb_calc_integrate_opt_init(limits);
    limits->eval_limit = limits->depth_limit = 100000000;
    acb_set_ui(end + !far, 1 + (ulong)far);
    acb_one(end + far);
    acb_mul_2exp_si(end + far, end + far, (slong)(t->row->cut * (double)bits));
    acb_calc_integrate(t->theirs, call, (void *)t->row, end, end + 1, bits, t->goal, limits,
                       bits + 10);
    _acb_vec_clear(end, 2);
}

/* Arb's time over ours. */
static double measure(const integrand *row, slong digits) {
    task t = {.row = row, .options = paper_options(0, digits)};
    mag_init(t.goal);
    arb_init(t.ours);
    acb_init(t.theirs);
    need(desinc_function_parse(&t.f, row->text));
    need(desinc_options_set_interval(t.options, row->end[0], row->end[1]));
    desinc_options_tolerance(t.goal, t.options);
    mag_mul_2exp_si(t.goal, t.goal, -1);
    double times[2];
    best_times(times, (void (*[])(void *)){by_trapezoid, by_arb}, (void *[]){&t, &t});
    printf("%-16s %s,%-4s %6ld %8ld %8.3f %8.3f %6.2f\n", row->text, row->end[0], row->end[1],
           (long)digits, (long)t.evaluations, 1e3 * times[0], 1e3 * times[1], times[1] / times[0]);
    mag_clear(t.goal);
    arb_clear(t.ours);
    acb_clear(t.theirs);
    desinc_function_free(t.f);
    desinc_options_free(t.options);
    return times[1] / times[0];
}

int main(void) {
    static const slong digits[] = {15, 30, 100};
    ratios all = {0};
    printf("%-23s digits  samples ours, ms  Arb, ms Arb / ours\n", "integrand");
    for (size_t k = 0; k < sizeof digits / sizeof *digits; k++)
        for (size_t i = 0; i < sizeof integrands / sizeof *integrands; i++)
            add_ratio(&all, measure(integrands + i, digits[k]));
    print_ratios("Arb / ours", &all);
    return 0;
}
