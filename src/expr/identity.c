/* Proves a constant equal to a rational. The constant is written as a quotient of polynomials in
   its atoms (pi, function values, roots), and the numerator of the difference is reduced by the
   equations that the roots satisfy. A zero remainder is a proof. */
#include "expr/constant.h"

#include <flint/fmpq_mpoly.h>

enum { MAX_ATOMS = 12, MAX_VISITS = 2000, MAX_TERMS = 200, MAX_POWER = 64 };

typedef struct {
    fmpq_mpoly_t num, den;
} quotient;

typedef struct {
    fmpq_mpoly_ctx_t ctx;
    ds_expr atoms[MAX_ATOMS];
    slong count, visits;
} prover;

static void quotient_init(quotient *q, prover *p) {
    fmpq_mpoly_init(q->num, p->ctx);
    fmpq_mpoly_init(q->den, p->ctx);
    fmpq_mpoly_one(q->den, p->ctx);
}

static void quotient_clear(quotient *q, prover *p) {
    fmpq_mpoly_clear(q->num, p->ctx);
    fmpq_mpoly_clear(q->den, p->ctx);
}

static int is_small(const quotient *q, prover *p) {
    return fmpq_mpoly_length(q->num, p->ctx) + fmpq_mpoly_length(q->den, p->ctx) <= MAX_TERMS &&
           fmpq_height_bits(q->num->content) + fmpq_height_bits(q->den->content) < (1 << 20);
}

/* x = x op y; y is spoilt. */
static int combine(quotient *x, ds_op op, quotient *y, prover *p) {
    if (op == DS_DIV)
        fmpq_mpoly_swap(y->num, y->den, p->ctx);
    if (op == DS_ADD || op == DS_SUB) {
        fmpq_mpoly_mul(x->num, x->num, y->den, p->ctx);
        fmpq_mpoly_mul(y->num, y->num, x->den, p->ctx);
        (op == DS_ADD ? fmpq_mpoly_add : fmpq_mpoly_sub)(x->num, x->num, y->num, p->ctx);
    } else {
        fmpq_mpoly_mul(x->num, x->num, y->num, p->ctx);
    }
    fmpq_mpoly_mul(x->den, x->den, y->den, p->ctx);
    return is_small(x, p);
}

static int convert(quotient *res, ds_expr x, prover *p);

static int convert_power(quotient *res, ds_expr x, slong n, prover *p) {
    quotient base;
    quotient_init(&base, p);
    int ok = convert(&base, x, p);
    if (n < 0)
        fmpq_mpoly_swap(base.num, base.den, p->ctx);
    fmpq_mpoly_one(res->num, p->ctx);
    fmpq_mpoly_one(res->den, p->ctx);
    for (slong i = 0; ok && i < FLINT_ABS(n); i++)
        ok = combine(res, DS_MUL, &base, p);
    quotient_clear(&base, p);
    return ok;
}

static int convert_atom(quotient *res, ds_expr x, prover *p) {
    slong i = 0;
    while (i < p->count && p->atoms[i] != x)
        i++;
    if (i == MAX_ATOMS)
        return 0;
    p->atoms[i] = x;
    p->count = FLINT_MAX(p->count, i + 1);
    fmpq_mpoly_gen(res->num, i, p->ctx);
    return 1;
}

/* res must be freshly initialised. */
static int convert(quotient *res, ds_expr x, prover *p) {
    if (++p->visits > MAX_VISITS)
        return 0;
    if (x->op == DS_RATIONAL) {
        fmpq_mpoly_set_fmpq(res->num, &x->rational, p->ctx);
        return 1;
    }
    if (x->op == DS_POWI && FLINT_ABS(x->n) <= MAX_POWER)
        return convert_power(res, x->kid[0], x->n, p);
    if (x->op < DS_ADD || x->op > DS_NEG)
        return convert_atom(res, x, p);
    int ok = convert(res, x->kid[0], p);
    if (x->op == DS_NEG) {
        fmpq_mpoly_neg(res->num, res->num, p->ctx);
        return ok;
    }
    quotient other;
    quotient_init(&other, p);
    ok = ok && convert(&other, x->kid[1], p) && combine(res, x->op, &other, p);
    quotient_clear(&other, p);
    return ok;
}

/* If root = base^(a/b), takes from poly a multiple of root^b - base^a, which is zero. */
static void reduce_by_root(fmpq_mpoly_t poly, ds_expr root, prover *p) {
    if (root->op != DS_POW || root->kid[1]->op != DS_RATIONAL ||
        fmpq_height_bits(&root->kid[1]->rational) > 5)
        return;
    const fmpq *exponent = &root->kid[1]->rational;
    quotient left, right;
    quotient_init(&left, p);
    quotient_init(&right, p);
    if (convert_power(&left, root, fmpz_get_si(&exponent->den), p) &&
        convert_power(&right, root->kid[0], fmpz_get_si(&exponent->num), p) &&
        combine(&left, DS_SUB, &right, p) && !fmpq_mpoly_is_zero(left.num, p->ctx)) {
        fmpq_mpoly_divrem(right.den, right.num, poly, left.num, p->ctx);
        fmpq_mpoly_swap(poly, right.num, p->ctx);
    }
    quotient_clear(&left, p);
    quotient_clear(&right, p);
}

/* c - c or c + c (-1), which is 0 even if c is too long to convert. */
static int is_less_itself(ds_expr x) {
    if (x->op == DS_SUB)
        return x->kid[0] == x->kid[1];
    return x->op == DS_ADD && x->kid[1]->op == DS_MUL && x->kid[1]->kid[0] == x->kid[0] &&
           ds_equals_si(x->kid[1]->kid[1], -1);
}

int ds_constant_equals(ds_expr x, const fmpq_t q) {
    if (is_less_itself(x))
        return fmpq_is_zero(q);
    prover p = {.count = 0};
    fmpq_mpoly_ctx_init(p.ctx, MAX_ATOMS, ORD_DEGLEX);
    quotient value, guess;
    quotient_init(&value, &p);
    quotient_init(&guess, &p);
    fmpq_mpoly_set_fmpq(guess.num, q, p.ctx);
    int ok = convert(&value, x, &p) && combine(&value, DS_SUB, &guess, &p) &&
             fmpq_mpoly_total_degree_si(value.num, p.ctx) <= MAX_POWER;
    for (slong i = 0; ok && i < p.count && !fmpq_mpoly_is_zero(value.num, p.ctx); i++)
        reduce_by_root(value.num, p.atoms[i], &p);
    ok = ok && fmpq_mpoly_is_zero(value.num, p.ctx);
    quotient_clear(&value, &p);
    quotient_clear(&guess, &p);
    fmpq_mpoly_ctx_clear(p.ctx);
    return ok;
}
