#include "coq/algebra.h"

#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <stdlib.h>

#include "core/base/meter.h"

enum { MAX_ATOMS = 24, MAX_TERMS = 300, MAX_DEGREE = 120, MAX_PRODUCT = 20000, TERM_STEPS = 3 };

typedef struct {
    fmpq_mpoly_t num, den;
} ratio;

/* A term x as a ratio in lowest terms. The atoms are in the order of their age. */
typedef struct {
    ds_coq *coq;
    const ds_coq_list *atoms;
    fmpq_mpoly_ctx_t ring;
    ratio x;
} field;

static void gather_atoms(ds_coq_list *res, ds_coq_term x) {
    if (x && !ds_coq_is_arithmetic(x))
        ds_coq_list_add(res, x);
    for (int i = 0; x && i < 2 && ds_coq_is_arithmetic(x); i++)
        gather_atoms(res, x->kid[i]);
}

static int by_age(const void *a, const void *b) {
    slong x = (*(const ds_coq_term *)a)->id, y = (*(const ds_coq_term *)b)->id;
    return (x > y) - (x < y);
}

ds_coq_list *ds_coq_atoms(ds_coq_term x) {
    ds_coq_list *res = ds_coq_alloc(x->coq, sizeof *res);
    gather_atoms(res, x);
    qsort(res->item, (size_t)res->count, sizeof(ds_coq_term), by_age);
    return res;
}

static void ratio_init(ratio *x, const field *k) {
    fmpq_mpoly_init(x->num, k->ring);
    fmpq_mpoly_init(x->den, k->ring);
    fmpq_mpoly_one(x->den, k->ring);
}

static void ratio_clear(ratio *x, const field *k) {
    fmpq_mpoly_clear(x->num, k->ring);
    fmpq_mpoly_clear(x->den, k->ring);
}

static double length(const fmpq_mpoly_t p, const field *k) {
    return (double)fmpq_mpoly_length(p, k->ring);
}

static int multiply(fmpq_mpoly_t res, const fmpq_mpoly_t p, const field *k) {
    double work = length(res, k) * length(p, k);
    if (work > MAX_PRODUCT || !ds_pay(TERM_STEPS + work, 0))
        return 0;
    fmpq_mpoly_mul(res, res, p, k->ring);
    return fmpq_mpoly_total_degree_si(res, k->ring) <= MAX_DEGREE;
}

static int cancel(ratio *x, const field *k) {
    if (fmpq_mpoly_is_fmpq(x->den, k->ring))
        return !fmpq_mpoly_is_zero(x->den, k->ring);
    fmpq_mpoly_t g;
    fmpq_mpoly_init(g, k->ring);
    int ok = ds_pay(10 * (length(x->num, k) + length(x->den, k)), 0) &&
             fmpq_mpoly_gcd(g, x->num, x->den, k->ring) &&
             fmpq_mpoly_divides(x->num, x->num, g, k->ring) &&
             fmpq_mpoly_divides(x->den, x->den, g, k->ring);
    fmpq_mpoly_clear(g, k->ring);
    return ok;
}

/* res = res op y; this spoils y. */
static int combine(ratio *res, ds_coq_op op, ratio *y, const field *k) {
    if (op == DS_COQ_DIV)
        fmpq_mpoly_swap(y->num, y->den, k->ring);
    if (op == DS_COQ_MUL || op == DS_COQ_DIV)
        return multiply(res->num, y->num, k) && multiply(res->den, y->den, k) && cancel(res, k);
    if (!fmpq_mpoly_equal(res->den, y->den, k->ring) &&
        !(multiply(res->num, y->den, k) && multiply(y->num, res->den, k) &&
          multiply(res->den, y->den, k)))
        return 0;
    (op == DS_COQ_ADD ? fmpq_mpoly_add : fmpq_mpoly_sub)(res->num, res->num, y->num, k->ring);
    return cancel(res, k);
}

static int place_of(const field *k, ds_coq_term atom) {
    int i = 0;
    while (i < k->atoms->count && k->atoms->item[i] != atom)
        i++;
    return i;
}

/* res is fresh from ratio_init. */
static int convert(ratio *res, ds_coq_term x, const field *k) {
    if (x->is_rational || !ds_coq_is_arithmetic(x)) {
        if (x->is_rational)
            fmpq_mpoly_set_fmpq(res->num, x->rational, k->ring);
        else
            fmpq_mpoly_gen(res->num, place_of(k, x), k->ring);
        return ds_pay(TERM_STEPS, 0);
    }
    ratio y;
    ratio_init(&y, k);
    int ok = convert(&y, x->kid[x->kid[1] != NULL], k);
    if (x->op == DS_COQ_POW) {
        fmpq_mpoly_one(res->num, k->ring);
        for (int i = 0; ok && i < x->n; i++)
            ok = multiply(res->num, y.num, k) && multiply(res->den, y.den, k);
    } else {
        ok = ok && (x->op == DS_COQ_NEG || convert(res, x->kid[0], k)) &&
             combine(res, x->op == DS_COQ_NEG ? DS_COQ_SUB : x->op, &y, k);
    }
    ratio_clear(&y, k);
    return ok;
}

/* k is to be cleared even if this fails. */
static int field_init(field *k, ds_coq_term x) {
    k->coq = x->coq;
    k->atoms = ds_coq_atoms(x);
    fmpq_mpoly_ctx_init(k->ring, FLINT_MAX(k->atoms->count, 1), ORD_LEX);
    ratio_init(&k->x, k);
    return k->atoms->count <= MAX_ATOMS && convert(&k->x, x, k) &&
           length(k->x.num, k) <= MAX_TERMS && length(k->x.den, k) <= MAX_TERMS;
}

static void field_clear(field *k) {
    ratio_clear(&k->x, k);
    fmpq_mpoly_ctx_clear(k->ring);
}

static int is_one(ds_coq_term x) {
    return x && x->is_rational && fmpq_is_one(x->rational);
}

static ds_coq_term times_power(ds_coq_term x, ds_coq_term base, slong n) {
    ds_coq_term power = n == 1 ? base : ds_coq_power(base, n);
    if (n == 0)
        return x;
    return is_one(x) ? power : ds_coq_make(DS_COQ_MUL, x, power);
}

static ds_coq_term polynomial(const fmpq_mpoly_t p, const field *k) {
    ds_coq_term res = ds_coq_integer(k->coq, 0);
    fmpq_t c;
    fmpq_init(c);
    for (slong i = 0; i < fmpq_mpoly_length(p, k->ring); i++) {
        fmpq_mpoly_get_term_coeff_fmpq(c, p, i, k->ring);
        int sign = fmpq_sgn(c);
        fmpq_abs(c, c);
        ds_coq_term x = ds_coq_rational(k->coq, c);
        for (int j = 0; j < k->atoms->count; j++)
            x = times_power(x, k->atoms->item[j], fmpq_mpoly_get_term_var_exp_si(p, i, j, k->ring));
        res = i ? ds_coq_make(sign < 0 ? DS_COQ_SUB : DS_COQ_ADD, res, x) : ds_coq_signed(x, sign);
    }
    fmpq_clear(c);
    return res;
}

ds_coq_term ds_coq_product_term(const ds_coq_product *p) {
    ds_coq *c = p->content->coq;
    fmpq_t whole;
    fmpq_init(whole);
    ds_coq_term part[2];
    for (int below = 0; below < 2; below++) {
        fmpz_abs(fmpq_numref(whole),
                 below ? fmpq_denref(p->content->rational) : fmpq_numref(p->content->rational));
        part[below] = ds_coq_rational(c, whole);
        for (int i = 0; i < p->count; i++)
            if ((p->power[i] < 0) == below)
                part[below] = times_power(part[below], p->base[i], abs(p->power[i]));
    }
    fmpq_clear(whole);
    return ds_coq_signed(is_one(part[1]) ? part[0] : ds_coq_make(DS_COQ_DIV, part[0], part[1]),
                         fmpq_sgn(p->content->rational));
}

/* Keeps the bases in the order of their age. */
static int insert(ds_coq_product *res, ds_coq_term base, int power) {
    if (!base || res->count == DS_COQ_MAX_FACTORS)
        return 0;
    int i = res->count++;
    for (; i > 0 && res->base[i - 1]->id > base->id; i--) {
        res->base[i] = res->base[i - 1];
        res->power[i] = res->power[i - 1];
    }
    res->base[i] = base;
    res->power[i] = power;
    return 1;
}

static int add_factors(ds_coq_product *res, fmpq_t content, const fmpq_mpoly_t p, int direction,
                       const field *k) {
    fmpq_mpoly_factor_t f;
    fmpq_mpoly_factor_init(f, k->ring);
    double work = length(p, k) * (double)(20 + 8 * fmpq_mpoly_total_degree_si(p, k->ring));
    int ok = ds_pay(work, 0) && fmpq_mpoly_factor(f, p, k->ring) &&
             fmpq_mpoly_factor_make_integral(f, k->ring);
    if (ok)
        (direction > 0 ? fmpq_mul : fmpq_div)(content, content, f->constant);
    for (slong i = 0; ok && i < f->num; i++)
        ok = insert(res, polynomial(f->poly + i, k), direction * (int)fmpz_get_si(f->exp + i));
    fmpq_mpoly_factor_clear(f, k->ring);
    return ok;
}

static ds_coq_term factorise(ds_coq_term x) {
    field k;
    ds_coq_product p = {.count = 0};
    fmpq_t content;
    fmpq_init(content);
    fmpq_one(content);
    int ok = field_init(&k, x) && add_factors(&p, content, k.x.num, 1, &k) &&
             (fmpq_is_zero(content) || add_factors(&p, content, k.x.den, -1, &k));
    p.content = ds_coq_rational(x->coq, content);
    fmpq_clear(content);
    field_clear(&k);
    return ok ? ds_coq_product_term(&p) : NULL;
}

ds_coq_term ds_coq_factored(ds_coq_term x) {
    if (!x || x->is_rational)
        return x ? ds_coq_rational(x->coq, x->rational) : NULL;
    ds_coq_term *known = ds_coq_record(x->coq, DS_COQ_FACTORED, x->id, 0, 0, sizeof(ds_coq_term));
    return *known ? *known : (*known = factorise(x));
}

ds_coq_term ds_coq_append(ds_coq_term a, ds_coq_term b) {
    return a ? ds_coq_make(DS_COQ_ADD, a, b) : b;
}

ds_coq_term ds_coq_expanded(ds_coq_term x) {
    field k;
    if (!x)
        return NULL;
    int ok = field_init(&k, x);
    ds_coq_term num = ok ? polynomial(k.x.num, &k) : NULL,
                den = ok ? polynomial(k.x.den, &k) : NULL;
    field_clear(&k);
    if (!num || !den || is_one(den))
        return den ? num : NULL;
    const ds_coq_list *terms = ds_coq_summands(num);
    ds_coq_term res = NULL;
    for (int i = 0; i < terms->count && (res || i == 0); i++)
        res = ds_coq_append(res, ds_coq_factored(ds_coq_make(DS_COQ_DIV, terms->item[i], den)));
    return res;
}

int ds_coq_degree(ds_coq_term x, ds_coq_term atom) {
    field k;
    int res = -1;
    if (field_init(&k, x) && fmpq_mpoly_is_fmpq(k.x.den, k.ring)) {
        int place = place_of(&k, atom);
        res = place < k.atoms->count ? (int)fmpq_mpoly_degree_si(k.x.num, place, k.ring) : 0;
    }
    field_clear(&k);
    return res;
}

ds_coq_term ds_coq_coefficient(ds_coq_term x, ds_coq_term atom, int power) {
    field k;
    ds_coq_term res = NULL;
    if (field_init(&k, x) && fmpq_mpoly_is_fmpq(k.x.den, k.ring) &&
        fmpq_mpoly_divides(k.x.num, k.x.num, k.x.den, k.ring)) {
        slong place = place_of(&k, atom);
        ulong exponent = (ulong)power;
        if (place < k.atoms->count)
            fmpq_mpoly_get_coeff_vars_ui(k.x.den, k.x.num, &place, &exponent, 1, k.ring);
        else
            fmpq_mpoly_scalar_mul_si(k.x.den, k.x.num, power == 0, k.ring);
        res = polynomial(k.x.den, &k);
    }
    field_clear(&k);
    return res;
}

ds_coq_term ds_coq_solve(ds_coq_term x, ds_coq_term variable) {
    ds_coq_product p;
    if (!ds_coq_factors(&p, ds_coq_factored(x)))
        return NULL;
    /* The variable by itself is the last choice. */
    for (int i = p.count - 1; i >= 0; i--) {
        if (p.power[i] < 0 || ds_coq_degree(p.base[i], variable) != 1)
            continue;
        ds_coq_term root =
            ds_coq_factored(ds_coq_formula("-a/b", ds_coq_coefficient(p.base[i], variable, 0),
                                           ds_coq_coefficient(p.base[i], variable, 1)));
        if (root && !(root->variables & variable->variables))
            return root;
    }
    return NULL;
}

static int read_product(ds_coq_product *res, fmpq_t content, ds_coq_term x, int power) {
    if (abs(power) > MAX_DEGREE * MAX_DEGREE)
        return 0;
    if (x->is_rational) {
        fmpq_t q;
        fmpq_init(q);
        int ok = power >= 0 || !fmpq_is_zero(x->rational);
        if (ok)
            fmpq_pow_si(q, x->rational, power);
        fmpq_mul(content, content, q);
        fmpq_clear(q);
        return ok;
    }
    if (x->op == DS_COQ_NEG && power % 2)
        fmpq_neg(content, content);
    if (x->op == DS_COQ_NEG || x->op == DS_COQ_POW)
        return read_product(res, content, x->kid[0], x->op == DS_COQ_POW ? power * x->n : power);
    if (x->op == DS_COQ_MUL || x->op == DS_COQ_DIV)
        return read_product(res, content, x->kid[0], power) &&
               read_product(res, content, x->kid[1], x->op == DS_COQ_DIV ? -power : power);
    return insert(res, x, power);
}

int ds_coq_factors(ds_coq_product *res, ds_coq_term x) {
    res->count = 0;
    if (!x)
        return 0;
    fmpq_t content;
    fmpq_init(content);
    fmpq_one(content);
    int ok = read_product(res, content, x, 1);
    res->content = ds_coq_rational(x->coq, content);
    fmpq_clear(content);
    return ok;
}

static int read_sum(ds_coq_list *res, ds_coq_term x, int sign) {
    if (x->op == DS_COQ_NEG)
        return read_sum(res, x->kid[0], -sign);
    if (x->op == DS_COQ_ADD || x->op == DS_COQ_SUB)
        return read_sum(res, x->kid[0], sign) &&
               read_sum(res, x->kid[1], x->op == DS_COQ_SUB ? -sign : sign);
    return res->count < DS_COQ_MAX_LISTED && (res->item[res->count++] = ds_coq_signed(x, sign));
}

ds_coq_list *ds_coq_summands(ds_coq_term x) {
    ds_coq_list *res = ds_coq_alloc(x->coq, sizeof *res);
    if (!read_sum(res, x, 1))
        *res = (ds_coq_list){{x}, 1};
    return res;
}
