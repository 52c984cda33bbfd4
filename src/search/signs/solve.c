#include "search/signs/solve.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>

#include "core/eval/bracket.h"
#include "core/eval/constant.h"
#include "core/expr/period.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/expr/zero.h"
#include "core/functions/elementary.h"
#include "search/signs/numbers.h"

enum { MAX_DEGREE = 48, MAX_SIZE = 2000, MAX_BITS = 4000 };

typedef struct {
    ds_evaluators *evaluators;
    ds_pool *pool;
    const arf_struct *left, *right;
} place;

static int holds(const place *p, ds_expr x) {
    if (!x || !ds_is_defined(x))
        return 0;
    arb_t value, cell;
    arb_init(value);
    arb_init(cell);
    slong prec = ds_prec_between(p->left, p->right, 32);
    ds_constant_eval(value, x, prec);
    arb_set_interval_arf(cell, p->left, p->right, prec);
    int inside = arb_overlaps(cell, value);
    arb_clear(value);
    arb_clear(cell);
    return inside;
}

/* Undoes h's operations one at a time, while just one of its operands varies. */
static ds_expr undo(const place *p, ds_expr h, ds_expr q) {
    ds_pool *pool = p->pool;
    if (!h)
        return NULL;
    if (!ds_is_defined(q) || h->op == DS_VAR)
        return holds(p, q) ? q : NULL;
    ds_expr a = h->kid[0], b = h->kid[1], slope = ds_slope(pool, h);
    if (slope)
        return undo(
            p, ds_var(pool),
            ds_div(pool, ds_sub(pool, q, ds_substitute(pool, h, ds_integer(pool, 0))), slope));
    if (!a || (b && !a->constant && !b->constant))
        return NULL;
    int first = !a->constant;
    switch (h->op) {
    case DS_ADD:
    case DS_MUL:
        return undo(p, first ? a : b, (h->op == DS_ADD ? ds_sub : ds_div)(pool, q, first ? b : a));
    case DS_SUB:
        return first ? undo(p, a, ds_add(pool, q, b)) : undo(p, b, ds_sub(pool, a, q));
    case DS_DIV:
        return first ? undo(p, a, ds_mul(pool, q, b)) : undo(p, b, ds_div(pool, a, q));
    case DS_NEG:
        return undo(p, a, ds_neg(pool, q));
    case DS_POWI:
    case DS_POW: {
        ds_expr size = arb_is_negative(&q->value) ? ds_neg(pool, q) : q;
        ds_expr root = ds_pow(pool, size, ds_powi(pool, b ? b : ds_integer(pool, h->n), -1)),
                res = undo(p, a, root);
        return res || b ? res : undo(p, a, ds_neg(pool, root));
    }
    default:
        if (h->func == &ds_elementary[DS_EXP] || h->func == &ds_elementary[DS_LOG])
            return undo(p, a,
                        h->func == &ds_elementary[DS_EXP] ? ds_log(pool, q) : ds_exp(pool, q));
        return NULL;
    }
}

static int as_polynomial(fmpq_poly_t res, ds_expr x) {
    if (x->op == DS_RATIONAL || x->op == DS_VAR) {
        fmpq_poly_set_fmpq(res, &x->rational);
        fmpq_poly_set_coeff_si(res, 1, x->op == DS_VAR);
        return 1;
    }
    if (!ds_is_rational_op(x) || x->size > MAX_SIZE || !as_polynomial(res, x->kid[0]))
        return 0;
    fmpq_poly_t other;
    fmpq_poly_init(other);
    int ok = !x->kid[1] || as_polynomial(other, x->kid[1]);
    if (x->op == DS_NEG)
        fmpq_poly_neg(res, res);
    else if (x->op == DS_POWI && (ok = x->n >= 0 && x->n <= MAX_DEGREE))
        fmpq_poly_pow(res, res, (ulong)x->n);
    else if (x->op == DS_DIV && (ok = ok && fmpq_poly_degree(other) == 0))
        fmpq_poly_div(res, res, other);
    else if (ok)
        (x->op == DS_ADD ? fmpq_poly_add
                         : (x->op == DS_SUB ? fmpq_poly_sub : fmpq_poly_mul))(res, res, other);
    fmpq_poly_clear(other);
    return ok && fmpq_poly_degree(res) <= MAX_DEGREE &&
           FLINT_ABS(_fmpz_vec_max_bits(res->coeffs, res->length)) < MAX_BITS;
}

/* A short bracket reads better, and is quicker to narrow again. */
static ds_expr as_zero(const place *p, ds_expr g) {
    if (!ds_is_printable(g))
        return NULL;
    arf_t left, right;
    mag_t none;
    arf_init(left);
    arf_init(right);
    mag_init(none);
    arf_set(left, p->left);
    arf_set(right, p->right);
    ds_evaluator *evaluator = ds_evaluator_of(p->evaluators, g);
    ds_expr res = NULL;
    if (ds_spend(p->evaluators->budget, 60 * (double)evaluator->program->cost, 128) &&
        ds_bracket_narrow(left, right, &evaluator->machine, none, 10))
        res = ds_zero_of(p->pool, g, ds_dyadic(p->pool, left), ds_dyadic(p->pool, right));
    arf_clear(left);
    arf_clear(right);
    mag_clear(none);
    return res;
}

static ds_expr zero_of_factor(const place *p, const fmpz_poly_t factor) {
    ds_pool *pool = p->pool;
    ds_expr c[MAX_DEGREE + 1], sum = ds_integer(pool, 0);
    fmpq_t q;
    fmpq_init(q);
    for (slong k = factor->length - 1; k >= 0; k--) {
        fmpz_set(fmpq_numref(q), factor->coeffs + k);
        c[k] = ds_rational(pool, q);
        if (!fmpq_is_zero(q))
            sum = ds_add(pool, sum, k ? ds_mul(pool, c[k], ds_powi(pool, ds_var(pool), k)) : c[k]);
    }
    fmpq_clear(q);
    if (factor->length != 3)
        return factor->length == 2 ? undo(p, sum, ds_integer(pool, 0)) : as_zero(p, sum);
    ds_expr centre = ds_div(pool, c[1], ds_mul(pool, c[2], ds_integer(pool, -2)));
    return undo(p, ds_powi(pool, ds_sub(pool, ds_var(pool), centre), 2),
                ds_sub(pool, ds_powi(pool, centre, 2), ds_div(pool, c[0], c[2])));
}

/* A polynomial's factors have simple zeros, even where its own are multiple. */
static ds_expr by_factors(const place *p, const fmpq_poly_t poly) {
    fmpz_poly_t whole;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(whole);
    fmpz_poly_factor_init(factors);
    fmpq_poly_get_numerator(whole, poly);
    if (whole->length > 1 &&
        ds_spend_and_pay(p->evaluators->budget, (double)(20 * whole->length * whole->length), 0))
        fmpz_poly_factor(factors, whole);
    ds_expr res = NULL;
    for (slong i = 0; !res && i < factors->num; i++)
        res = zero_of_factor(p, factors->p + i);
    fmpz_poly_clear(whole);
    fmpz_poly_factor_clear(factors);
    return res;
}

ds_expr ds_solve(ds_evaluators *evaluators, ds_expr h, ds_expr q, const arf_t left,
                 const arf_t right) {
    const place p = {evaluators, evaluators->pool, left, right};
    ds_expr res = h->constant ? NULL : undo(&p, h, q), g = ds_sub(p.pool, h, q);
    if (res && ds_equals_si(ds_substitute(p.pool, g, res), 0))
        return res;
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    res = as_polynomial(poly, g) ? by_factors(&p, poly) : as_zero(&p, g);
    fmpq_poly_clear(poly);
    return res;
}
