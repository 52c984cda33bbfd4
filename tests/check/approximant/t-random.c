/* Proved enclosures of random functions on every kind of interval, against direct evaluation.
   DESINC_TRIALS and DESINC_SEED give a longer or another run. */
#include <stdio.h>

#include "support/check.h"
#include "support/random_function.h"
#include "support/reference.h"

enum { POINTS = 60 };

static void compare(const desinc_approx *a, const random_function *f, slong digits,
                    uint64_t *seed) {
    char radius[32];
    arb_t t, got, expected;
    arb_init(t);
    arb_init(got);
    arb_init(expected);
    snprintf(radius, sizeof radius, "1e-%ld", (long)digits);
    for (int i = 0; i < POINTS; i++) {
        random_point(t, f, seed);
        assert_ok(desinc_approx_eval(got, a, t, 0));
        random_function_eval(expected, f, t, 4 * digits + 200);
        if (!arb_contains(got, expected))
            print_error("%s on %s,%s at %s\n", f->text, f->end_text[0], f->end_text[1],
                        arb_get_str(t, 30, 0));
        assert_encloses(got, expected, radius);
    }
    arb_clear(t);
    arb_clear(got);
    arb_clear(expected);
}

static void enclosures_hold_and_most_are_proved(void **state) {
    (void)state;
    long trials = trial_setting("DESINC_TRIALS", 12), proved = 0;
    for (long trial = 0; trial < trials; trial++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 2) + trial);
        random_function f;
        random_function_new(&f, &seed, (interval_kind)(trial % INTERVAL_KINDS));
        slong digits = 2 + random_below(&seed, 16);
        desinc_options *options = paper_options(0, digits);
        desinc_approx *a = NULL;
        assert_ok(desinc_options_set_interval(options, f.end_text[0], f.end_text[1]));
        desinc_status status = build_from_text(&a, f.text, options);
        if (status != DESINC_OK) {
            print_message("refused: '%s' --on %s,%s --digits %ld: %s\n", f.text, f.end_text[0],
                          f.end_text[1], (long)digits, desinc_message());
            assert_int_equal(status, DESINC_UNDECIDED);
            continue;
        }
        assert_int_equal(desinc_approx_guarantee(a), DESINC_PROVED);
        compare(a, &f, digits, &seed);
        desinc_approx_free(a);
        proved++;
    }
    print_message("%ld of %ld proved, each checked at %d points\n", proved, trials, POINTS);
    assert_true(10 * proved >= 9 * trials);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(enclosures_hold_and_most_are_proved)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
