/* Functions defined by an integral, at 30 digits: a point of their approximant, against one call of
   acb_calc_integrate. */
#include "bench.h"
#include "ratios.h"

enum { DIGITS = 30, PREC = 116, POINTS = 20000, ARB_POINTS = 12 };

/* Each integrand has t as its parameter. */
static int laplace(acb_ptr res, const acb_t s, void *t, slong order, slong prec) {
    (void)order;
    acb_t x;
    acb_init(x);
    acb_pow_ui(x, s, 3, prec);
    acb_add_ui(x, x, 1, prec);
    acb_mul_arb(res, s, t, prec);
    acb_neg(res, res);
    acb_exp(res, res, prec);
    acb_div(res, res, x, prec);
    acb_clear(x);
    return 0;
}

static int quartic(acb_ptr res, const acb_t s, void *t, slong order, slong prec) {
    (void)order;
    acb_t x;
    acb_init(x);
    acb_sqr(x, s, prec);
    acb_add_arb(res, x, t, prec);
    acb_mul(res, res, x, prec);
    acb_neg(res, res);
    acb_exp(res, res, prec);
    acb_clear(x);
    return 0;
}

static int fermi(acb_ptr res, const acb_t s, void *t, slong order, slong prec) {
    acb_t x;
    acb_init(x);
    acb_sub_arb(x, s, t, prec);
    acb_exp(x, x, prec);
    acb_add_ui(x, x, 1, prec);
    acb_sqrt_analytic(res, s, order != 0, prec);
    acb_div(res, res, x, prec);
    acb_clear(x);
    return 0;
}

static int power_tower(acb_ptr res, const acb_t s, void *t, slong order, slong prec) {
    acb_t x;
    acb_init(x);
    acb_mul_arb(x, s, t, prec);
    acb_pow_analytic(res, s, x, order != 0, prec);
    acb_clear(x);
    return 0;
}

static int pendulum(acb_ptr res, const acb_t s, void *t, slong order, slong prec) {
    acb_cos(res, s, prec);
    acb_add_arb(res, res, t, prec);
    acb_sqrt_analytic(res, res, order != 0, prec);
    return 0;
}

typedef struct {
    const char *text, *left, *right;
    acb_calc_func_t func;
    double from, to; /* where Arb's user cuts the range, with no bound for what is left out */
    /* Set as it runs. */
    desinc_approx *approx;
    arb_ptr t, values;
} family;

static void by_arb(void *context) {
    family *f = context;
    acb_ptr z = _acb_vec_init(3);
    mag_t tolerance;
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, -104);
    acb_set_d(z, f->from);
    acb_set_d(z + 1, f->to);
    for (slong i = 0; i < ARB_POINTS; i++) {
        acb_calc_integrate(z + 2, f->func, f->t + i, z, z + 1, 104, tolerance, NULL, PREC);
        arb_swap(f->values + POINTS + i, acb_realref(z + 2));
    }
    _acb_vec_clear(z, 3);
    mag_clear(tolerance);
}

static void evaluate(void *context) {
    family *f = context;
    for (slong i = 0; i < POINTS; i++)
        need(desinc_approx_eval(f->values + i, f->approx, f->t + i, 0));
}

/* The time of the build, and of the Taylor cells that the first points make. */
static double set_up(family *f) {
    double start = seconds();
    desinc_options *options = paper_options(0, DIGITS);
    need(desinc_options_set_interval(options, f->left, f->right));
    need(build_from_text(&f->approx, f->text, options));
    evaluate(f);
    return seconds() - start;
}

static void run(family *f, ratios *all) {
    double left = strtod(f->left, NULL), right = strtod(f->right, NULL), times[2];
    f->t = spread_points(POINTS, (left + right) / 2, (right - left) / 2);
    f->values = _arb_vec_init(POINTS + ARB_POINTS);
    double setup = set_up(f);
    best_times(times, (void (*[])(void *)){evaluate, by_arb}, (void *[]){f, f});
    double point = times[0] / POINTS, call = times[1] / ARB_POINTS;
    for (slong i = 0; i < ARB_POINTS; i++) {
        arb_add_error_2exp_si(f->values + i, -99);
        need(arb_overlaps(f->values + i, f->values + POINTS + i) ? DESINC_OK : DESINC_REFUTED);
    }
    printf("%-42s %7ld %9.2f %9.2f %9.0f %7.0f %9.0f\n", f->text,
           (long)desinc_approx_samples(f->approx), setup - times[0], 1e6 * point, 1e6 * call,
           call / point, (setup - times[0]) / (call - point));
    add_ratio(all, call / point);
    desinc_approx_free(f->approx);
    _arb_vec_clear(f->t, POINTS);
    _arb_vec_clear(f->values, POINTS + ARB_POINTS);
}

int main(void) {
    family rows[] = {
        {.text = "integral(exp(-t*s)/(1+s^3),s,0,inf)", "1", "3", laplace, 0, 62},
        {.text = "integral(exp(-s^4-t*s^2),s,0,inf)", "0", "2", quartic, 0, 3},
        {.text = "integral(sqrt(s)/(1+exp(s-t)),s,0,inf)", "-2", "2", fermi, 0x1p-68, 76},
        {.text = "integral(s^(t*s),s,0,1)", "0", "2", power_tower, 0x1p-102, 1},
        {.text = "integral(sqrt(t+cos(s)),s,0,2)", "1", "4", pendulum, 0, 2}};
    ratios all = {0};
    printf("%-42s %7s %9s %9s %9s %7s %9s\n", "function", "samples", "set-up/s", "point/us",
           "Arb/us", "ratio", "repaid at");
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        run(rows + i, &all);
    print_ratios("a point", &all);
    flint_cleanup_master();
    return 0;
}
