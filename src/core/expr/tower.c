#include "core/expr/tower.h"

#include <flint/fmpq_mpoly_factor.h>

#include "core/base/memory.h"
#include "core/base/meter.h"
#include "core/functions/table.h"

enum { MAX_TERMS = 600, MAX_BITS = 1 << 20, MAX_WORK = 1000000, MAX_FACTORED_TERMS = 200 };

void ds_tower_init(ds_tower *K, ds_expr subject, arb_srcptr box, slong dimension) {
    K->count = 0;
    K->box = box;
    K->dimension = dimension;
    K->positive = K->never_negative = 0;
    K->last = NULL;
    K->work = 0;
    K->subject = subject;
    K->formulas = NULL;
    fmpq_mpoly_ctx_init(K->ring, DS_MAX_ATOMS, ORD_LEX);
}

void ds_tower_clear(ds_tower *K) {
    for (ds_ratio earlier; K->last; K->last = earlier) {
        earlier = K->last->earlier;
        fmpq_mpoly_clear(K->last->num, K->ring);
        fmpq_mpoly_clear(K->last->den, K->ring);
        flint_free(K->last);
    }
    for (slong k = 0; k < K->count; k++)
        acb_clear(&K->atoms[k].ball);
    fmpq_mpoly_ctx_clear(K->ring);
    ds_pool_free(K->formulas);
}

int ds_tower_pay(ds_tower *K, double steps, slong bits) {
    K->work += steps * ds_step_weight(bits);
    return !ds_is_past(K->work, MAX_WORK) && ds_pay(steps, bits);
}

/* 0/1 */
static ds_ratio ratio_new(ds_tower *K) {
    ds_ratio x = flint_malloc(sizeof *x);
    fmpq_mpoly_init(x->num, K->ring);
    fmpq_mpoly_init(x->den, K->ring);
    fmpq_mpoly_one(x->den, K->ring);
    x->earlier = K->last;
    return K->last = x;
}

static double terms_of(ds_ratio x) {
    return (double)(x->num->zpoly->length + x->den->zpoly->length);
}

/* The bits of its largest coefficient, roughly. */
static slong height_of(ds_ratio x) {
    return (slong)(fmpq_height_bits(x->num->content) + fmpq_height_bits(x->den->content)) +
           FLINT_ABS(fmpz_mpoly_max_bits(x->num->zpoly)) +
           FLINT_ABS(fmpz_mpoly_max_bits(x->den->zpoly));
}

static int has_low_degree(ds_tower *K, const fmpq_mpoly_t p) {
    /* Finding the degree is slow, and exponents that fit in a byte are harmless. */
    if (p->zpoly->bits <= 8)
        return 1;
    return fmpq_mpoly_total_degree_fits_si(p, K->ring) &&
           fmpq_mpoly_total_degree_si(p, K->ring) <= 2L * DS_MAX_ATOM_POWER;
}

static int is_small(ds_tower *K, ds_ratio x) {
    return !ds_is_past(terms_of(x), MAX_TERMS) && height_of(x) < MAX_BITS &&
           has_low_degree(K, x->num) && has_low_degree(K, x->den);
}

static int pay_for_product(ds_tower *K, ds_ratio x, ds_ratio y) {
    return x && y && ds_tower_pay(K, terms_of(x) * terms_of(y), height_of(x) + height_of(y));
}

/* R^n, where R is atom k. */
static void set_power(fmpq_mpoly_t res, ds_tower *K, slong k, slong n) {
    fmpq_mpoly_gen(res, k, K->ring);
    fmpq_mpoly_pow_ui(res, res, (ulong)n, K->ring);
}

/* With R^N = a/b, takes p = q R^N + r to b p = q a + r b. */
static void lower_once(fmpq_mpoly_t p, ds_tower *K, slong k) {
    ds_ratio parts = ratio_new(K), arg = K->atoms[k].arg;
    fmpq_mpoly_t power;
    fmpq_mpoly_init(power, K->ring);
    set_power(power, K, k, K->atoms[k].index);
    fmpq_mpoly_divrem(parts->num, parts->den, p, power, K->ring);
    fmpq_mpoly_mul(power, parts->num, arg->num, K->ring);
    fmpq_mpoly_mul(p, parts->den, arg->den, K->ring);
    fmpq_mpoly_add(p, p, power, K->ring);
    fmpq_mpoly_clear(power, K->ring);
}

/* A root that divides the denominator has no zero, so it can be raised to its index there. */
static void clear_root_below(ds_ratio x, ds_tower *K, slong k) {
    fmpq_mpoly_t m;
    fmpq_mpoly_init(m, K->ring);
    fmpq_mpoly_term_content(m, x->den, K->ring);
    slong held = FLINT_MAX(0, fmpq_mpoly_degree_si(m, k, K->ring)), index = K->atoms[k].index;
    set_power(m, K, k, (index - held % index) % index);
    fmpq_mpoly_mul(x->num, x->num, m, K->ring);
    fmpq_mpoly_mul(x->den, x->den, m, K->ring);
    fmpq_mpoly_clear(m, K->ring);
}

static int lower_root(ds_ratio x, ds_tower *K, slong k) {
    const ds_atom *root = K->atoms + k;
    if (fmpq_mpoly_degree_si(x->den, k, K->ring) > 0)
        clear_root_below(x, K, k);
    while (FLINT_MAX(fmpq_mpoly_degree_si(x->num, k, K->ring),
                     fmpq_mpoly_degree_si(x->den, k, K->ring)) >= root->index) {
        if (!is_small(K, x) || !pay_for_product(K, x, root->arg))
            return 0;
        lower_once(x->num, K, k);
        lower_once(x->den, K, k);
    }
    return 1;
}

static int cancel(ds_ratio x, ds_tower *K) {
    if (fmpq_mpoly_is_fmpq(x->den, K->ring))
        return 1;
    ds_ratio common = ratio_new(K);
    return pay_for_product(K, x, x) &&
           fmpq_mpoly_gcd_cofactors(common->num, x->num, x->den, x->num, x->den, K->ring);
}

/* A root's argument holds only earlier atoms, so one sweep from the last lowers them all. */
static ds_ratio normalised(ds_tower *K, ds_ratio x) {
    int ok = has_low_degree(K, x->num) && has_low_degree(K, x->den);
    for (slong k = K->count - 1; ok && k >= 0; k--)
        ok = K->atoms[k].kind != DS_ATOM_ROOT || lower_root(x, K, k);
    if (!ok || fmpq_mpoly_is_zero(x->den, K->ring) || !is_small(K, x) || !cancel(x, K))
        return NULL;
    fmpq_t lead;
    fmpq_init(lead);
    fmpq_mpoly_get_term_coeff_fmpq(lead, x->den, 0, K->ring);
    fmpq_mpoly_scalar_div_fmpq(x->num, x->num, lead, K->ring);
    fmpq_mpoly_scalar_div_fmpq(x->den, x->den, lead, K->ring);
    fmpq_clear(lead);
    return x;
}

ds_ratio ds_ratio_rational(ds_tower *K, const fmpq_t q) {
    ds_ratio res = ratio_new(K);
    fmpq_mpoly_set_fmpq(res->num, q, K->ring);
    return res;
}

ds_ratio ds_ratio_fraction(ds_tower *K, slong numerator, ulong denominator) {
    ds_ratio res = ratio_new(K);
    fmpq_mpoly_set_si(res->num, numerator, K->ring);
    fmpq_mpoly_scalar_div_ui(res->num, res->num, denominator, K->ring);
    return res;
}

ds_ratio ds_ratio_of(ds_tower *K, const fmpq_mpoly_t num, const fmpq_mpoly_t den) {
    ds_ratio res = ratio_new(K);
    fmpq_mpoly_set(res->num, num, K->ring);
    if (den)
        fmpq_mpoly_set(res->den, den, K->ring);
    return normalised(K, res);
}

ds_ratio ds_ratio_add(ds_tower *K, ds_ratio x, ds_ratio y) {
    if (!pay_for_product(K, x, y))
        return NULL;
    ds_ratio res = ratio_new(K);
    if (fmpq_mpoly_equal(x->den, y->den, K->ring)) {
        fmpq_mpoly_add(res->num, x->num, y->num, K->ring);
        fmpq_mpoly_set(res->den, x->den, K->ring);
    } else {
        fmpq_mpoly_mul(res->num, x->num, y->den, K->ring);
        fmpq_mpoly_mul(res->den, y->num, x->den, K->ring);
        fmpq_mpoly_add(res->num, res->num, res->den, K->ring);
        fmpq_mpoly_mul(res->den, x->den, y->den, K->ring);
    }
    return normalised(K, res);
}

ds_ratio ds_ratio_mul(ds_tower *K, ds_ratio x, ds_ratio y) {
    if (!pay_for_product(K, x, y))
        return NULL;
    ds_ratio res = ratio_new(K);
    fmpq_mpoly_mul(res->num, x->num, y->num, K->ring);
    fmpq_mpoly_mul(res->den, x->den, y->den, K->ring);
    return normalised(K, res);
}

ds_ratio ds_ratio_neg(ds_tower *K, ds_ratio x) {
    return ds_ratio_mul(K, x, ds_ratio_fraction(K, -1, 1));
}

ds_ratio ds_ratio_sub(ds_tower *K, ds_ratio x, ds_ratio y) {
    return ds_ratio_add(K, x, ds_ratio_neg(K, y));
}

ds_ratio ds_ratio_div(ds_tower *K, ds_ratio x, ds_ratio y) {
    return ds_ratio_mul(K, x, ds_ratio_pow(K, y, -1));
}

ds_ratio ds_ratio_conjugate(ds_tower *K, ds_ratio x, slong k) {
    fmpq_mpoly_t y;
    fmpq_mpoly_init(y, K->ring);
    fmpq_mpoly_set(y, x->num, K->ring);
    ulong all = 0;
    for (slong j = 0; j < y->zpoly->length; j++)
        all |= fmpq_mpoly_get_term_var_exp_ui(y, j, k, K->ring);
    for (slong j = 0; j < y->zpoly->length; j++)
        if (fmpq_mpoly_get_term_var_exp_ui(y, j, k, K->ring) & all & (~all + 1))
            fmpz_neg(y->zpoly->coeffs + j, y->zpoly->coeffs + j);
    fmpq_mpoly_reduce(y, K->ring);
    ds_ratio res = ds_ratio_of(K, y, NULL);
    fmpq_mpoly_clear(y, K->ring);
    return res;
}

/* The last root of even index in x's numerator, or -1. */
static slong last_even_root(ds_tower *K, ds_ratio x) {
    slong k = K->count - 1;
    while (k >= 0 && (K->atoms[k].kind != DS_ATOM_ROOT || K->atoms[k].index % 2 ||
                      fmpq_mpoly_degree_si(x->num, k, K->ring) < 1))
        k--;
    return k;
}

/* 1/p = q/(pq) for the conjugate q, if pq is shorter than p and is seen to have no zero. */
static ds_ratio inverse(ds_tower *K, ds_ratio x) {
    slong k = x->num->zpoly->length > 1 ? last_even_root(K, x) : -1;
    ds_ratio q = k < 0 ? NULL : ds_ratio_conjugate(K, x, k);
    ds_ratio norm = q ? ds_ratio_mul(K, x, q) : NULL;
    if (norm && norm->num->zpoly->length < x->num->zpoly->length && ds_ratio_is_never_zero(K, norm))
        return ds_ratio_mul(K, q, inverse(K, norm));
    return ds_ratio_of(K, x->den, x->num);
}

ds_ratio ds_ratio_pow(ds_tower *K, ds_ratio x, slong n) {
    if (!x || FLINT_ABS(n) > DS_MAX_ATOM_POWER)
        return NULL;
    if (n < 0)
        return ds_ratio_pow(K, inverse(K, x), -n);
    if (n < 2)
        return n ? x : ds_ratio_fraction(K, 1, 1);
    ds_ratio half = ds_ratio_pow(K, x, n / 2), square = ds_ratio_mul(K, half, half);
    return n % 2 ? ds_ratio_mul(K, square, x) : square;
}

int ds_ratio_is_zero(ds_tower *K, ds_ratio x) {
    return x && fmpq_mpoly_is_zero(x->num, K->ring);
}

int ds_ratio_is_multiple(fmpq_t q, ds_tower *K, ds_ratio x, ds_ratio y) {
    if (!x || !y || ds_ratio_is_zero(K, y) || !fmpq_mpoly_equal(x->den, y->den, K->ring))
        return 0;
    /* FLINT holds a polynomial as a rational times a primitive one with a positive lead. */
    fmpq_div(q, x->num->content, y->num->content);
    return fmpq_is_zero(q) || fmpz_mpoly_equal(x->num->zpoly, y->num->zpoly, K->ring->zctx);
}

int ds_ratio_is_rational(fmpq_t q, ds_tower *K, ds_ratio x) {
    return ds_ratio_is_multiple(q, K, x, ds_ratio_fraction(K, 1, 1));
}

ulong ds_ratio_atoms(ds_tower *K, ds_ratio x) {
    int above[DS_MAX_ATOMS], below[DS_MAX_ATOMS];
    fmpq_mpoly_used_vars(above, x->num, K->ring);
    fmpq_mpoly_used_vars(below, x->den, K->ring);
    ulong res = 0;
    for (slong k = 0; k < K->count; k++)
        res |= (ulong)(above[k] || below[k]) << k;
    return res;
}

ds_atom *ds_ratio_atom(ds_tower *K, ds_ratio x) {
    for (slong k = 0; x && fmpq_mpoly_is_one(x->den, K->ring) && k < K->count; k++)
        if (fmpq_mpoly_is_gen(x->num, k, K->ring))
            return K->atoms + k;
    return NULL;
}

int ds_ratio_is_real(ds_tower *K, ds_ratio x) {
    ulong held = ds_ratio_atoms(K, x);
    for (slong k = 0; k < K->count; k++)
        if (held >> k & 1 && K->atoms[k].range == DS_COMPLEX_VALUED)
            return 0;
    return 1;
}

static void node_ball(acb_t res, ds_tower *K, ds_expr x) {
    int boxed = x->op == DS_VAR && x->n < K->dimension;
    acb_set_arb(res, boxed ? K->box + x->n : &x->value);
}

static void call_ball(acb_t res, ds_tower *K, const ds_atom *atom, acb_t arg) {
    acb_t order;
    acb_init(order);
    if (atom->order)
        ds_ratio_ball(order, K, atom->order);
    /* Both are real. */
    arb_zero(acb_imagref(arg));
    arb_zero(acb_imagref(order));
    if (acb_is_finite(order) && ds_tower_pay(K, 1 + atom->func->cost, DS_CONSTANT_PREC))
        ds_func_value(res, atom->func, order, arg, DS_CONSTANT_PREC);
    acb_clear(order);
}

static void function_ball(acb_t res, ds_tower *K, const ds_atom *atom) {
    acb_t arg;
    acb_init(arg);
    ds_ratio_ball(arg, K, atom->arg);
    acb_indeterminate(res);
    if (acb_is_finite(arg) && atom->kind == DS_ATOM_CALL)
        call_ball(res, K, atom, arg);
    else if (acb_is_finite(arg) && atom->kind == DS_ATOM_ROOT)
        acb_root_ui(res, arg, (ulong)atom->index, DS_TOWER_PREC);
    else if (acb_is_finite(arg))
        (atom->kind == DS_ATOM_EXP ? acb_exp : acb_log)(res, arg, DS_TOWER_PREC);
    acb_clear(arg);
}

static acb_srcptr atom_ball(ds_tower *K, ds_atom *atom) {
    if (!atom->has_ball && atom->node)
        node_ball(&atom->ball, K, atom->node);
    else if (!atom->has_ball)
        function_ball(&atom->ball, K, atom);
    atom->has_ball = 1;
    return &atom->ball;
}

static void polynomial_ball(acb_t res, ds_tower *K, const fmpq_mpoly_t p) {
    acb_t term, power;
    acb_init(term);
    acb_init(power);
    acb_zero(res);
    for (slong j = 0; j < p->zpoly->length; j++) {
        ulong exponents[DS_MAX_ATOMS];
        fmpq_mpoly_get_term_exp_ui(exponents, p, j, K->ring);
        acb_set_fmpz(term, p->zpoly->coeffs + j);
        for (slong k = 0; k < K->count; k++)
            if (exponents[k]) {
                acb_pow_ui(power, atom_ball(K, K->atoms + k), exponents[k], DS_TOWER_PREC);
                acb_mul(term, term, power, DS_TOWER_PREC);
            }
        acb_add(res, res, term, DS_TOWER_PREC);
    }
    acb_set_fmpq(term, p->content, DS_TOWER_PREC);
    acb_mul(res, res, term, DS_TOWER_PREC);
    acb_clear(term);
    acb_clear(power);
}

void ds_ratio_ball(acb_t res, ds_tower *K, ds_ratio x) {
    if (!x || !has_low_degree(K, x->num) || !has_low_degree(K, x->den) ||
        !ds_tower_pay(K, 2 * terms_of(x), DS_TOWER_PREC)) {
        acb_indeterminate(res);
        return;
    }
    acb_t den;
    acb_init(den);
    polynomial_ball(res, K, x->num);
    polynomial_ball(den, K, x->den);
    acb_div(res, res, den, DS_TOWER_PREC);
    if (!acb_is_finite(res))
        acb_indeterminate(res);
    acb_clear(den);
}

int ds_ratio_is_never_zero(ds_tower *K, ds_ratio x) {
    acb_t z;
    acb_init(z);
    ds_ratio_ball(z, K, x);
    int res = !acb_contains_zero(z);
    acb_clear(z);
    return res;
}

int ds_ratio_sign(ds_tower *K, ds_ratio x) {
    acb_t z;
    acb_init(z);
    ds_ratio_ball(z, K, x);
    int res = arb_is_positive(acb_realref(z)) - arb_is_negative(acb_realref(z));
    acb_clear(z);
    return res;
}

static int are_equal(ds_tower *K, ds_ratio x, ds_ratio y) {
    return x == y || (x && y && fmpq_mpoly_equal(x->num, y->num, K->ring) &&
                      fmpq_mpoly_equal(x->den, y->den, K->ring));
}

static int is_same_atom(ds_tower *K, const ds_atom *a, const ds_atom *b) {
    if (a->kind != b->kind)
        return 0;
    if (a->kind != DS_ATOM_NODE)
        return a->func == b->func && are_equal(K, a->arg, b->arg) &&
               are_equal(K, a->order, b->order);
    /* The pi of a row's formula is in another pool. */
    return a->node == b->node ||
           (a->node->op == DS_NAMED && b->node->op == DS_NAMED && a->node->n == b->node->n);
}

ds_atom *ds_tower_atom(ds_tower *K, ds_atom shape) {
    if (shape.kind != DS_ATOM_NODE && !shape.arg)
        return NULL;
    for (slong k = 0; k < K->count; k++)
        if (is_same_atom(K, K->atoms + k, &shape))
            return K->atoms + k;
    if (ds_is_past((double)K->count + 1, DS_MAX_ATOMS))
        return NULL;
    ds_atom *res = K->atoms + K->count++;
    *res = shape;
    acb_init(&res->ball);
    return res;
}

ds_ratio ds_atom_ratio(ds_tower *K, const ds_atom *atom) {
    if (!atom)
        return NULL;
    ds_ratio res = ratio_new(K);
    fmpq_mpoly_gen(res->num, atom - K->atoms, K->ring);
    return res;
}

/* In the lexicographic order, this keeps the order of the terms. */
static void inflate_all(ds_tower *K, slong k, slong r) {
    fmpz shift[DS_MAX_ATOMS] = {0}, stride[DS_MAX_ATOMS];
    for (slong j = 0; j < DS_MAX_ATOMS; j++)
        stride[j] = j == k ? r : 1;
    for (ds_ratio x = K->last; x; x = x->earlier)
        if (ds_ratio_atoms(K, x) >> k & 1) {
            ds_tower_pay(K, terms_of(x), 0);
            fmpz_mpoly_inflate(x->num->zpoly, x->num->zpoly, shift, stride, K->ring->zctx);
            fmpz_mpoly_inflate(x->den->zpoly, x->den->zpoly, shift, stride, K->ring->zctx);
        }
}

void ds_atom_refine(ds_tower *K, ds_atom *atom, slong r) {
    if (r == 1)
        return;
    inflate_all(K, atom - K->atoms, r);
    atom->has_ball = 0;
    if (atom->kind == DS_ATOM_ROOT) {
        atom->index *= r;
        return;
    }
    ds_ratio arg = ratio_new(K);
    fmpq_mpoly_scalar_div_si(arg->num, atom->arg->num, r, K->ring);
    fmpq_mpoly_set(arg->den, atom->arg->den, K->ring);
    atom->arg = arg;
}

static void append_factor(ds_ratio_power **list, slong *count, ds_tower *K, const fmpq_mpoly_t base,
                          slong exponent) {
    ds_ratio copy = ratio_new(K);
    fmpq_mpoly_scalar_div_fmpq(copy->num, base, base->content, K->ring);
    *list = ds_grow(*list, count, sizeof **list);
    (*list)[*count - 1] = (ds_ratio_power){copy, exponent};
}

/* p in another ring, which has all the atoms that p holds. res is 0 at first. */
static void move_to_ring(fmpq_mpoly_t res, const fmpq_mpoly_ctx_t to, const fmpq_mpoly_t p,
                         const fmpq_mpoly_ctx_t from) {
    ulong exponents[DS_MAX_ATOMS] = {0};
    for (slong j = 0; j < p->zpoly->length; j++) {
        fmpq_mpoly_get_term_exp_ui(exponents, p, j, from);
        fmpz_mpoly_push_term_fmpz_ui(res->zpoly, p->zpoly->coeffs + j, exponents, to->zctx);
    }
    fmpq_set(res->content, p->content);
}

/* FLINT's time grows with the ring's variables, used or not. So this ring has only the atoms. */
static int append_irreducibles(ds_ratio_power **list, slong *count, ds_tower *K,
                               const fmpq_mpoly_t p, slong sign) {
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t q;
    fmpq_mpoly_factor_t found;
    fmpq_mpoly_ctx_init(ring, K->count, ORD_LEX);
    fmpq_mpoly_init(q, ring);
    fmpq_mpoly_factor_init(found, ring);
    move_to_ring(q, ring, p, K->ring);
    int res = fmpq_mpoly_factor(found, q, ring);
    for (slong j = 0; res && j < found->num; j++) {
        ds_ratio base = ratio_new(K);
        move_to_ring(base->num, K->ring, found->poly + j, ring);
        append_factor(list, count, K, base->num, sign * fmpz_get_si(found->exp + j));
    }
    fmpq_mpoly_factor_clear(found, ring);
    fmpq_mpoly_clear(q, ring);
    fmpq_mpoly_ctx_clear(ring);
    return res;
}

static void append_factors(ds_ratio_power **list, slong *count, ds_tower *K, const fmpq_mpoly_t p,
                           slong sign) {
    if (fmpq_mpoly_is_fmpq(p, K->ring))
        return;
    double terms = (double)p->zpoly->length;
    double degree = has_low_degree(K, p) ? (double)fmpq_mpoly_total_degree_si(p, K->ring) : 1e9;
    if (terms > MAX_FACTORED_TERMS || (terms > 1 && degree > 64) || degree > DS_MAX_ATOM_POWER ||
        !ds_tower_pay(K, 4 * terms * (terms + degree) * degree,
                      FLINT_ABS(fmpz_mpoly_max_bits(p->zpoly))) ||
        !append_irreducibles(list, count, K, p, sign))
        append_factor(list, count, K, p, sign);
}

ds_ratio_power *ds_ratio_factors(slong *count, ds_tower *K, ds_ratio x) {
    ds_ratio_power *res = NULL;
    *count = 0;
    append_factors(&res, count, K, x->num, 1);
    append_factors(&res, count, K, x->den, -1);
    return res;
}
