/* A refusal claims only what is proved, and says where. */
#include <string.h>

#include "support/check.h"
#include "support/reference.h"

static desinc_status build_on(const char *text, const char *a, const char *b) {
    desinc_options *options = desinc_options_new();
    desinc_approx *approx = NULL;
    assert_ok(desinc_options_set_interval(options, a, b));
    desinc_status status = build_from_text(&approx, text, options);
    desinc_approx_free(approx);
    return status;
}

static void proved_faults_are_named(void **state) {
    (void)state;
    static const char *const cases[][4] = {
        {"1/cos(t)", "1", "2", "f has a pole at t = pi/2;"},
        {"1/(t^5-t-1)", "1", "2", "f has a pole at t = 1.167303978;"},
        {"exp(t)/(t^2-2)", "1", "2", "f has a pole at t = sqrt(2);"},
        {"log((t-1)^2)", "0", "3", "f is unbounded near t = 1;"},
        {"sqrt(2-t)", "0", "3", "f is not real at points next to t = 2;"},
        {"1/t", "0", "1", "f is unbounded as t tends to 0;"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_fails(build_on(cases[i][0], cases[i][1], cases[i][2]), DESINC_UNDECIDED,
                     cases[i][3]);
}

static void nothing_else_is_claimed(void **state) {
    (void)state;
    static const char *const cases[] = {"1/gamma(1e30*t)", "sin(1/(t-3/2))", "exp(-1/(t-3/2)^2)",
                                        "1/((t-3/2)^2+2^-400)"};
    static const char *const claims[] = {"pole", "unbounded", "kink", "jumps", "not real"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (build_on(cases[i], "1", "2") == DESINC_OK)
            continue;
        for (size_t k = 0; k < sizeof claims / sizeof *claims; k++)
            assert_null(strstr(desinc_message(), claims[k]));
        assert_non_null(strstr(desinc_message(), "near t = "));
    }
}

static void huge_values_count_as_effort(void **state) {
    (void)state;
    assert_fails(build_on("t^t", "1", "1000"), DESINC_UNDECIDED, "limit on effort");
    assert_ok(build_on("t^t", "1", "50"));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(proved_faults_are_named),
                                       cmocka_unit_test(nothing_else_is_claimed),
                                       cmocka_unit_test(huge_values_count_as_effort)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
