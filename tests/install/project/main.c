/* A user's program, valid as C and as C++: certifies exp(-t^2) and checks its value at 1/2. */
#include <stdio.h>

#include <desinc.h>

static int is_right(const arb_t value) {
    arb_t exact;
    arb_init(exact);
    arb_set_d(exact, -0.25);
    arb_exp(exact, exact, 256);
    int right = arb_contains(value, exact) && mag_get_d(arb_radref(value)) <= 1e-15;
    arb_clear(exact);
    return right;
}

int main(void) {
    desinc_function *f = NULL;
    desinc_approx *a = NULL;
    arb_t value;
    arb_init(value);
    int right = 0;
    if (desinc_function_parse(&f, "exp(-t^2)") == DESINC_OK &&
        desinc_approx_build(&a, f, NULL) == DESINC_OK &&
        desinc_approx_eval_str(value, a, "1/2") == DESINC_OK) {
        right = desinc_approx_guarantee(a) == DESINC_PROVED && is_right(value);
        arb_printn(value, 20, 0);
        puts(right ? "" : " is wrong, too wide or unproved");
    } else {
        fprintf(stderr, "%s\n", desinc_message());
    }
    arb_clear(value);
    desinc_approx_free(a);
    desinc_function_free(f);
    flint_cleanup_master();
    return !right;
}
