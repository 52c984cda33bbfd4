/* The references are from mpmath at 1100 digits. */
#include "support/check.h"

#include <stdio.h>

#include "check/contour/strip_constants.h"

#define Y_L "0.43450475133887912431808132137564694269499200989240506940066612850827141271140487"
#define A_L "0.62502983892510806935443906913775122162535555956384249904500004076003552044774221"
#define Q_10_23 "2.4474024774038602399011511072007601149122561193589940424631081715795249741266337"
#define D_L_TRUNCATED "1.1934904602341227347345467714540263403035324412001"

static arb_t Q, y_L, a_L;

static desinc_status check(const char *y, slong digits) {
    return desinc_switching_point(Q, y_L, a_L, y, digits);
}

static void assert_holds(const arb_t got, const char *reference, const char *radius) {
    arb_t value;
    arb_init(value);
    assert_int_equal(arb_set_str(value, reference, 400), 0);
    assert_encloses(got, value, radius);
    arb_clear(value);
}

static void encloses_to_the_digits_asked(void **state) {
    (void)state;
    for (int digits = 1; digits <= 70; digits++) {
        char radius[16];
        desinc_status status = check(NULL, digits);
        assert_true(status == DESINC_OK || (status == DESINC_UNDECIDED && digits < 11));
        snprintf(radius, sizeof radius, "1e-%d", digits + 1);
        assert_holds(Q, Q_10_23, radius);
        assert_holds(y_L, Y_L, radius);
        assert_holds(a_L, A_L, radius);
    }
}

static void reaches_the_limit(void **state) {
    (void)state;
    arb_t decimals;
    fmpz_t whole;
    arb_init(decimals);
    fmpz_init(whole);
    assert_ok(check(NULL, DESINC_MAX_DIGITS));
    slong bits = DESINC_MAX_DIGITS * 3322L / 1000;
    assert_true(arb_rel_accuracy_bits(Q) > bits && arb_rel_accuracy_bits(y_L) > bits &&
                arb_rel_accuracy_bits(a_L) > bits);

    /* The decimals of y_L from the 989th on. */
    arb_ui_pow_ui(decimals, 10, 988, bits);
    arb_mul(decimals, decimals, y_L, bits);
    arf_get_fmpz(whole, arb_midref(decimals), ARF_RND_FLOOR);
    arb_sub_fmpz(decimals, decimals, whole, 180);
    assert_holds(decimals,
                 "0.246542819793607429648740734145654925346122867985834547102309174313335612",
                 "1e-50");
    arb_clear(decimals);
    fmpz_clear(whole);
}

static void accepts_other_points(void **state) {
    (void)state;
    assert_ok(check("0.43451", 50));
    assert_ok(check("0.625", 50));
    assert_ok(check(Y_L " + 1e-40", 50));
    assert_ok(check("[0.5 +/- 0.001]", 50));
    assert_ok(check("0.5", 1));
    assert_ok(check("1/2", 50));
    assert_holds(Q, "2.003753496101689099333471541711040775318976570778374047870851275", "1e-51");
}

static void refutes_with_a_witness(void **state) {
    (void)state;
    assert_fails(check("0.4345", 50), DESINC_REFUTED, "2.44952545140551");
    assert_holds(Q, "2.449525451405514002503685953588785845516608658073473575389300084", "1e-51");
    assert_holds(y_L, Y_L, "1e-51");
    assert_fails(check(Y_L " - 1e-40", 50), DESINC_REFUTED, "Q(y) < sqrt 6 is false");
    assert_fails(check("1e-1000", 50), DESINC_REFUTED, "Q(y) < sqrt 6 is false");
    assert_fails(check("0.6251", 50), DESINC_REFUTED, "y < a_L is false");
}

static void keeps_its_digits_next_to_d_L(void **state) {
    (void)state;
    assert_fails(check(D_L_TRUNCATED, 30), DESINC_REFUTED, "y < a_L is false");
    assert_holds(Q, "3.632247017301617356455294959077538761657610502781869e-99", "1e-129");
}

static void too_few_digits_decide_nothing(void **state) {
    (void)state;
    assert_fails(check(Y_L " + 1e-40", 10), DESINC_UNDECIDED, "more digits");
    assert_fails(check(Y_L " - 1e-40", 10), DESINC_UNDECIDED, "more digits");
    assert_fails(check(A_L, 50), DESINC_UNDECIDED, "y < a_L");
    assert_fails(check("[0.4345 +/- 0.001]", 50), DESINC_UNDECIDED, "ball");
    assert_fails(check("[0 +/- 0.1]", 50), DESINC_UNDECIDED, "(0, d_L)");
    assert_false(arb_is_finite(Q));
}

static void the_printed_chain_follows_the_value(void **state) {
    (void)state;
    const char *spellings[] = {NULL, "10/23", "20/46", "1/2.3", "10*23^-1"};
    for (int i = 0; i < 5; i++) {
        assert_fails(check(spellings[i], 3), DESINC_UNDECIDED, "2.4474024773");
        assert_ok(check(spellings[i], 12));
    }
    assert_ok(check("0.43478", 3));
    assert_ok(check("[0.434782608695652 +/- 1e-5]", 3));
}

static void rejects_bad_input(void **state) {
    (void)state;
    const char *outside[] = {"0", "-0.5", "1.1935", "7", "inf", "-inf"};
    arb_one(Q);
    for (int i = 0; i < 6; i++)
        assert_fails(check(outside[i], 50), DESINC_INVALID, "outside (0, d_L)");
    assert_fails(check(D_L_TRUNCATED " + 1e-49", 1), DESINC_INVALID, "outside (0, d_L)");
    assert_int_equal(check("ten", 50), DESINC_INVALID);
    assert_int_equal(check("", 50), DESINC_INVALID);
    assert_fails(check(NULL, 0), DESINC_INVALID, "digits");
    assert_fails(check(NULL, DESINC_MAX_DIGITS + 1), DESINC_INVALID, "digits");
    assert_true(arb_is_one(Q));
}

static void constants_match_and_alias(void **state) {
    (void)state;
    static const struct {
        const char *name;
        ulong numerator, denominator;
        const char *reference;
    } cases[] = {
        {"r0", 10, 23, "0.16029068353801182983534667487823568278917957478633"},
        {"r1", 10, 23, "1.5101272583347142613221556620524380920926455972723"},
        {"c_first", 10, 23, "0.63466595607533526657702039949819211976761733894845"},
        {"c_second", 10, 23, "0.72259381948041796569189949884323472957881706575982"},
        {"c_second", 117, 100, "0.0016596386738781209351790949637269778036547430495019"},
        {"Q", 10, 23, Q_10_23},
    };
    arb_t value;
    arb_init(value);
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        arb_set_ui(value, cases[i].numerator);
        arb_div_ui(value, value, cases[i].denominator, 128);
        ds_strip_constant(value, cases[i].name, value, 128);
        assert_holds(value, cases[i].reference, "1e-36");
    }
    ds_strip_constant(value, "L", value, 128);
    assert_holds(value, "0.45867514538708189102164364506732970187697790669219", "1e-37");
    ds_strip_constant(value, "d_L", value, 128);
    assert_holds(value, D_L_TRUNCATED, "1e-37");
    ds_strip_constant(value, "c_second", value, 128);
    assert_holds(value, "0", "1e-70");
    arb_clear(value);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encloses_to_the_digits_asked),
        cmocka_unit_test(reaches_the_limit),
        cmocka_unit_test(accepts_other_points),
        cmocka_unit_test(refutes_with_a_witness),
        cmocka_unit_test(keeps_its_digits_next_to_d_L),
        cmocka_unit_test(too_few_digits_decide_nothing),
        cmocka_unit_test(the_printed_chain_follows_the_value),
        cmocka_unit_test(rejects_bad_input),
        cmocka_unit_test(constants_match_and_alias),
    };
    arb_init(Q);
    arb_init(y_L);
    arb_init(a_L);
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arb_clear(Q);
    arb_clear(y_L);
    arb_clear(a_L);
    release_flint(NULL);
    return failures;
}
