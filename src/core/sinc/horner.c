/* B is the limb base, 2^GMP_NUMB_BITS. */
#include "core/sinc/horner.h"

_Static_assert(GMP_NUMB_BITS == FLINT_BITS, "FLINT's words must be GMP's limbs");

/* From LONG_PRODUCT limbs on, GMP's whole product is faster than half a schoolbook one. */
enum { STACK_LIMBS = 256, LONG_PRODUCT = 160, RATE_SCALE = 16 * GMP_NUMB_BITS };

static void get_limbs(mp_limb_t *res, slong n, const fmpz_t x) {
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, x);
    fmpz_get_ui_array(res, n, size);
    fmpz_clear(size);
}

void ds_horner_init(ds_horner *p, const fmpz *coefficients, slong terms) {
    p->terms = terms;
    p->sizes = flint_malloc((size_t)terms * sizeof *p->sizes);
    p->total = 0;
    fmpz_t sum;
    fmpz_init(sum);
    for (slong j = terms - 1; j >= 0; j--) {
        /* |partial result j| <= sum over i >= j of |coefficient i| < B^n */
        int negative = fmpz_sgn(coefficients + j) < 0;
        (negative ? fmpz_sub : fmpz_add)(sum, sum, coefficients + j);
        slong n = FLINT_MAX((slong)fmpz_size(sum), 1);
        p->sizes[j] = negative ? -n : n;
        p->total += n;
    }
    fmpz_clear(sum);

    mp_limb_t *next = p->limbs = flint_malloc((size_t)p->total * sizeof *p->limbs);
    for (slong j = 0; j < terms; j++) {
        get_limbs(next, FLINT_ABS(p->sizes[j]), coefficients + j);
        next += FLINT_ABS(p->sizes[j]);
    }
}

void ds_horner_clear(ds_horner *p) {
    flint_free(p->sizes);
    flint_free(p->limbs);
}

size_t ds_horner_bytes(const ds_horner *p) {
    return (size_t)p->terms * sizeof *p->sizes + (size_t)p->total * sizeof *p->limbs;
}

size_t ds_horner_most_bytes(slong terms, slong bits) {
    size_t limbs = (size_t)bits / GMP_NUMB_BITS + 1;
    return (size_t)terms * (sizeof(slong) + limbs * sizeof(mp_limb_t));
}

/* The n limbs of an integer U < B^n with 0 <= |u| B^n - U <= 1. */
static void get_fraction(mp_limb_t *res, slong n, const arf_t u) {
    fmpz_t scaled;
    fmpz_init(scaled);
    arf_get_fmpz_fixed_si(scaled, u, -n * GMP_NUMB_BITS);
    fmpz_abs(scaled, scaled);
    if ((slong)fmpz_size(scaled) > n)
        fmpz_sub_ui(scaled, scaled, 1);
    fmpz_get_ui_array(res, n, scaled);
    fmpz_clear(scaled);
}

/* Sets the top half of res[0..2n) to an integer P with 0 <= a b / B^n - P < n. */
static void short_product(mp_limb_t *res, const mp_limb_t *a, const mp_limb_t *b, slong n) {
    if (n >= LONG_PRODUCT) {
        mpn_mul_n(res, a, b, n);
        return;
    }
    /* Only the products a[i] b[j] with i + j >= n - 1, a column at a time. FLINT's macros beat
       rows of mpn_addmul_1, which are too short here to pay for the calls. */
    mp_limb_t sum = 0;
    mp_limb_t carry = 0;
    for (slong column = n - 1; column < 2 * n - 1; column++) {
        mp_limb_t top = 0;
#pragma GCC unroll 4
        for (slong i = column - n + 1; i < n; i++) {
            mp_limb_t high;
            mp_limb_t low;
            umul_ppmm(high, low, a[i], b[column - i]);
            add_sssaaaaaa(top, carry, sum, top, carry, sum, 0, high, low);
        }
        res[column] = sum;
        sum = carry;
        carry = top;
    }
    res[2 * n - 1] = sum;
}

/* A rate in 0..RATE_SCALE with |u| <= B^(-rate / RATE_SCALE). */
static slong decay_rate(const arf_t u) {
    mag_t power;
    mag_init(power);
    arf_get_mag(power, u);
    mag_pow_ui(power, power, RATE_SCALE / GMP_NUMB_BITS);
    slong rate = RATE_SCALE;
    if (mag_cmp_2exp_si(power, -RATE_SCALE) > 0)
        rate = FLINT_MAX(-fmpz_get_si(MAG_EXPREF(power)), 0);
    mag_clear(power);
    return rate;
}

void ds_horner_eval(arb_t res, const ds_horner *p, const arf_t u) {
    slong most = FLINT_ABS(p->sizes[0]);
    slong room = 4 * most;
    mp_limb_t stack[STACK_LIMBS];
    mp_limb_t *fraction = room <= STACK_LIMBS ? stack : flint_malloc((size_t)room * sizeof *stack);
    mp_limb_t *value = fraction + most;
    mp_limb_t *product = value + most;
    get_fraction(fraction, most, u);
    mpn_zero(value, most);

    const mp_limb_t *coefficient = p->limbs + p->total;
    slong rate = decay_rate(u);
    int flip = arf_sgn(u) < 0;
    int negative = 0;
    for (slong j = p->terms - 1; j >= 0; j--) {
        /* B^skip |u|^j <= 1, so this step can do without its lowest `skip` limbs. */
        slong skip = j * rate / RATE_SCALE;
        slong n = FLINT_ABS(p->sizes[j]) - skip;
        coefficient -= FLINT_ABS(p->sizes[j]);
        if (n <= 0)
            continue;
        /* 0 <= |value u| - product < n + 1, with u cut to its top n limbs */
        short_product(product, value + skip, fraction + most - n, n);
        int same_sign = (negative ^ flip) == (p->sizes[j] < 0);
        negative = p->sizes[j] < 0;
        if (same_sign) {
            mpn_add_n(value + skip, coefficient + skip, product + n, n);
        } else if (mpn_sub_n(value + skip, coefficient + skip, product + n, n)) {
            mpn_neg(value + skip, value + skip, n);
            negative = !negative;
        }
    }

    fmpz_t result;
    fmpz_init(result);
    fmpz_set_ui_array(result, value, most);
    if (negative)
        fmpz_neg(result, result);
    arb_set_fmpz(res, result);
    mag_set_ui(arb_radref(res), (ulong)(p->total + 2 * p->terms));
    fmpz_clear(result);
    if (fraction != stack)
        flint_free(fraction);
}
