#include <desinc.h>
#include <stdio.h>

int main(void) {
    desinc_function *f = NULL;
    desinc_approx *a = NULL;
    arb_t y;
    arb_init(y);
    int failed = desinc_function_parse(&f, "1/(sqrt(1+t^2)*(1+exp(t)))") ||
                 desinc_approx_build(&a, f, NULL) || /* 15 digits, proved */
                 desinc_approx_eval_str(y, a, "-3");
    if (failed)
        fputs(desinc_message(), stderr);
    else
        arb_printn(y, 15, 0);
    arb_clear(y);
    desinc_approx_free(a);
    desinc_function_free(f);
    flint_cleanup();
    return failed;
}
