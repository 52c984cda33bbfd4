/* Recursion: the constants of a series are values, and some values come from series. */
#include "check/opinion/series.h"

/* How many terms further to look for one that is not 0. */
enum { MORE_TERMS = 6, MAX_POWER_BITS = 40 };

/* A series in h equals its formula at point + h, for all small h on one side of 0. */
typedef struct {
    ds_plain_evaluator *e;
    int side;         /* 1 or -1 */
    int side_matters; /* the other side may have another series */
} expansion;

static int expand(acb_poly_t res, expansion *s, ds_term *x, slong len);

static int is_real(const acb_poly_t x) {
    return _acb_vec_is_real(x->coeffs, x->length);
}

/* The strict sign of x on this side, or 0. */
static int sign_of(expansion *s, const acb_poly_t x) {
    slong k = acb_poly_valuation(x);
    if (k < 0 || !is_real(x))
        return 0;
    const arb_struct *first = acb_realref(x->coeffs + k);
    s->side_matters |= k > 0;
    return (arb_is_positive(first) - arb_is_negative(first)) * (k % 2 ? s->side : 1);
}

static int sign_of_gap(expansion *s, const acb_poly_t a, const acb_poly_t b) {
    acb_poly_t gap;
    acb_poly_init(gap);
    acb_poly_sub(gap, a, b, s->e->prec);
    int sign = sign_of(s, gap);
    acb_poly_clear(gap);
    return sign;
}

static int floor_series(acb_poly_t res, expansion *s, const acb_poly_t a) {
    acb_t whole;
    acb_init(whole);
    acb_poly_get_coeff_acb(whole, a, 0);
    arb_floor(acb_realref(whole), acb_realref(whole), s->e->prec);
    acb_poly_set_acb(res, whole);
    int sign = acb_is_int(whole) ? sign_of_gap(s, a, res) : 0;
    if (sign < 0)
        acb_poly_add_si(res, res, -1, s->e->prec);
    acb_clear(whole);
    return sign != 0;
}

static int in_pieces(acb_poly_t res, expansion *s, const ds_term *x, const acb_poly_t a,
                     const acb_poly_t b) {
    if (x->op == DS_TERM_FLOOR)
        return floor_series(res, s, a);
    int sign = sign_of_gap(s, a, b);
    if (x->op == DS_TERM_STEP)
        acb_poly_set_si(res, x->step[1 + sign]);
    else if (x->op == DS_TERM_ABS)
        (sign < 0 ? acb_poly_neg : acb_poly_set)(res, a);
    else
        acb_poly_set(res, (sign < 0) == (x->op == DS_TERM_MIN) ? a : b);
    return sign != 0;
}

/* a and b have `known` terms, and a common power of h cancels. */
static int quotient(acb_poly_t res, acb_poly_t a, acb_poly_t b, slong known, slong len,
                    slong prec) {
    slong k = acb_poly_valuation(b);
    if (k < 0 || known - k < len || (a->length > 0 && acb_poly_valuation(a) < k) ||
        acb_contains_zero(b->coeffs + k))
        return 0;
    acb_poly_shift_right(a, a, k);
    acb_poly_shift_right(b, b, k);
    acb_poly_div_series(res, a, b, len, prec);
    return 1;
}

static int power(acb_poly_t res, const ds_term *x, const acb_poly_t a, const acb_poly_t b,
                 slong len, slong prec) {
    const acb_struct *y = &x->kid[1]->value;
    const arf_struct *middle = arb_midref(acb_realref(y));
    if (!x->kid[1]->variables && acb_is_int(y) && arf_cmpabs_2exp_si(middle, MAX_POWER_BITS) < 0) {
        slong n = arf_get_si(middle, ARF_RND_NEAR);
        acb_poly_pow_ui_trunc_binexp(res, a, (ulong)FLINT_ABS(n), len, prec);
        if (n < 0 && (res->length == 0 || acb_contains_zero(res->coeffs)))
            return 0;
        if (n < 0)
            acb_poly_inv_series(res, res, len, prec);
        return 1;
    }
    if (a->length == 0 || !arb_is_positive(acb_realref(a->coeffs)))
        return 0;
    acb_poly_pow_series(res, a, b, len, prec);
    return 1;
}

static int call(acb_poly_t res, ds_plain_evaluator *e, const ds_term *x, const acb_poly_t a,
                slong len) {
    const acb_struct *order = x->kid[1] ? &x->kid[1]->value : NULL;
    return !(order && x->kid[1]->variables) &&
           ds_afford(e, ds_plain_call_cost(&x->function, order, len, e->prec)) &&
           ds_plain_call_series(res, &x->function, order, a, len, e->prec);
}

/* From the kids' series, of `known` terms. */
static int operation(acb_poly_t res, expansion *s, const ds_term *x, acb_poly_t a, acb_poly_t b,
                     slong known, slong len) {
    slong prec = s->e->prec;
    switch (x->op) {
    case DS_TERM_ADD:
    case DS_TERM_SUB:
        (x->op == DS_TERM_ADD ? acb_poly_add : acb_poly_sub)(res, a, b, prec);
        return 1;
    case DS_TERM_MUL:
        acb_poly_mullow(res, a, b, len, prec);
        return 1;
    case DS_TERM_DIV:
        return quotient(res, a, b, known, len, prec);
    case DS_TERM_POW:
        return power(res, x, a, b, len, prec);
    case DS_TERM_CALL:
        return call(res, s->e, x, a, len);
    case DS_TERM_DIFF:
        for (slong i = 0; i < x->n; i++)
            acb_poly_derivative(a, a, prec);
        acb_poly_swap(res, a);
        return 1;
    case DS_TERM_FURTHER:
    case DS_TERM_LIST:
    case DS_TERM_ZERO:
    case DS_TERM_PART:
        return 0;
    default:
        return in_pieces(res, s, x, a, b);
    }
}

/* Quotients and switches depend on a first term that is not 0, which may come late. */
static int may_need_more(const ds_term *x) {
    return x->op == DS_TERM_DIV || x->op == DS_TERM_ABS || x->op == DS_TERM_MIN ||
           x->op == DS_TERM_MAX || x->op == DS_TERM_FLOOR || x->op == DS_TERM_STEP;
}

static int from_kids(acb_poly_t res, expansion *s, const ds_term *x, slong len) {
    acb_poly_t a, b;
    acb_poly_init(a);
    acb_poly_init(b);
    int found = 0;
    for (slong more = 0; !found && more <= (may_need_more(x) ? MORE_TERMS : 0);
         more += MORE_TERMS) {
        slong known = len + more + (x->op == DS_TERM_DIFF ? x->n : 0);
        if (!expand(a, s, x->kid[0], known) || (x->kid[1] && !expand(b, s, x->kid[1], known)))
            break;
        found = operation(res, s, x, a, b, known, len);
    }
    acb_poly_clear(a);
    acb_poly_clear(b);
    return found;
}

static int expand(acb_poly_t res, expansion *s, ds_term *x, slong len) {
    int is_constant = !(x->variables & 1);
    double steps = is_constant ? 1 : (double)(len * len + 2);
    if (!ds_afford(s->e, steps * ds_plain_weight(s->e->prec / 2)))
        return 0;
    if (is_constant || x->op == DS_TERM_VARIABLE) {
        if (ds_evaluate(s->e, x) != DS_HAS_VALUE)
            return 0;
        acb_poly_set_acb(res, &x->value);
        acb_poly_set_coeff_si(res, 1, !is_constant);
    } else if (x->bound || !from_kids(res, s, x, len)) {
        return 0;
    }
    acb_poly_truncate(res, len);
    for (slong k = 0; k < res->length; k++)
        if (!acb_is_finite(res->coeffs + k))
            return 0;
    return 1;
}

/* Whether two numbers are proved equal (a value), or proved to differ (none). */
static ds_outcome agreement(const acb_t a, const acb_t b) {
    if (!acb_overlaps(a, b))
        return DS_NO_VALUE;
    return acb_eq(a, b) ? DS_HAS_VALUE : DS_UNKNOWN;
}

static ds_outcome both(ds_outcome a, ds_outcome b) {
    return a == DS_NO_VALUE || b == DS_NO_VALUE ? DS_NO_VALUE : FLINT_MIN(a, b);
}

/* The nth Taylor coefficient, if the two sides agree up to it, and with any value at the point. */
static ds_outcome coefficient(acb_t res, ds_plain_evaluator *e, ds_term *x, slong n,
                              const acb_t value) {
    acb_poly_t right, left;
    acb_t other;
    acb_poly_init(right);
    acb_poly_init(left);
    acb_init(other);
    expansion s = {e, 1, 0};
    int known = expand(right, &s, x, n + 1);
    s.side = -1;
    known = known && (!s.side_matters || expand(left, &s, x, n + 1));
    ds_outcome outcome = known ? DS_HAS_VALUE : DS_UNKNOWN;
    for (slong k = 0; known && s.side_matters && k <= n; k++) {
        acb_poly_get_coeff_acb(res, right, k);
        acb_poly_get_coeff_acb(other, left, k);
        outcome = both(outcome, agreement(res, other));
        if (k == 0 && value)
            outcome = both(outcome, agreement(res, value));
    }
    acb_poly_get_coeff_acb(res, right, n);
    e->may_jump |= s.side_matters;
    acb_poly_clear(right);
    acb_poly_clear(left);
    acb_clear(other);
    return outcome;
}

ds_outcome ds_plain_derivative(acb_t res, ds_plain_evaluator *e, ds_term *x, slong n) {
    ds_outcome outcome = coefficient(res, e, x, n, &x->value);
    for (slong k = 2; k <= n; k++)
        acb_mul_si(res, res, k, e->prec);
    return outcome;
}

ds_outcome ds_plain_limit(acb_t res, ds_plain_evaluator *e, ds_term *x) {
    return coefficient(res, e, x, 0, NULL) == DS_HAS_VALUE ? DS_HAS_VALUE : DS_UNKNOWN;
}
