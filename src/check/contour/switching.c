/* The switching point of Theorem 2.3. The argument is written out in proofs/README.md. */
#include "desinc/switching.h"

#include "check/contour/strip_constants.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "desinc/number.h"

enum {
    GUARD_BITS = 8,    /* kept in the results */
    WORKING_BITS = 64, /* carried beyond those while computing */
    DOUBLINGS = 12,    /* how often the extra bits may double, for a y that cancels */
    SHOWN_DIGITS = 60  /* the most that a message prints */
};

/* y_L, with a radius near 2^-prec. Q is continuous and strictly decreasing on (0, d_L), so a change
   of sign of Q - sqrt 6 within [3/8, 1/2] holds its only root. */
static void enclose_root(arb_t res, slong prec) {
    ds_pool *pool = ds_pool_new();
    ds_expr excess = ds_sub(pool, ds_strip_formula(pool, "Q"), ds_sqrt(pool, ds_integer(pool, 6)));
    ds_node root = {.op = DS_ZERO,
                    .kid = {excess, ds_fraction(pool, 3, 8), ds_fraction(pool, 1, 2)}};
    ds_constant_eval(res, ds_make(pool, root), prec);
    /* The bracket is narrowed only if its ends are seen to have opposite signs. */
    if (arb_rel_accuracy_bits(res) < prec - 4)
        arb_indeterminate(res);
    ds_pool_free(pool);
}

/* Reads y and encloses Q(y) to prec bits, or as well as y allows. Q is indeterminate if y cannot
 * be placed in (0, d_L). */
static desinc_status enclose_Q(arb_t Q, arb_t y, const char *text, slong prec) {
    desinc_status status = DESINC_OK;
    arb_t d_L;
    arb_init(d_L);
    arb_indeterminate(Q);
    for (int i = 0; i < DOUBLINGS && arb_rel_accuracy_bits(Q) < prec + 2; i++) {
        slong wp = prec + ((slong)WORKING_BITS << i);
        status = desinc_number_parse(y, text, wp);
        if (status != DESINC_OK)
            break;
        ds_strip_constant(d_L, "d_L", d_L, wp);
        if (arf_is_inf(arb_midref(y)) || arb_is_nonpositive(y) || arb_ge(y, d_L)) {
            status = ds_fail(DESINC_INVALID, "y = %.200s is outside (0, d_L), where d_L = %.9f...",
                             text, arf_get_d(arb_midref(d_L), ARF_RND_DOWN));
            break;
        }
        if (arb_is_positive(y) && arb_lt(y, d_L))
            ds_strip_constant(Q, "Q", y, wp);
    }
    arb_set_round(Q, Q, prec);
    arb_clear(d_L);
    return status;
}

typedef struct {
    desinc_status status;
    slong digits;
} verdict;

/* Adds the claim a < b. The first refuted claim sets the message, or else the first undecided. */
static void claim_less(verdict *v, const char *a_name, const arb_t a, const char *b_name,
                       const arb_t b) {
    int refuted = arb_ge(a, b);
    if (arb_lt(a, b) || v->status == DESINC_REFUTED || (v->status != DESINC_OK && !refuted))
        return;
    slong shown = FLINT_MIN(v->digits + 3, SHOWN_DIGITS);
    char *left = arb_get_str(a, shown, 0);
    char *right = arb_get_str(b, shown, 0);
    if (refuted)
        v->status = ds_fail(DESINC_REFUTED, "%s < %s is false: the left side is %s, the right %s",
                            a_name, b_name, left, right);
    else
        v->status = ds_fail(DESINC_UNDECIDED,
                            "%s < %s is undecided at %ld digits: the left side is %s, the right "
                            "%s; ask for more digits, or narrow y if it is a ball",
                            a_name, b_name, (long)v->digits, left, right);
    flint_free(left);
    flint_free(right);
}

/* The inequalities that the paper prints for y = 10/23. */
static void claim_printed(verdict *v, const arb_t Q, const arb_t a_L, const arb_t y,
                          const arb_t root6, slong prec) {
    static const char *const decimals[] = {"2.4474024773", "2.4474024775", "2.449"};
    arb_ptr printed = _arb_vec_init(3);
    arb_t half;
    arb_init(half);
    arb_set_d(half, 0.5);
    for (int i = 0; i < 3; i++)
        arb_set_str(printed + i, decimals[i], prec);
    claim_less(v, decimals[0], printed, "Q(y)", Q);
    claim_less(v, "Q(y)", Q, decimals[1], printed + 1);
    claim_less(v, decimals[1], printed + 1, decimals[2], printed + 2);
    claim_less(v, decimals[2], printed + 2, "sqrt 6", root6);
    claim_less(v, "y", y, "1/2", half);
    claim_less(v, "1/2", half, "a_L", a_L);
    _arb_vec_clear(printed, 3);
    arb_clear(half);
}

/* Whether y is 10/23 as far as rounding can tell, which holds for every way of typing it. */
static int is_papers_point(const arb_t y, slong prec) {
    arb_t scaled;
    arb_init(scaled);
    arb_mul_ui(scaled, y, 23, prec + WORKING_BITS);
    int same = arb_contains_si(scaled, 10) && arb_rel_accuracy_bits(y) >= FLINT_MIN(prec, 40);
    arb_clear(scaled);
    return same;
}

static desinc_status decide(const arb_t Q, const arb_t y_L, const arb_t a_L, const arb_t y,
                            slong digits, slong prec) {
    verdict v = {DESINC_OK, digits};
    arb_t root6;
    arb_init(root6);
    arb_sqrt_ui(root6, 6, prec + WORKING_BITS);
    claim_less(&v, "Q(y)", Q, "sqrt 6", root6);
    claim_less(&v, "y_L", y_L, "y", y);
    claim_less(&v, "y", y, "a_L", a_L);
    if (is_papers_point(y, prec))
        claim_printed(&v, Q, a_L, y, root6, prec + WORKING_BITS);
    arb_clear(root6);
    return v.status;
}

desinc_status desinc_switching_point(arb_t Q, arb_t y_L, arb_t a_L, const char *y, slong digits) {
    if (digits < 1 || digits > DESINC_MAX_DIGITS)
        return ds_fail(DESINC_INVALID, "digits must be from 1 to %d, not %ld", DESINC_MAX_DIGITS,
                       (long)digits);
    /* 3.322 > log2(10) */
    slong prec = digits * 3322 / 1000 + 1 + GUARD_BITS;
    const char *text = y ? y : "10/23";
    arb_t point, value;
    arb_init(point);
    arb_init(value);
    desinc_status status = enclose_Q(value, point, text, prec);
    if (status == DESINC_OK) {
        arb_swap(Q, value);
        enclose_root(y_L, prec);
        ds_strip_constant(a_L, "a_L", point, prec + WORKING_BITS);
        arb_set_round(a_L, a_L, prec);
        if (arb_is_finite(Q))
            status = decide(Q, y_L, a_L, point, digits, prec);
        else
            status = ds_fail(DESINC_UNDECIDED,
                             "y = %.200s is not known well enough to place it in (0, d_L) and "
                             "enclose Q(y); give a narrower y",
                             text);
    }
    arb_clear(point);
    arb_clear(value);
    return status;
}
