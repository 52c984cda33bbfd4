/* x - q is written as a quotient of polynomials in its atoms: whatever is not arithmetic. The
   numerator is reduced by equations that the atoms satisfy, and Calcium is asked about the rest. */
#include "core/expr/identity.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/expr/calcium.h"

enum { MAX_ATOMS = 24, MAX_VISITS = 4000, MAX_TERMS = 400, MAX_POWER = 64 };
enum { VISIT_STEPS = 4, CALCIUM_STEPS = 2000 };

typedef struct {
    fmpq_mpoly_t num, den;
} quotient;

typedef struct {
    fmpq_mpoly_ctx_t ctx;
    ds_expr atoms[MAX_ATOMS];
    slong count, visits;
    ds_expr zero; /* while its equation is read: the atom that the variable stands for */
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

static double terms_of(const quotient *q, prover *p) {
    return (double)(fmpq_mpoly_length(q->num, p->ctx) + fmpq_mpoly_length(q->den, p->ctx));
}

/* The bits of its largest coefficient, roughly. */
static slong height_of(const quotient *q) {
    return (slong)(fmpq_height_bits(q->num->content) + fmpq_height_bits(q->den->content)) +
           FLINT_ABS(fmpz_mpoly_max_bits(q->num->zpoly)) +
           FLINT_ABS(fmpz_mpoly_max_bits(q->den->zpoly));
}

static int is_small(const quotient *q, prover *p) {
    return !ds_is_past(terms_of(q, p), MAX_TERMS) && height_of(q) < (1 << 20);
}

/* x = x op y; y is spoilt. */
static int combine(quotient *x, ds_op op, quotient *y, prover *p) {
    if (!ds_pay(terms_of(x, p) * terms_of(y, p), height_of(x) + height_of(y)))
        return 0;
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

/* The same as `matches`, for arithmetic that may be written another way, as -z is by z*(-1). */
static int is_equal(ds_expr x, ds_expr pattern, prover *p) {
    ds_expr zero = p->zero;
    quotient a, b;
    quotient_init(&a, p);
    quotient_init(&b, p);
    p->zero = NULL;
    int ok = convert(&a, x, p);
    p->zero = zero;
    ok = ok && convert(&b, pattern, p) && combine(&a, DS_SUB, &b, p) &&
         fmpq_mpoly_is_zero(a.num, p->ctx);
    quotient_clear(&a, p);
    quotient_clear(&b, p);
    return ok;
}

/* Whether x is the pattern, with the zero in place of the pattern's variable. */
static int matches(ds_expr x, ds_expr pattern, prover *p) {
    if (!p->zero || !pattern || !x || pattern->constant)
        return x == pattern;
    if (pattern->op == DS_VAR)
        return x == p->zero;
    int same = x->op == pattern->op && x->n == pattern->n && x->func == pattern->func &&
               !ds_is_past((double)++p->visits, MAX_VISITS);
    for (int i = 0; same && i < DS_KIDS; i++)
        same = matches(x->kid[i], pattern->kid[i], p) ||
               (i == 0 && (x->op == DS_CALL || x->op == DS_POW) &&
                is_equal(x->kid[0], pattern->kid[0], p));
    return same;
}

/* A zero inside an atom is an atom too, so that its equation is used. */
static void note_zeros(ds_expr x, prover *p) {
    if (!x || !x->holds_zero || ds_is_past((double)++p->visits, MAX_VISITS))
        return;
    for (int i = 0; i < ds_value_kids(x); i++)
        note_zeros(x->kid[i], p);
    slong i = 0;
    while (i < p->count && p->atoms[i] != x)
        i++;
    if (x->op == DS_ZERO && i == p->count && i < MAX_ATOMS)
        p->atoms[p->count++] = x;
}

static int convert_atom(quotient *res, ds_expr x, prover *p) {
    slong i = 0;
    while (i < p->count && !matches(p->atoms[i], x, p))
        i++;
    if (i == p->count && (i == MAX_ATOMS || (p->zero && !x->constant)))
        return 0;
    if (i == p->count)
        p->atoms[p->count++] = x;
    fmpq_mpoly_gen(res->num, i, p->ctx);
    note_zeros(x, p);
    return 1;
}

/* res must be freshly initialised. */
static int convert(quotient *res, ds_expr x, prover *p) {
    if (ds_gave_up(x) || ds_is_past((double)++p->visits, MAX_VISITS) || !ds_pay(VISIT_STEPS, 0))
        return 0;
    if (x->op == DS_RATIONAL) {
        fmpq_mpoly_set_fmpq(res->num, &x->rational, p->ctx);
        return 1;
    }
    if (x->op == DS_POWI && FLINT_ABS(x->n) <= MAX_POWER)
        return convert_power(res, x->kid[0], x->n, p);
    if (!ds_is_arithmetic(x))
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

static int is_call_of(ds_expr x, const char *name) {
    return x->op == DS_CALL && strcmp(x->func->name, name) == 0;
}

/* cos^2 + sin^2 - 1 or cosh^2 - sinh^2 - 1, if the sine is an atom too. */
static int pythagoras(quotient *left, quotient *right, ds_expr x, prover *p) {
    int circular = is_call_of(x, "cos");
    for (slong i = 0; (circular || is_call_of(x, "cosh")) && i < p->count; i++)
        if (is_call_of(p->atoms[i], circular ? "sin" : "sinh") &&
            p->atoms[i]->kid[0] == x->kid[0]) {
            int ok = convert_power(left, x, 2, p) && convert_power(right, p->atoms[i], 2, p);
            if (circular)
                fmpq_mpoly_neg(right->num, right->num, p->ctx);
            fmpq_mpoly_add_ui(right->num, right->num, 1, p->ctx);
            return ok;
        }
    return 0;
}

/* Two sides of an equation that the atom satisfies, if it has one. */
static int equation(quotient *left, quotient *right, ds_expr x, prover *p) {
    if (x->op == DS_ZERO) {
        p->zero = x;
        int ok = convert(left, x->kid[0], p);
        p->zero = NULL;
        return ok;
    }
    if (x->op != DS_POW)
        return pythagoras(left, right, x, p);
    const fmpq *exponent = &x->kid[1]->rational;
    return x->kid[1]->op == DS_RATIONAL && fmpq_height_bits(exponent) <= 5 &&
           convert_power(left, x, fmpz_get_si(&exponent->den), p) &&
           convert_power(right, x->kid[0], fmpz_get_si(&exponent->num), p);
}

/* Takes from poly a multiple of something that is zero. */
static void reduce(fmpq_mpoly_t poly, ds_expr atom, prover *p) {
    quotient left, right;
    quotient_init(&left, p);
    quotient_init(&right, p);
    if (equation(&left, &right, atom, p) && combine(&left, DS_SUB, &right, p) &&
        !fmpq_mpoly_is_zero(left.num, p->ctx)) {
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

static int is_workable(const quotient *x, prover *p) {
    return is_small(x, p) && fmpq_mpoly_degrees_fit_si(x->num, p->ctx) &&
           fmpq_mpoly_total_degree_si(x->num, p->ctx) <= MAX_POWER;
}

int ds_is_identically(ds_expr x, const fmpq_t q, int with_calcium) {
    if (is_less_itself(x))
        return fmpq_is_zero(q);
    prover p = {.count = 0};
    fmpq_mpoly_ctx_init(p.ctx, MAX_ATOMS, ORD_DEGLEX);
    quotient value, guess;
    quotient_init(&value, &p);
    quotient_init(&guess, &p);
    fmpq_mpoly_set_fmpq(guess.num, q, p.ctx);
    int ok = convert(&value, x, &p) && combine(&value, DS_SUB, &guess, &p);
    /* The equations of zeros come first, while the polynomial is still a plain multiple of one. */
    for (int zeros = 1; zeros >= 0; zeros--)
        for (slong i = 0; ok && i < p.count && !fmpq_mpoly_is_zero(value.num, p.ctx); i++)
            if ((p.atoms[i]->op == DS_ZERO) == zeros && (ok = is_workable(&value, &p)))
                reduce(value.num, p.atoms[i], &p);
    ok = ok && (fmpq_mpoly_is_zero(value.num, p.ctx) ||
                (with_calcium && is_workable(&value, &p) && ds_pay(CALCIUM_STEPS, 0) &&
                 ds_calcium_vanishes(value.num, p.atoms, p.count, p.ctx)));
    quotient_clear(&value, &p);
    quotient_clear(&guess, &p);
    fmpq_mpoly_ctx_clear(p.ctx);
    return ok;
}
