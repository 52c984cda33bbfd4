/* The signs of polynomials whose least value is known by construction. */
#include "check/signs/polynomial.h"
#include "support/check.h"
#include "support/random_function.h"

#include DESINC_ARB_HEADER(arb_poly.h)

enum { PREC = 400 };

static int signs_of(const arb_poly_t q, int from) {
    ds_budget budget = {1e9};
    mag_t least;
    mag_init(least);
    int signs = ds_polynomial_signs(least, q->coeffs, q->length, from, &budget, PREC);
    mag_clear(least);
    return signs;
}

/* The square of a product of x - r, for some r in (0, 1) times the side. */
static void random_square(arb_poly_t res, uint64_t *seed, int side) {
    slong count = 1 + random_below(seed, 10);
    arb_ptr roots = _arb_vec_init(count);
    for (slong i = 0; i < count; i++)
        arb_set_d(roots + i, side * random_between(seed, 0.01, 0.99));
    arb_poly_product_roots(res, roots, count, PREC);
    arb_poly_mul(res, res, res, PREC);
    _arb_vec_clear(roots, count);
}

static void a_dip_of_any_depth_is_seen(void **state) {
    (void)state;
    arb_poly_t q;
    arb_t gap;
    arb_poly_init(q);
    arb_init(gap);
    for (long trial = 0; trial < trial_setting("DESINC_TRIALS", 60); trial++) {
        uint64_t seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + trial);
        int side = trial % 2 ? 1 : -1, negated = trial % 4 < 2;
        int sign = negated ? DS_NEGATIVE : DS_POSITIVE;
        random_square(q, &seed, side);
        arb_set_si(gap, negated ? -1 : 1);
        arb_poly_scalar_mul(q, q, gap, PREC);
        assert_int_equal(signs_of(q, -1), DS_ANY_SIGN);
        assert_int_equal(signs_of(q, 0), side > 0 ? DS_ANY_SIGN : sign);
        arb_mul_2exp_si(gap, gap, -1 - random_below(&seed, 150));
        arb_add(q->coeffs, q->coeffs, gap, PREC);
        assert_int_equal(signs_of(q, -1), sign);
        arb_submul_si(q->coeffs, gap, 2, PREC);
        if (arb_is_negative(q->coeffs) == negated)
            assert_int_equal(signs_of(q, -1), DS_ANY_SIGN);
    }
    arb_poly_clear(q);
    arb_clear(gap);
}

/* 1 + x^6 + [-r, r] x^k is positive for r < 1, and not for r = 2. */
static void the_radii_count(void **state) {
    (void)state;
    for (slong k = 0; k < 6; k++)
        for (int reaches = 0; reaches < 2; reaches++) {
            arb_poly_t q;
            arb_poly_init(q);
            arb_poly_set_coeff_si(q, 6, 1);
            arb_poly_set_coeff_si(q, 0, 1);
            mag_set_d(arb_radref(q->coeffs + k), reaches ? 2 : 0.999);
            assert_int_equal(signs_of(q, -1), reaches ? DS_ANY_SIGN : DS_POSITIVE);
            arb_poly_clear(q);
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_dip_of_any_depth_is_seen),
                                       cmocka_unit_test(the_radii_count)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
