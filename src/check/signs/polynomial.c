/* Every rounding is downward, so the integers here are lower bounds, and no error is tracked. */
#include "check/signs/polynomial.h"

#include <flint/fmpz_vec.h>

#include DESINC_ARB_HEADER(arb_poly.h)

#include "core/base/box.h"

enum { MAX_HALVINGS = 4000, MAX_DEPTH = 600, GUARD_BITS = 16 };

/* A number of this many bits, times an index below 2^10, is a small fmpz: just its own word. */
enum { WORD_BITS = FLINT_BITS - 14, MAX_WORD_LEN = 1 << 10 };

typedef struct {
    arb_srcptr q;
    slong len, prec;
    int sign, side; /* sign q(side x) is to be positive for 0 <= x <= 1 */
    ds_budget *budget;
    slong halvings;
    arb_t doubt; /* an x at which that was not seen */
} problem;

static void sum_of_sizes(mag_t res, arb_srcptr q, slong len) {
    mag_t size;
    mag_init(size);
    mag_zero(res);
    for (slong k = 0; k < len; k++) {
        arb_get_mag(size, q + k);
        mag_add(res, res, size);
    }
    mag_clear(size);
}

/* The coefficients of sign q(side x), times a power of 2 that brings the sum of their sizes
   just under 2^bits. */
static void lower_coefficients(fmpz *res, const problem *p, slong bits) {
    arb_t term;
    mag_t size;
    fmpz_t scale;
    arb_init(term);
    mag_init(size);
    fmpz_init_set_si(scale, bits);
    sum_of_sizes(size, p->q, p->len);
    fmpz_sub(scale, scale, MAG_EXPREF(size));
    for (slong k = 0, sign = p->sign; k < p->len; k++, sign *= p->side) {
        arb_mul_2exp_fmpz(term, p->q + k, scale);
        if (sign < 0)
            arb_neg(term, term);
        arb_get_lbound_arf(arb_midref(term), term, bits);
        arf_get_fmpz(res + k, arb_midref(term), ARF_RND_FLOOR);
    }
    arb_clear(term);
    mag_clear(size);
    fmpz_clear(scale);
}

/* b[j] becomes the sum over k of b[k] C(j, k) / C(n, k), where n is the degree. */
static void to_bernstein(fmpz *b, slong n) {
    fmpz_t choices;
    fmpz_init_set_ui(choices, 1);
    for (slong k = 1; k < n; k++) {
        fmpz_mul_ui(choices, choices, (ulong)(n + 1 - k));
        fmpz_divexact_ui(choices, choices, (ulong)k);
        fmpz_fdiv_q(b + k, b + k, choices);
    }
    for (slong j = 1; j <= n; j++)
        for (slong k = n; k >= j; k--)
            fmpz_add(b + k, b + k, b + k - 1);
    fmpz_clear(choices);
}

/* The same in single words, by Horner's rule, which does not magnify the roundings: if q has the
   degree m - 1, then c + x q has the Bernstein coefficients c + (j/m) b[j - 1]. */
static void to_bernstein_in_words(slong *b, slong n) {
    for (slong m = 1; m <= n; m++)
        for (slong j = 1, *q = b + n - m; j <= m; j++) {
            slong product = j * q[j];
            q[j] = q[0] + (product - (product < 0 ? m - 1 : 0)) / m;
        }
}

/* De Casteljau's rule: b becomes the right half. */
static void halve(fmpz *left, fmpz *b, slong len, slong bits) {
    for (slong j = 0; j < len; j++) {
        fmpz_set(left + j, b);
        for (slong k = 0; k + 1 < len - j; k++)
            if (bits <= WORD_BITS) {
                b[k] = (b[k] + b[k + 1]) >> 1;
            } else {
                fmpz_add(b + k, b + k, b + k + 1);
                fmpz_fdiv_q_2exp(b + k, b + k, 1);
            }
    }
}

/* A polynomial is at least the least of its Bernstein coefficients, and the last is its value at 1.
   Overwrites b. */
static int is_positive(problem *p, fmpz *b, slong bits, int depth) {
    slong len = p->len, first = 0;
    while (first < len && fmpz_sgn(b + first) > 0)
        first++;
    if (first == len)
        return 1;
    arb_set_si(p->doubt, first > 0);
    if (first == 0 || fmpz_sgn(b + len - 1) <= 0 || depth == MAX_DEPTH || p->halvings-- <= 0 ||
        !ds_spend_and_pay(p->budget, 2 + (double)(len * len) / (bits > WORD_BITS ? 8 : 32), bits))
        return 0;
    fmpz *left = _fmpz_vec_init(len);
    halve(left, b, len, bits);
    int on_left = is_positive(p, left, bits, depth + 1);
    _fmpz_vec_clear(left, len);
    if (on_left && is_positive(p, b, bits, depth + 1))
        return 1;
    arb_add_si(p->doubt, p->doubt, on_left, MAX_DEPTH + 2);
    arb_mul_2exp_si(p->doubt, p->doubt, -1);
    return 0;
}

static int is_positive_in(problem *p, slong bits) {
    if (!ds_spend_and_pay(p->budget, (double)(p->len * (p->len + 16)) / (bits > WORD_BITS ? 8 : 32),
                          bits))
        return 0;
    fmpz *b = _fmpz_vec_init(p->len);
    lower_coefficients(b, p, bits);
    (bits > WORD_BITS ? to_bernstein : to_bernstein_in_words)(b, p->len - 1);
    p->halvings = MAX_HALVINGS;
    int positive = is_positive(p, b, bits, 0);
    _fmpz_vec_clear(b, p->len);
    return positive;
}

/* Returns 1 if q has the sign sought at the doubtful x after all. */
static int examine_doubt(problem *p, mag_t least) {
    arb_t value;
    arb_init(value);
    arb_mul_si(p->doubt, p->doubt, p->side, MAX_DEPTH + 2);
    _arb_poly_evaluate_horner(value, p->q, p->len, p->doubt, p->prec);
    int signs = ds_signs_of(value);
    if (!ds_is_strict(signs))
        arf_get_mag(least,
                    arb_midref(arf_cmpabs(arb_midref(value), arb_midref(p->q)) < 0 ? value : p->q));
    arb_clear(value);
    return signs == ds_signs_of(p->q);
}

/* Single words are much the faster, and nearly always enough. */
static int keeps_sign(problem *p, mag_t least) {
    if (p->len < MAX_WORD_LEN && is_positive_in(p, WORD_BITS))
        return 1;
    if (!examine_doubt(p, least))
        return 0;
    int kept = is_positive_in(p, FLINT_MAX(p->prec, WORD_BITS) + p->len + GUARD_BITS);
    if (!kept)
        examine_doubt(p, least);
    return kept;
}

static int is_dominated(arb_srcptr q, slong len) {
    mag_t first, rest;
    mag_init(first);
    mag_init(rest);
    arb_get_mag_lower(first, q);
    sum_of_sizes(rest, q + 1, len - 1);
    int dominated = mag_cmp(first, rest) > 0;
    mag_clear(first);
    mag_clear(rest);
    return dominated;
}

int ds_polynomial_signs(mag_t least, arb_srcptr q, slong len, int from, ds_budget *budget,
                        slong prec) {
    int signs = ds_signs_of(q);
    mag_inf(least);
    if (!ds_are_finite(q, len))
        return DS_ANY_SIGN;
    if (!ds_is_strict(signs)) {
        arf_get_mag(least, arb_midref(q));
        return DS_ANY_SIGN;
    }
    if (is_dominated(q, len))
        return signs;
    problem p = {q, len, prec, signs == DS_POSITIVE ? 1 : -1, 1, .budget = budget};
    int kept = 1;
    /* The ends are the likeliest places to fail, and the cheapest to try. */
    for (p.side = 1; kept && p.side >= from; p.side -= 2) {
        arb_one(p.doubt);
        kept = examine_doubt(&p, least);
    }
    for (p.side = 1; kept && p.side >= from; p.side -= 2)
        kept = keeps_sign(&p, least);
    arb_clear(p.doubt);
    return kept ? signs : DS_ANY_SIGN;
}
