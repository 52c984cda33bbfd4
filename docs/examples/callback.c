/* Integrates a function written in C over (0, inf), and checks the result against pi^2/12. */
#include <desinc.h>
#include <stdio.h>

/* t / (1 + e^t). It has poles but no branch cuts, so order needs no attention. */
static int fermi(acb_ptr res, const acb_t t, void *param, slong order, slong prec) {
    (void)param;
    (void)order;
    acb_exp(res, t, prec);
    acb_add_ui(res, res, 1, prec);
    acb_div(res, t, res, prec);
    return 0;
}

int main(void) {
    desinc_options *options = desinc_options_new();
    desinc_function *f = NULL;
    arb_t value, exact;
    arb_init(value);
    arb_init(exact);
    int failed = desinc_function_from_callback(&f, fermi, NULL, DESINC_IN_T) ||
                 desinc_function_set_tail(f, DESINC_RIGHT, "1", "t*exp(-t)") ||
                 desinc_options_set_interval(options, "0", "inf") ||
                 desinc_integrate(value, NULL, NULL, f, options);
    failed = failed || desinc_number_parse(exact, "pi^2/12", 128);
    if (failed)
        fputs(desinc_message(), stderr);
    failed = failed || !arb_contains(value, exact);
    arb_clear(value);
    arb_clear(exact);
    desinc_function_free(f);
    desinc_options_free(options);
    flint_cleanup();
    return failed;
}
