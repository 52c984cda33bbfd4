/* Inequalities, ranges and zeros; one claim against Sollya, and zeros against Arb's own search. */
#include "bench.h"
#include "peer.h"
#include "ratios.h"

#include DESINC_ARB_HEADER(arb_calc.h)
#include DESINC_ARB_HEADER(arb_hypgeom.h)
#include DESINC_ARB_HEADER(arb_poly.h)

#define ERF_ERROR                                                                                  \
    "erf(x)-1+exp(-x^2)*k*(0.254829592+k*(-0.284496736+k*(1.421413741+k*(-1.453152027+k*1."        \
    "061405429))))"
#define K "k=1/(1+0.3275911*x);"

enum { PREC = 80, BITS = 50 };

typedef struct {
    desinc_kind kind;
    desinc_status status;
    const char *text, *left, *right;
    arb_calc_func_t series;
    slong count;
} question;

static void by_desinc(void *context) {
    question *q = context;
    desinc_options *options = desinc_options_new();
    desinc_function *f = NULL;
    desinc_answer *a = NULL;
    need(desinc_options_set_interval(options, q->left, q->right));
    if (q->kind != DESINC_INEQUALITY)
        need(desinc_function_parse(&f, q->text));
    desinc_status status = q->kind == DESINC_INEQUALITY ? desinc_prove(&a, q->text, options)
                           : q->kind == DESINC_RANGE    ? desinc_range(&a, f, options)
                                                        : desinc_roots(&a, f, NULL, options);
    need(status == q->status ? DESINC_OK : DESINC_INVALID);
    q->count = a ? desinc_answer_count(a) : 0;
    desinc_answer_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
}

static void time_cases(void) {
    question cases[] = {
        {DESINC_INEQUALITY, DESINC_OK, "sin(t) < t", "0", "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_OK, "1+t <= exp(t)", "-inf", "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_REFUTED, "1+t < exp(t)", "-inf", "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_OK, "t/(1+t^2) < sqrt(pi/2)*exp(t^2/2)*erfc(t/sqrt(2)) < 1/t",
         "0", "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_OK, "gamma(t+1) < sqrt(2*pi*t)*(t/e)^t*exp(1/(12*t))", "0",
         "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_OK, "diff(exp(t^2)*erfc(t)) < 0", "-inf", "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_OK, K "abs(" ERF_ERROR ") <= 1.5e-7", "0", "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_REFUTED, K "abs(" ERF_ERROR ") <= 1.39e-7", "0", "inf", NULL, 0},
        {DESINC_INEQUALITY, DESINC_REFUTED, "t^(1/1000) < 1e6+log(t)", "1", "inf", NULL, 0},
        {DESINC_RANGE, DESINC_OK, "t/2*(tanh(sqrt(2/pi)*(t+0.044715*t^3))-erf(t/sqrt(2)))", "-inf",
         "inf", NULL, 0},
        {DESINC_RANGE, DESINC_OK, "t^3/expm1(t)", "0", "inf", NULL, 0},
        {DESINC_RANGE, DESINC_OK, "sin(t)", "-inf", "inf", NULL, 0},
        {DESINC_RANGE, DESINC_OK, "t*exp(t)", "-inf", "inf", NULL, 0},
        {DESINC_ROOTS, DESINC_OK, "exp(t)-t^10", "-inf", "inf", NULL, 0},
        {DESINC_ROOTS, DESINC_OK, "tan(t)-t", "1", "8", NULL, 0},
        {DESINC_ROOTS, DESINC_OK, "(t-1/3)^2*exp(-t)", "-inf", "inf", NULL, 0},
        {DESINC_ROOTS, DESINC_UNDECIDED, "cos(t)", "-inf", "inf", NULL, 0}};
    ratios all = {0};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double ms = 1e3 * best_time(by_desinc, cases + i);
        printf("%-60.60s %8.2f ms\n", cases[i].text, ms);
        add_ratio(&all, ms);
    }
    print_ratios("milliseconds", &all);
}

/* Sollya gets the best of its defaults and of several settings, and of three runs of each. */
static void against_sollya(void) {
    static const char *const settings[] = {"", "prec=53!;", "prec=53!; taylorrecursions=1!;",
                                           "prec=53!; taylorrecursions=2!;"};
    question q = {
        DESINC_INEQUALITY, DESINC_OK, K "abs(" ERF_ERROR ") <= 1.5e-7", "0", "6", NULL, 0};
    double theirs = NAN, ours = INFINITY, usual = NAN;
    for (int i = 0; i < 12; i++) {
        char script[1024];
        double time = NAN;
        snprintf(script, sizeof script,
                 "verbosity=0!; roundingwarnings=off!; %s diam=1e-7!; " K " f=" ERF_ERROR ";"
                 "s=time({b=checkinfnorm(f,[0;6],1.5e-7);}); if b then print(s); quit;\n",
                 settings[i % 4]);
        ask_peer(&time, 1, (char *[]){"sollya", "--nocolor", "--noprompt", NULL}, script);
        theirs = fmin(theirs, time);
        usual = i % 4 ? usual : fmin(usual, time);
        ours = fmin(ours, best_time(by_desinc, &q));
    }
    printf("\nerf's error on (0, 6): ours %.2f ms; checkinfnorm at its default precision %.0f ms, "
           "ratio %.0f; at its best %.0f ms, ratio %.0f\n\n",
           1e3 * ours, 1e3 * usual, usual / ours, 1e3 * theirs, theirs / ours);
}

static int sine_of_square(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = _arb_vec_init(3);
    arb_sqr(x, t, prec);
    arb_mul_2exp_si(x + 1, t, 1);
    arb_one(x + 2);
    _arb_poly_sin_series(res, x, FLINT_MIN(order, 3), order, prec);
    _arb_vec_clear(x, 3);
    return 0;
}

/* The kth coefficient of exp(t) - t^10. */
static int exp_less_power(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = _arb_vec_init(2);
    arb_exp(x, t, prec);
    for (slong k = 0, choices = 1; k < order; choices = choices * (10 - k) / (k + 1), k++) {
        arb_pow_ui(x + 1, t, (ulong)(10 - k), prec);
        arb_set(res + k, x);
        arb_submul_si(res + k, x + 1, choices, prec);
        arb_div_si(x, x, k + 1, prec);
    }
    _arb_vec_clear(x, 2);
    return 0;
}

static int cosine_less_line(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = _arb_vec_init(2);
    arb_set(x, t);
    arb_one(x + 1);
    _arb_poly_cos_series(res, x, FLINT_MIN(order, 2), order, prec);
    for (slong k = 0; k < FLINT_MIN(order, 2); k++) {
        arb_mul_2exp_si(x + k, x + k, -5);
        arb_sub(res + k, res + k, x + k, prec);
    }
    _arb_vec_clear(x, 2);
    return 0;
}

/* The series of t, of which min(order, 2) terms count. Release with _arb_vec_clear(res, 2). */
static arb_ptr variable(const arb_t t) {
    arb_ptr x = _arb_vec_init(2);
    arb_set(x, t);
    arb_one(x + 1);
    return x;
}

static int sine_of_inverse(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = variable(t), y = _arb_vec_init(order);
    _arb_poly_inv_series(y, x, FLINT_MIN(order, 2), order, prec);
    _arb_poly_sin_series(res, y, order, order, prec);
    _arb_vec_clear(x, 2);
    _arb_vec_clear(y, order);
    return 0;
}

static int airy(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_hypgeom_airy_jet(res, NULL, t, order, prec);
    return 0;
}

static int two_waves(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = variable(t), y = _arb_vec_init(order);
    _arb_poly_sin_series(res, x, FLINT_MIN(order, 2), order, prec);
    for (int k = 0; k < 2; k++)
        arb_mul_ui(x + k, x + k, 7, prec);
    _arb_poly_cos_series(y, x, FLINT_MIN(order, 2), order, prec);
    _arb_vec_scalar_mul_2exp_si(y, y, order, -1);
    _arb_vec_add(res, res, y, order, prec);
    _arb_vec_clear(x, 2);
    _arb_vec_clear(y, order);
    return 0;
}

static int log_less_arctangent(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = variable(t), y = _arb_vec_init(order);
    _arb_poly_log_series(res, x, FLINT_MIN(order, 2), order, prec);
    _arb_poly_atan_series(y, x, FLINT_MIN(order, 2), order, prec);
    _arb_vec_sub(res, res, y, order, prec);
    _arb_vec_clear(x, 2);
    _arb_vec_clear(y, order);
    return 0;
}

static int line_times_sine(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = variable(t), y = _arb_vec_init(order);
    _arb_poly_sin_series(y, x, FLINT_MIN(order, 2), order, prec);
    _arb_poly_mullow(res, y, order, x, FLINT_MIN(order, 2), order, prec);
    arb_sub_ui(res, res, 1, prec);
    _arb_vec_clear(x, 2);
    _arb_vec_clear(y, order);
    return 0;
}

static int exp_less_cosine(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = variable(t), y = _arb_vec_init(order);
    _arb_poly_exp_series(res, x, FLINT_MIN(order, 2), order, prec);
    _arb_poly_cos_series(y, x, FLINT_MIN(order, 2), order, prec);
    _arb_vec_sub(res, res, y, order, prec);
    _arb_vec_clear(x, 2);
    _arb_vec_clear(y, order);
    return 0;
}

static int gamma_less_three(arb_ptr res, const arb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    arb_ptr x = variable(t);
    _arb_poly_gamma_series(res, x, FLINT_MIN(order, 2), order, prec);
    arb_sub_ui(res, res, 3, prec);
    _arb_vec_clear(x, 2);
    return 0;
}

static int refine(arb_ptr z, const question *q, arf_interval_t block) {
    for (int k = 0; k < 2; k++) {
        arb_calc_refine_root_bisect(block, q->series, NULL, block, 5, 30);
        arf_interval_get_arb(z + k, block, PREC);
    }
    arb_calc_newton_conv_factor(arb_midref(z + 2), q->series, NULL, z, 30);
    return arb_calc_refine_root_newton(z + 3, q->series, NULL, z + 1, z, arb_midref(z + 2), 10,
                                       BITS + 8) == ARB_CALC_SUCCESS;
}

/* As in Arb's example real_roots.c: isolation, some bisection, and then Newton's method. */
static void by_arb(void *context) {
    const question *q = context;
    arf_interval_t whole;
    arf_interval_ptr blocks = NULL;
    int *flags = NULL;
    arb_ptr z = _arb_vec_init(4);
    arf_interval_init(whole);
    arf_set_d(&whole->a, strtod(q->left, NULL));
    arf_set_d(&whole->b, strtod(q->right, NULL));
    slong count =
        arb_calc_isolate_roots(&blocks, &flags, q->series, NULL, whole, 50, 100000, WORD_MAX, 30);
    int ok = count == q->count;
    for (slong i = 0; ok && i < count; i++) {
        int refined = 0;
        for (int round = 0; !refined && round < 4; round++)
            refined = refine(z, q, blocks + i);
        ok = flags[i] == 1 && refined;
    }
    if (!ok) {
        fprintf(stderr, "Arb does not find the same zeros of %s\n", q->text);
        exit(EXIT_FAILURE);
    }
    _arf_interval_vec_clear(blocks, count);
    flint_free(flags);
    arf_interval_clear(whole);
    _arb_vec_clear(z, 4);
}

static void against_arb(void) {
    question cases[] = {
        {DESINC_ROOTS, DESINC_OK, "exp(t)-t^10", "-50", "50", exp_less_power, 0},
        {DESINC_ROOTS, DESINC_OK, "cos(t)-t/32", "-40", "40", cosine_less_line, 0},
        {DESINC_ROOTS, DESINC_OK, "sin(t^2)", "0.1", "30", sine_of_square, 0},
        {DESINC_ROOTS, DESINC_OK, "sin(1/t)", "0.01", "1", sine_of_inverse, 0},
        {DESINC_ROOTS, DESINC_OK, "airyai(t)", "-20", "1", airy, 0},
        {DESINC_ROOTS, DESINC_OK, "sin(t)+cos(7*t)/2", "-10", "10", two_waves, 0},
        {DESINC_ROOTS, DESINC_OK, "log(t)-atan(t)", "0.5", "100", log_less_arctangent, 0},
        {DESINC_ROOTS, DESINC_OK, "t*sin(t)-1", "0", "50", line_times_sine, 0},
        {DESINC_ROOTS, DESINC_OK, "exp(t)-cos(t)", "-30", "-0.5", exp_less_cosine, 0},
        {DESINC_ROOTS, DESINC_OK, "gamma(t)-3", "0.1", "6", gamma_less_three, 0}};
    ratios all = {0};
    printf("%-24s %6s %9s %9s %7s\n", "zeros of", "count", "ours/ms", "Arb/ms", "ratio");
    for (question *q = cases; q < cases + sizeof cases / sizeof *cases; q++) {
        double times[2];
        best_times(times, (void (*[])(void *)){by_desinc, by_arb}, (void *[]){q, q});
        printf("%-24s %6ld %9.2f %9.2f %7.2f\n", q->text, (long)q->count, 1e3 * times[0],
               1e3 * times[1], times[1] / times[0]);
        add_ratio(&all, times[1] / times[0]);
    }
    print_ratios("Arb / ours", &all);
}

int main(void) {
    time_cases();
    against_sollya();
    against_arb();
    return 0;
}
