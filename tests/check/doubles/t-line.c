/* Tables on the whole line. */
#include "check/doubles/cases.h"

static void the_papers_examples(void **state) {
    (void)state;
    CHECK(F1, "1e-15");
    CHECK(F2, "1e-15");
    CHECK(F3, "1e-15");
}

static void shifted_scaled_and_mirrored(void **state) {
    (void)state;
    CHECK("1/((1+(t-50)^2)*(1+exp(50-t)))", "1e-11");
    CHECK("sech(t-1e6)", "1e-15");
    CHECK("sech(1000*t+1/3)", "1e-15");
    CHECK("1/(1+(t/1000)^4)", "1e-15");
}

static void slow_tails_and_limits(void **state) {
    (void)state;
    CHECK("u^(1/3)*exp(-u)", "1e-12");
    CHECK("1/(1+exp(t))", "1e-15");
    CHECK("1/3+tanh(t/5)", "1e-15");
}

static void every_map(void **state) {
    (void)state;
    static const char *const maps[] = {"phi4", "psi4", "phi5", "psi5", "psi5-tilde"};
    for (int i = 0; i < 5; i++)
        CHECK(i < 2 ? "1/(1+t^2)" : "u^2*exp(-u)", "1e-7", .map = maps[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_examples), cmocka_unit_test(shifted_scaled_and_mirrored),
        cmocka_unit_test(slow_tails_and_limits), cmocka_unit_test(every_map)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
