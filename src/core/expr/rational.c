#include "core/expr/rational.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_q.h>

#include "core/base/meter.h"
#include "core/eval/visits.h"
#include "core/expr/rewrite.h"

enum { MAX_LENGTH = 65, MAX_BITS = 20000 };

/* A rational value is kept only while the subexpression is defined at every s > 0. */
typedef struct result {
    ds_expr node;
    int rational;
    fmpz_poly_q_t value;
    /* If radicand is set, the subexpression is value + factor * root, where root is its sqrt. */
    const struct result *radicand;
    ds_expr root;
    fmpz_poly_q_t factor;
    struct result *earlier;
} result;

typedef struct {
    ds_pool *pool;
    int direction; /* 1 or -1, DS_BOTH_ENDS, or 0 to leave roots in sums alone */
    ds_visits results;
    result *last;
} rewriter;

/* 1 or -1 if some coefficient has that sign and none has the other; else 0. */
static int common_sign(const fmpz_poly_t p) {
    int positive = 0, negative = 0;
    for (slong i = 0; i < p->length; i++) {
        positive |= fmpz_sgn(p->coeffs + i) > 0;
        negative |= fmpz_sgn(p->coeffs + i) < 0;
    }
    return positive - negative;
}

/* 1 or -1 if p has that sign for all s > 0, shown by the coefficients of p or p (1+s)^32; else 0.
 */
static int sign_for_positive(const fmpz_poly_t p) {
    ds_pay(16 + (double)p->length, FLINT_ABS(fmpz_poly_max_bits(p)));
    int sign = common_sign(p);
    if (sign)
        return sign;
    fmpz_poly_t q;
    fmpz_poly_init(q);
    fmpz_poly_set_coeff_si(q, 0, 1);
    fmpz_poly_set_coeff_si(q, 1, 1);
    fmpz_poly_pow(q, q, 32);
    fmpz_poly_mul(q, q, p);
    sign = common_sign(q);
    fmpz_poly_clear(q);
    return sign;
}

static slong valuation(const fmpz_poly_t p) {
    slong i = 0;
    while (i < p->length - 1 && fmpz_is_zero(p->coeffs + i))
        i++;
    return i;
}

/* p / (divisor s^shift) */
static ds_expr laurent(ds_pool *pool, const fmpz_poly_t p, const fmpz_t divisor, slong shift) {
    ds_expr sum = ds_integer(pool, 0);
    fmpq_t q;
    fmpq_init(q);
    for (slong i = p->length - 1; i >= 0; i--) {
        if (fmpz_is_zero(p->coeffs + i))
            continue;
        fmpq_set_fmpz_frac(q, p->coeffs + i, divisor);
        ds_expr term = ds_rational(pool, q);
        if (i != shift)
            term = ds_mul(pool, term, ds_powi(pool, ds_var(pool), i - shift));
        sum = ds_add(pool, sum, term);
    }
    fmpq_clear(q);
    return sum;
}

static slong terms_of(const fmpz_poly_t p) {
    return p->length - valuation(p);
}

/* A box loses least in a formula where s occurs once. */
static ds_expr to_node(ds_pool *pool, const fmpz_poly_q_t x) {
    const fmpz_poly_struct *num = x->num, *den = x->den;
    if (num->length == 2 && den->length == 2 && terms_of(num) == 2 && terms_of(den) == 2) {
        /* (a + b s)/(c + d s) = b/d + (a - b c/d)/(c + d s) */
        fmpz_poly_q_t limit, rest;
        fmpz_poly_q_init(limit);
        fmpz_poly_q_init(rest);
        fmpz_poly_set_fmpz(limit->num, num->coeffs + 1);
        fmpz_poly_set_fmpz(limit->den, den->coeffs + 1);
        fmpz_poly_q_canonicalise(limit);
        fmpz_poly_q_sub(rest, x, limit);
        ds_expr res = ds_add(pool, to_node(pool, limit), to_node(pool, rest));
        fmpz_poly_q_clear(limit);
        fmpz_poly_q_clear(rest);
        return res;
    }
    slong shift = valuation(terms_of(num) == 1 && terms_of(den) > 1 ? num : den);
    const fmpz *divisor = den->coeffs + valuation(den);
    return ds_div(pool, laurent(pool, num, divisor, shift), laurent(pool, den, divisor, shift));
}

/* Expanding anything of higher degree would cost accuracy near its zeros. */
static int is_simple(const fmpz_poly_q_t x) {
    slong top = terms_of(x->num), bottom = terms_of(x->den);
    return (top <= 2 && bottom <= 2) ||
           (bottom == 1 && x->den->length <= 2 && x->num->length <= x->den->length + 1);
}

static int fits(const fmpz_poly_q_t x, slong times) {
    slong length = FLINT_MAX(x->num->length, x->den->length);
    slong bits = FLINT_ABS(fmpz_poly_max_bits(x->num)) + FLINT_ABS(fmpz_poly_max_bits(x->den));
    return !ds_is_past((double)times, MAX_LENGTH) && (length - 1) * times < MAX_LENGTH &&
           bits * times <= MAX_BITS;
}

static int power(fmpz_poly_q_t res, const fmpz_poly_q_t x, slong n) {
    if (!fits(x, FLINT_ABS(n)) || (n < 0 && !sign_for_positive(x->num)))
        return 0;
    fmpz_poly_q_pow(res, x, (ulong)FLINT_ABS(n));
    if (n < 0)
        fmpz_poly_q_inv(res, res);
    return 1;
}

/* The positive square root of x, if x is a square with no zero at any s > 0. */
static int square_root(fmpz_poly_q_t res, const fmpz_poly_q_t x) {
    if (!fmpz_poly_sqrt(res->num, x->num) || !fmpz_poly_sqrt(res->den, x->den))
        return 0;
    fmpz_poly_q_canonicalise(res);
    int sign = sign_for_positive(res->num) * sign_for_positive(res->den);
    if (sign < 0)
        fmpz_poly_q_neg(res, res);
    return sign != 0;
}

/* x's value from its kids' rational values, if it has one. */
static int rational_value(fmpz_poly_q_t res, ds_expr x, const fmpz_poly_q_t a,
                          const fmpz_poly_q_t b) {
    switch (x->op) {
    case DS_ADD:
        fmpz_poly_q_add(res, a, b);
        return 1;
    case DS_SUB:
        fmpz_poly_q_sub(res, a, b);
        return 1;
    case DS_NEG:
        fmpz_poly_q_neg(res, a);
        return 1;
    case DS_MUL:
        fmpz_poly_q_mul(res, a, b);
        return 1;
    case DS_DIV:
        if (!power(res, b, -1))
            return 0;
        fmpz_poly_q_mul(res, res, a);
        return 1;
    case DS_POWI:
        return power(res, a, x->n);
    case DS_POW: {
        const fmpq *exponent = &x->kid[1]->rational;
        return fmpz_equal_ui(&exponent->den, 2) && fmpz_bits(&exponent->num) < 8 &&
               square_root(res, a) && power(res, res, fmpz_get_si(&exponent->num));
    }
    default:
        return 0;
    }
}

/* Partitions value + factor * root through the operations that are linear in one root. */
static int linear_in_root(result *res, ds_expr x, const result *a, const result *b) {
    if (x->op == DS_POW) {
        const fmpq *exponent = &x->kid[1]->rational;
        if (!a->rational || !fmpz_is_one(&exponent->num) || !fmpz_equal_ui(&exponent->den, 2))
            return 0;
        res->radicand = a;
        res->root = res->node;
        fmpz_poly_q_zero(res->value);
        fmpz_poly_q_one(res->factor);
        return 1;
    }
    const result *with = a->radicand ? a : b, *other = a->radicand ? b : a;
    int sum = x->op == DS_ADD || x->op == DS_SUB || x->op == DS_NEG;
    int scaled = x->op == DS_MUL || (x->op == DS_DIV && with == a);
    if (!with->radicand || !(sum || scaled) ||
        !(other->rational || (sum && other->root == with->root)))
        return 0;
    /* The factors combine as the values do, except that a product needs the other's value. */
    const fmpz_poly_q_struct *first = sum || with == a ? a->factor : a->value;
    const fmpz_poly_q_struct *second = sum || with == b ? b->factor : b->value;
    if (!rational_value(res->value, x, a->value, b->value) ||
        !rational_value(res->factor, x, first, second) || !is_simple(res->value) ||
        !is_simple(res->factor))
        return 0;
    res->radicand = with->radicand;
    res->root = with->root;
    return 1;
}

/* x is about c v^order as v = s^direction grows. Returns the sign of c. */
static int behaviour(slong *order, const fmpz_poly_q_t x, int direction) {
    if (fmpz_poly_q_is_zero(x))
        return 0;
    slong top = direction > 0 ? x->num->length - 1 : valuation(x->num);
    slong bottom = direction > 0 ? x->den->length - 1 : valuation(x->den);
    *order = direction * (top - bottom);
    return fmpz_sgn(x->num->coeffs + top) * fmpz_sgn(x->den->coeffs + bottom);
}

static int cancels(const result *sum, const fmpz_poly_q_t norm, int direction) {
    slong order = 0, norm_order = 0, unused = 0;
    int signs =
        behaviour(&order, sum->value, direction) * behaviour(&unused, sum->factor, direction);
    return signs < 0 && behaviour(&norm_order, norm, direction) && norm_order < 2 * order;
}

static void use_conjugate(const rewriter *r, result *res) {
    ds_pool *pool = r->pool;
    fmpz_poly_q_t norm, square;
    fmpz_poly_q_init(norm);
    fmpz_poly_q_init(square);
    fmpz_poly_q_mul(square, res->factor, res->factor);
    fmpz_poly_q_mul(square, square, res->radicand->value);
    fmpz_poly_q_mul(norm, res->value, res->value);
    fmpz_poly_q_sub(norm, norm, square);
    int both = r->direction == DS_BOTH_ENDS;
    /* A long norm can overflow on a box where the sum is finite, and the plain formula must not. */
    if (both ? is_simple(norm) && (cancels(res, norm, 1) || cancels(res, norm, -1))
             : cancels(res, norm, r->direction)) {
        ds_expr p = to_node(pool, res->value), n = to_node(pool, norm);
        ds_expr q = ds_mul(pool, to_node(pool, res->factor), res->root);
        res->node = both ? ds_make(pool, (ds_node){.op = DS_ROOT_SUM, .kid = {p, q, n}})
                         : ds_div(pool, n, ds_sub(pool, p, q));
    }
    fmpz_poly_q_clear(norm);
    fmpz_poly_q_clear(square);
}

/* Arithmetic on quotients takes greatest common divisors of their polynomials. */
static double steps_for(const result *a, const result *b) {
    double terms = 0;
    slong bits = 0;
    const fmpz_poly_struct *parts[] = {a->value->num, a->value->den, b->value->num, b->value->den};
    for (int i = 0; i < 4; i++) {
        terms += (double)parts[i]->length;
        bits = FLINT_MAX(bits, FLINT_ABS(fmpz_poly_max_bits(parts[i])));
    }
    return 2 * terms * ds_step_weight(bits);
}

static const result *rewrite(rewriter *r, ds_expr x) {
    const result *known = ds_recall(&r->results, x);
    if (known)
        return known;
    result *res = flint_malloc(sizeof *res);
    *res = (result){.node = x, .earlier = r->last};
    r->last = res;
    fmpz_poly_q_init(res->value);
    fmpz_poly_q_init(res->factor);
    if (x->op == DS_RATIONAL) {
        fmpz_poly_set_fmpz(res->value->num, &x->rational.num);
        fmpz_poly_set_fmpz(res->value->den, &x->rational.den);
        res->rational = 1;
    } else if (ds_is_t(x)) {
        fmpz_poly_set_coeff_si(res->value->num, 1, 1);
        res->rational = 1;
    } else if (!x->constant && x->kid[0]) {
        ds_expr kids[DS_KIDS];
        for (int i = 0; i < DS_KIDS; i++)
            kids[i] = x->kid[i] ? rewrite(r, x->kid[i])->node : NULL;
        const result *a = rewrite(r, x->kid[0]), *b = x->kid[1] ? rewrite(r, x->kid[1]) : a;
        res->rational = a->rational && b->rational && ds_pay(steps_for(a, b), 0) &&
                        rational_value(res->value, x, a->value, b->value) && fits(res->value, 1);
        if (res->rational && (x->op == DS_POW || is_simple(res->value)))
            res->node = to_node(r->pool, res->value);
        else if (ds_is_extremum(x) && kids[0]->op == DS_RATIONAL)
            res->node = ds_select(r->pool, kids[0], kids[1], kids[2], kids[3]);
        else
            res->node = ds_rebuild(r->pool, x, kids);
        if (r->direction && !res->rational && linear_in_root(res, x, a, b) &&
            (x->op == DS_ADD || x->op == DS_SUB))
            use_conjugate(r, res);
    }
    return ds_remember(&r->results, x, res);
}

static ds_expr rewritten(ds_pool *pool, ds_expr x, int direction, int as_quotient) {
    rewriter r = {.pool = pool, .direction = direction};
    const result *whole = rewrite(&r, x);
    ds_expr res = whole->node;
    if (as_quotient && whole->rational) {
        const fmpz *divisor = whole->value->den->coeffs + valuation(whole->value->den);
        res = ds_div(pool, laurent(pool, whole->value->num, divisor, 0),
                     laurent(pool, whole->value->den, divisor, 0));
    }
    for (result *earlier; r.last; r.last = earlier) {
        earlier = r.last->earlier;
        fmpz_poly_q_clear(r.last->value);
        fmpz_poly_q_clear(r.last->factor);
        flint_free(r.last);
    }
    ds_visits_clear(&r.results);
    return res;
}

ds_expr ds_rationalise(ds_pool *pool, ds_expr x, int direction) {
    return rewritten(pool, x, direction, 0);
}

ds_expr ds_simplify(ds_pool *pool, ds_expr x) {
    return rewritten(pool, x, 0, 0);
}

ds_expr ds_as_quotient(ds_pool *pool, ds_expr x) {
    return rewritten(pool, x, 0, 1);
}
