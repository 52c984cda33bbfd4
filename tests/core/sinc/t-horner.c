/* In a cell, larger errors would hide a wrong count here, so it is checked against exact values. */
#include <flint/fmpz_vec.h>

#include "core/sinc/horner.h"
#include "support/check.h"

/* Limbs of all ones make the longest carries and the largest truncation errors. */
static void random_integer(fmpz_t res, slong limbs, int all_ones, uint64_t *seed) {
    fmpz_zero(res);
    for (slong i = 0; i < limbs; i++) {
        slong kind = all_ones ? 0 : random_below(seed, 4);
        fmpz_mul_2exp(res, res, FLINT_BITS);
        fmpz_add_ui(res, res, kind == 0 ? UWORD_MAX : kind == 1 ? 0 : (ulong)random_bits(seed));
    }
    if (!all_ones && random_below(seed, 2))
        fmpz_neg(res, res);
}

static void check_polynomial(const fmpz *coefficients, slong terms, slong limbs, const arb_t u) {
    ds_horner p;
    arb_t got;
    arb_t exact;
    arb_init(got);
    arb_init(exact);
    ds_horner_init(&p, coefficients, terms);
    ds_horner_eval(got, &p, arb_midref(u));
    for (slong j = terms - 1; j >= 0; j--) {
        arb_mul(exact, exact, u, ARF_PREC_EXACT);
        arb_add_fmpz(exact, exact, coefficients + j, ARF_PREC_EXACT);
    }
    assert_true(arb_contains(got, exact));
    assert_true(mag_get_d(arb_radref(got)) < (double)(terms * (limbs + 3) + 1));
    assert_true(ds_horner_bytes(&p) <= ds_horner_most_bytes(terms, limbs * FLINT_BITS + 4));
    ds_horner_clear(&p);
    arb_clear(got);
    arb_clear(exact);
}

static void random_polynomials(void **state) {
    (void)state;
    uint64_t seed = 1;
    fmpz_t numerator;
    arb_t u;
    fmpz_init(numerator);
    arb_init(u);
    for (int i = 0; i < 5000; i++) {
        slong terms = 1 + random_below(&seed, 12);
        slong limbs = 1 + random_below(&seed, i % 50 ? 8 : 200);
        fmpz *coefficients = _fmpz_vec_init(terms);
        for (slong j = 0; j < terms; j++)
            random_integer(coefficients + j, random_below(&seed, limbs + 1), i % 3 == 0, &seed);
        slong fraction_limbs = random_below(&seed, limbs + 3);
        random_integer(numerator, fraction_limbs, i % 4 == 0, &seed);
        arb_set_fmpz(u, numerator);
        arb_mul_2exp_si(u, u, -fraction_limbs * FLINT_BITS);
        if (i % 5 < 2)
            arb_mul_2exp_si(u, u, -random_below(&seed, 80));
        if (i % 11 == 0)
            arb_set_si(u, i % 2 ? -1 : 1);
        check_polynomial(coefficients, terms, limbs, u);
        _fmpz_vec_clear(coefficients, terms);
    }
    fmpz_clear(numerator);
    arb_clear(u);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_polynomials)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
