/* Tables on intervals with a finite end. */
#include "check/doubles/cases.h"

static void singular_ends(void **state) {
    (void)state;
    CHECK("t^(1/3)*(1-t)^(3/4)", "1e-15", "0", "1");
    CHECK("t*log(t)*(1-t)", "1e-15", "0", "1");
    CHECK("(-t)^(1/20)*(1+t)", "1e-9", "-1", "0");
}

/* At the least subnormal t, these are still above their tolerances. */
static void subnormal_pieces(void **state) {
    (void)state;
    CHECK("t^(1/100)*(1-t)", "1e-6", "0", "1");
    CHECK("sqrt(t*1e300)*(1-t*1e300)", "1e-15", "0", "1e-300");
}

static void ends_that_are_not_doubles(void **state) {
    (void)state;
    problem p = {"sqrt(pi-t)*sqrt(t-1/3)", "1e-15", "1/3", "pi", NULL};
    desinc_table *table = NULL;
    assert_ok(table_for(&table, p));
    assert_true(check_table(table, p.expression, p.tolerance) > 0.125);
    /* Both doubles lie just below their numbers. */
    assert_true(isnan(desinc_table_eval(table, 1.0 / 3)));
    assert_true(desinc_table_eval(table, nextafter(1.0 / 3, 1)) > 1e-8);
    assert_true(desinc_table_eval(table, M_PI) > 1e-8);
    assert_true(isnan(desinc_table_eval(table, nextafter(M_PI, 4))));
    desinc_table_free(table);
}

static void limits_that_are_not_zero(void **state) {
    (void)state;
    CHECK("exp(t)", "1e-15", "0", "1");
    CHECK("cos(3*t)", "1e-15", "-1", "2");
    CHECK("1/(2-t)", "1e-15", "-inf", "1");
}

static void half_lines_and_their_maps(void **state) {
    (void)state;
    CHECK("sqrt(t)/(1+t^2)", "1e-15", "0", "inf");
    static const char *const maps[] = {"phi2", "psi2", "phi3", "psi3", "phi3-tilde", "psi3-tilde"};
    for (int i = 0; i < 6; i++)
        CHECK(i < 2 ? "t/(1+t)^3" : "t^(3/2)*exp(-2*t)", "1e-8", "0", "inf", maps[i]);
    CHECK("sqrt(t)*(1-t)", "1e-8", "0", "1", "psi1");
}

static void ends_near_overflow(void **state) {
    (void)state;
    CHECK("sqrt(1-(t/1.5e308)^2)", "1e-9", "-1.5e308", "1.5e308");
    CHECK("sqrt(t/1e310)*(1-t/1e310)", "1e-9", "0", "1e310");
}

static void intervals_with_few_doubles(void **state) {
    (void)state;
    problem p = {"2^50*(t-1)*(1-2^48*(t-1))", "1e-12", "1", "1+2^-48", NULL};
    desinc_table *table = NULL;
    assert_ok(table_for(&table, p));
    check_table(table, p.expression, p.tolerance);
    desinc_table_free(table);
    assert_fails(table_for(&table, (problem){"t", "1e-3", "1+2^-60", "1+2^-59", NULL}),
                 DESINC_INVALID, "no finite double");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(singular_ends),
                                       cmocka_unit_test(subnormal_pieces),
                                       cmocka_unit_test(ends_that_are_not_doubles),
                                       cmocka_unit_test(limits_that_are_not_zero),
                                       cmocka_unit_test(half_lines_and_their_maps),
                                       cmocka_unit_test(ends_near_overflow),
                                       cmocka_unit_test(intervals_with_few_doubles)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
