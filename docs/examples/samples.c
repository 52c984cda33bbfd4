/* An approximant from values computed elsewhere, under the paper's hypotheses for f2. */
#include <desinc.h>
#include <stdio.h>

int main(void) {
    desinc_options *options = desinc_options_new();
    desinc_function *f = NULL; /* stands in for your own way to get values */
    desinc_approx *a = NULL;
    arb_ptr values = NULL;
    slong count = 0;
    int failed = desinc_function_parse(&f, "u*exp(-u)/(1+u)") ||
                 desinc_options_set_hypotheses(options, "1.17", "1", "1", "11.3", "1.9") ||
                 desinc_nodes(&values, &count, options, 256);
    for (slong i = 0; i < count; i++)
        desinc_function_eval(values + i, f, values + i, 256);
    failed = failed || desinc_approx_from_samples(&a, values, count, options);
    if (failed)
        fputs(desinc_message(), stderr);
    _arb_vec_clear(values, count);
    desinc_approx_free(a);
    desinc_function_free(f);
    desinc_options_free(options);
    flint_cleanup();
    return failed;
}
