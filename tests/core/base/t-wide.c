/* Functions of wide boxes hold the values at their corners, and little more. */
#include <math.h>

#include "core/base/wide.h"
#include "support/check.h"

enum { PREC = 200 };

static void random_box(acb_t z, uint64_t *seed) {
    for (int i = 0; i < 2; i++) {
        arb_ptr part = i ? acb_imagref(z) : acb_realref(z);
        double mid = exp(random_between(seed, -9, 6)) * (double)(random_below(seed, 3) - 1);
        slong kind = random_below(seed, 4);
        arb_set_d(part, mid);
        arf_mul_ui(arb_midref(part), arb_midref(part), 3486784401U, 90, ARF_RND_DOWN);
        arb_mul_2exp_si(part, part, random_below(seed, 16) ? -32 : -(1L << 25));
        if (kind == 1)
            arf_get_mag(arb_radref(part), arb_midref(part));
        else if (kind > 1)
            mag_set_d(arb_radref(part), exp(random_between(seed, -9, 3)));
    }
}

/* One of nine: the midpoint, the corners and the middles of the sides. */
static void point_of(acb_t res, const acb_t z, int which) {
    arf_t radius;
    arf_init(radius);
    acb_get_mid(res, z);
    for (int i = 0; i < 2; i++) {
        arb_ptr part = i ? acb_imagref(res) : acb_realref(res);
        arf_set_mag(radius, arb_radref(i ? acb_imagref(z) : acb_realref(z)));
        arf_mul_si(radius, radius, (i ? which / 3 : which % 3) - 1, PREC, ARF_RND_DOWN);
        arb_add_arf(part, part, radius, PREC);
    }
    arf_clear(radius);
}

static void values_are_held(void **state) {
    (void)state;
    uint64_t seed = 3;
    acb_ptr z = _acb_vec_init(10), got = z + 1, want = z + 5, point = z + 9;
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, 64);
    for (int trial = 0; trial < 6000; trial++) {
        random_box(z, &seed);
        if (!ds_is_wide(z))
            continue;
        acb_set(got, z);
        ds_wide_exp(got, got + 1, got);
        ds_wide_sinh_cosh(got + 2, got + 3, z, pi);
        for (int which = 0; which < 9; which++) {
            point_of(point, z, which);
            acb_exp_invexp(want, want + 1, point, PREC);
            acb_sinh_cosh(want + 2, want + 3, point, PREC);
            _acb_vec_scalar_mul_arb(want + 2, want + 2, 2, pi, PREC);
            for (int i = 0; i < 4; i++)
                assert_true(acb_is_finite(got + i) && acb_overlaps(got + i, want + i));
        }
        assert_true(!acb_is_real(z) || (acb_is_real(got) && acb_is_real(got + 2)));
    }
    _acb_vec_clear(z, 10);
    arb_clear(pi);
}

static void signs_are_kept(void **state) {
    (void)state;
    acb_ptr z = _acb_vec_init(2);
    arb_t one;
    arb_init(one);
    arb_one(one);
    acb_set_d_d(z, 3, 0.75);
    mag_set_d(arb_radref(acb_realref(z)), 2.5);
    mag_set_d(arb_radref(acb_imagref(z)), 0.7);
    ds_wide_sinh_cosh(z + 1, NULL, z, one);
    assert_true(arb_is_positive(acb_realref(z + 1)) && arb_is_positive(acb_imagref(z + 1)));
    ds_wide_exp(z, z + 1, z);
    assert_true(arb_is_positive(acb_realref(z)) && arb_is_negative(acb_imagref(z + 1)));
    _acb_vec_clear(z, 2);
    arb_clear(one);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(values_are_held),
                                       cmocka_unit_test(signs_are_kept)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
