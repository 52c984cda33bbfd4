/* The exit status for a contradicted answer, which no input should be able to bring about. */
#include "support/check.h"

#include "cli/output.h"

static void a_contradiction_exits_with_70(void **state) {
    (void)state;
    assert_int_equal(outcome(NULL, DESINC_CONTRADICTED), 70);
    assert_int_equal(outcome(NULL, DESINC_CANCELLED), DESINC_UNDECIDED);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_contradiction_exits_with_70)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
