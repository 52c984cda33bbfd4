/* The search chooses as well as a user who tries every map. */
#include "cases.h"
#include "support/check.h"

static void within_a_twentieth_of_every_forced_map(void **state) {
    (void)state;
    for (const search_case *c = search_cases; c < search_cases + CHEAP_CASES; c++)
        for (slong digits = 15; digits <= 50; digits += 35) {
            choice chosen = search_with(c, digits, NULL, DESINC_MAX_SAMPLES);
            assert_non_null(chosen.map);
            choice best = best_forced(c, digits, chosen);
            if (20 * chosen.samples > 21 * best.samples)
                fail_msg("%s at %ld digits: %ld samples, and %ld by %s", c->text, (long)digits,
                         (long)chosen.samples, (long)best.samples, best.map->name);
        }
}

/* Forced searches share the code, so these hold it to counts found another way. */
static void known_counts_are_reached(void **state) {
    (void)state;
    static const struct {
        search_case c;
        slong digits, most;
    } rows[] = {{ON_THE_LINE(NULL, F2), 15, 73},
                {ON_THE_LINE(NULL, F3), 50, 3300},
                {ON_THE_LINE(NULL, F3), 300, 106000},
                {{NULL, F3, {"-16", "inf"}}, 15, 900},
                {ON_THE_LINE(NULL, "1/((1+(t/1000-1/3)^2)*(1+exp(1/3-t/1000)))"), 30, 720}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        assert_in_range(search_with(&rows[i].c, rows[i].digits, NULL, DESINC_MAX_SAMPLES).samples,
                        1, rows[i].most);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(within_a_twentieth_of_every_forced_map),
                                       cmocka_unit_test(known_counts_are_reached)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
