/* Integrals against acb_calc_integrate on an interval cut short by hand, and PARI/GP's intnum. */
#include "bench.h"
#include "process.h"

static int log_over(acb_ptr res, const acb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    acb_t x;
    acb_init(x);
    acb_log_analytic(res, t, order != 0, prec);
    acb_add_ui(x, t, 1, prec);
    acb_div(res, res, x, prec);
    acb_neg(res, res);
    acb_clear(x);
    return 0;
}

static int fermi(acb_ptr res, const acb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    (void)order;
    acb_t x;
    acb_init(x);
    acb_neg(x, t);
    acb_exp(x, x, prec);
    acb_mul(res, x, t, prec);
    acb_add_ui(x, x, 1, prec);
    acb_div(res, res, x, prec);
    acb_clear(x);
    return 0;
}

static int lorentz_fermi(acb_ptr res, const acb_t t, void *unused, slong order, slong prec) {
    (void)unused;
    (void)order;
    acb_t x;
    acb_init(x);
    acb_exp(x, t, prec);
    acb_add_ui(x, x, 1, prec);
    acb_sqr(res, t, prec);
    acb_add_ui(res, res, 1, prec);
    acb_mul(res, res, x, prec);
    acb_inv(res, res, prec);
    acb_clear(x);
    return 0;
}

/* Where a user would cut an end, for b bits: at 0 or 1, at 2^-b, at b, or at -2^b. */
typedef enum { ZERO, ONE, TINY, LINEAR, HUGE_NEGATIVE } cut;

typedef struct {
    const char *text, *ends[2], *gp_ends;
    acb_calc_func_t func;
    cut cuts[2];
    slong most_digits, digits;
} integral;

static void by_arb(void *context) {
    const integral *p = context;
    slong bits = (slong)((double)p->digits * log2(10)) + 1;
    acb_ptr z = _acb_vec_init(3);
    mag_t tolerance;
    acb_calc_integrate_opt_t options;
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, -bits - 8);
    acb_calc_integrate_opt_init(options);
    for (int i = 0; i < 2; i++) {
        const slong values[] = {0, 1, 1, (slong)((double)bits * log(2)) + 12, -1};
        acb_set_si(z + i, values[p->cuts[i]]);
        if (p->cuts[i] == TINY || p->cuts[i] == HUGE_NEGATIVE)
            acb_mul_2exp_si(z + i, z + i, p->cuts[i] == TINY ? -bits - 14 : bits + 2);
    }
    acb_calc_integrate(z + 2, p->func, NULL, z, z + 1, bits + 8, tolerance, options, bits + 24);
    if (mag_cmp_2exp_si(arb_radref(acb_realref(z + 2)), 4 - bits) > 0)
        fprintf(stderr, "Arb missed the tolerance on %s\n", p->text);
    _acb_vec_clear(z, 3);
    mag_clear(tolerance);
}

static void by_desinc(void *context) {
    const integral *p = context;
    desinc_options *options = paper_options(0, p->digits);
    desinc_function *f = NULL;
    arb_t value;
    arb_init(value);
    need(desinc_options_set_interval(options, p->ends[0], p->ends[1]));
    need(desinc_function_parse(&f, p->text));
    need(desinc_integrate(value, NULL, NULL, f, options));
    arb_clear(value);
    desinc_function_free(f);
    desinc_options_free(options);
}

static double run_gp(const char *script) {
    FILE *input = tmpfile();
    if (!input)
        return NAN;
    fputs(script, input);
    process_cost cost = run_process((char *[]){"gp", "-q", "-f", "-s", "500000000", NULL}, input);
    fclose(input);
    return cost.succeeded ? cost.seconds : NAN;
}

/* Less the time that gp takes to start; NaN if it is not installed. */
static double by_gp(const integral *p) {
    char script[256];
    if (!p->gp_ends)
        return NAN;
    snprintf(script, sizeof script, "default(realprecision,%ld);\nintnum(t=%s,%s);\n",
             (long)p->digits, p->gp_ends, p->text);
    return run_gp(script) - run_gp("1;\n");
}

/* Arb takes many minutes at 1000 digits, so those rows run only when 1000 is the argument. */
int main(int argc, char **argv) {
    slong most = argc > 1 ? strtol(argv[1], NULL, 10) : 100;
    integral all[] = {
        {"-log(t)/(1+t)", {"0", "1"}, "0,1", log_over, {TINY, ONE}, 1000, 0},
        {"t*exp(-t)/(1+exp(-t))", {"0", "inf"}, "0,[oo,1]", fermi, {ZERO, LINEAR}, 1000, 0},
        {"1/((1+t^2)*(1+exp(t)))",
         {"-inf", "inf"},
         NULL,
         lorentz_fermi,
         {HUGE_NEGATIVE, LINEAR},
         100,
         0}};
    printf("%-24s digits      ours Arb first Arb cached   intnum first/ours cached/ours\n",
           "milliseconds");
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        for (slong digits = 30; digits <= FLINT_MIN(most, all[i].most_digits);
             digits = digits == 30 ? 100 : 10 * digits) {
            integral *p = all + i;
            p->digits = digits;
            flint_cleanup();
            double start = seconds();
            by_arb(p);
            double first = seconds() - start, times[2];
            best_times(times, (void (*[])(void *)){by_desinc, by_arb}, (void *[]){p, p});
            double ours = times[0], cached = times[1];
            printf("%-24s %6ld %9.1f %9.1f %10.1f %8.1f %10.2f %11.2f\n", p->text, (long)digits,
                   1e3 * ours, 1e3 * first, 1e3 * cached, 1e3 * by_gp(p), first / ours,
                   cached / ours);
            fflush(stdout);
        }
    return 0;
}
