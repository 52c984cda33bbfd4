#include "core/asymptotics/monomial.h"

#include <string.h>

#include "core/asymptotics/guess.h"

/* The first spelling that was met of a constant, so that equal monomials are seen to be equal. */
static ds_expr usual_spelling(ds_expansion *e, ds_expr x) {
    if (!e->deep || x->op == DS_RATIONAL || !ds_is_defined(x))
        return x;
    for (const ds_expr *known = e->powers; known < e->powers + e->power_count; known++)
        if (*known == x || (arb_overlaps(&x->value, &(*known)->value) &&
                            ds_equals_si(ds_sub(e->pool, x, *known), 0)))
            return *known;
    if (e->power_count < DS_MAX_POWERS)
        e->powers[e->power_count++] = x;
    return x;
}

ds_monomial ds_monomial_new(ds_expansion *e, ds_factor *factors, slong len) {
    ulong hash = 0;
    size_t bytes = (size_t)len * sizeof *factors;
    for (slong i = 0; i < len; i++)
        factors[i].power = usual_spelling(e, factors[i].power);
    for (slong i = 0; i < len; i++)
        hash = hash * 1009 + (ulong)factors[i].power->id * 31 +
               (factors[i].base ? (ulong)factors[i].base->id : 0);
    struct ds_monomial_struct **bucket = e->buckets + hash % DS_BUCKETS, *m = *bucket;
    for (; m; m = m->next)
        if (m->len == len && (len == 0 || memcmp(m->factors, factors, bytes) == 0))
            return m;
    m = ds_expansion_alloc(e, 1, sizeof *m);
    *m = (struct ds_monomial_struct){e->monomials++, len,
                                     ds_expansion_alloc(e, len, sizeof *factors), NULL, *bucket};
    if (len > 0)
        memcpy(m->factors, factors, bytes);
    return *bucket = m;
}

/* Positive if factor i of x comes before factor j of y, and 0 if they have the same base. */
static int precedes(ds_expansion *e, ds_monomial x, slong i, ds_monomial y, slong j) {
    if (i == x->len || j == y->len)
        return i == x->len ? -1 : 1;
    ds_monomial a = x->factors[i].base, b = y->factors[j].base;
    return a && b ? ds_monomial_compare(e, a, b) : (a != NULL) - (b != NULL);
}

/* x as k times the result, for a constant k. */
static ds_expr without_multiple(ds_pool *pool, ds_expr *k, ds_expr x) {
    for (*k = ds_integer(pool, 1); x->op == DS_MUL && ds_is_defined(x->kid[1]); x = x->kid[0])
        *k = ds_mul(pool, *k, x->kid[1]);
    return x;
}

/* x + sign y. Multiples of one power that varies stay multiples of it, so that they can cancel. */
static ds_expr add_powers(ds_expansion *e, ds_expr x, ds_expr y, int sign) {
    ds_expr (*add)(ds_pool *, ds_expr, ds_expr) = sign > 0 ? ds_add : ds_sub;
    ds_expr j = ds_integer(e->pool, 0), k = j;
    if (sign < 0 && x == y)
        return j;
    ds_expr common = e->deep && !y->constant ? without_multiple(e->pool, &k, y) : NULL;
    if (!common || (x != j && without_multiple(e->pool, &j, x) != common))
        return add(e->pool, x, y);
    k = add(e->pool, j, k);
    return ds_equals_si(k, 0) ? k : ds_mul(e->pool, common, k);
}

/* The next factor of x y^sign, whose power may be 0. */
static ds_factor merge_next(ds_expansion *e, ds_monomial x, slong *i, ds_monomial y, slong *j,
                            int sign) {
    int order = precedes(e, x, *i, y, *j);
    ds_factor res =
        order >= 0 ? x->factors[(*i)++] : (ds_factor){y->factors[*j].base, ds_integer(e->pool, 0)};
    if (order <= 0)
        res.power = add_powers(e, res.power, y->factors[(*j)++].power, sign);
    return res;
}

static ds_monomial merge(ds_expansion *e, ds_monomial x, ds_monomial y, int sign) {
    if (y->len == 0)
        return x;
    ds_factor *factors = flint_malloc((size_t)(x->len + y->len) * sizeof *factors);
    slong len = 0;
    for (slong i = 0, j = 0; i < x->len || j < y->len;) {
        factors[len] = merge_next(e, x, &i, y, &j, sign);
        len += !ds_equals_si(factors[len].power, 0);
    }
    ds_monomial res = ds_monomial_new(e, factors, len);
    flint_free(factors);
    return res;
}

ds_monomial ds_monomial_mul(ds_expansion *e, ds_monomial x, ds_monomial y) {
    return x->len == 0 ? y : merge(e, x, y, 1);
}

ds_monomial ds_monomial_div(ds_expansion *e, ds_monomial x, ds_monomial y) {
    return merge(e, x, y, -1);
}

ds_monomial ds_monomial_pow(ds_expansion *e, ds_monomial x, ds_expr exponent) {
    if (x->len == 0 || ds_equals_si(exponent, 0))
        return e->one;
    ds_factor *factors = ds_expansion_alloc(e, x->len, sizeof *factors);
    for (slong i = 0; i < x->len; i++)
        factors[i] =
            (ds_factor){x->factors[i].base, ds_mul(e->pool, x->factors[i].power, exponent)};
    return ds_monomial_new(e, factors, x->len);
}

int ds_monomial_compare(ds_expansion *e, ds_monomial x, ds_monomial y) {
    if (x == y)
        return 0;
    e->work++;
    for (slong i = 0, j = 0; i < x->len || j < y->len;) {
        int sign = ds_guess_sign(merge_next(e, x, &i, y, &j, -1).power);
        if (sign != 0)
            return sign;
    }
    return x->id > y->id ? 1 : -1;
}

/* log l = l^(1/8) times a bounded coefficient */
ds_term ds_factor_log(ds_expansion *e, ds_factor factor) {
    if (factor.base)
        return (ds_term){factor.base, factor.power};
    ds_expr bounded = ds_make(e->pool, (ds_node){.op = DS_LOGOVER, .n = e->direction});
    return (ds_term){ds_monomial_pow(e, e->l, ds_fraction(e->pool, 1, 8)),
                     ds_mul(e->pool, factor.power, bounded)};
}

/* exp(b (c + the other exponents over b)) for the largest base b: bounded on a tail if c < 0. */
static ds_expr tail_node(ds_expansion *e, ds_monomial x) {
    ds_monomial base = x->factors[0].base;
    ds_expr bracket = x->factors[0].power;
    for (slong i = 1; i < x->len; i++) {
        ds_term term = ds_factor_log(e, x->factors[i]);
        ds_expr ratio = ds_monomial_node(e, ds_monomial_div(e, term.monomial, base));
        bracket = ds_add(e->pool, bracket, ds_mul(e->pool, term.coefficient, ratio));
    }
    ds_expr small = ds_monomial_node(e, ds_monomial_div(e, e->one, base));
    return ds_make(e->pool, (ds_node){.op = DS_DECAY, .kid = {small, bracket}});
}

static ds_expr build_node(ds_expansion *e, ds_monomial x) {
    ds_pool *pool = e->pool;
    ds_expr zero = ds_integer(pool, 0), p = zero, q = zero, exponent = zero;
    for (slong i = 0; i < x->len; i++) {
        ds_factor f = x->factors[i];
        if (!f.base)
            q = ds_add(pool, q, f.power);
        else if (f.base == e->l && f.power->constant)
            p = ds_add(pool, p, f.power);
        else
            exponent = ds_add(pool, exponent, ds_mul(pool, f.power, ds_monomial_node(e, f.base)));
    }
    ds_expr res = ds_integer(pool, 1);
    if (e->small && p != zero)
        res = ds_pow(pool, e->small, ds_neg(pool, p));
    else if (p != zero || q != zero)
        res = ds_make(pool, (ds_node){.op = DS_POWLOG, .kid = {p, q}, .n = e->direction});
    if (exponent == zero)
        return res;
    res = ds_mul(pool, res, ds_exp(pool, exponent));
    return ds_make(pool, (ds_node){.op = DS_EITHER, .kid = {res, tail_node(e, x)}});
}

ds_expr ds_monomial_node(ds_expansion *e, ds_monomial x) {
    if (!x->node)
        ((struct ds_monomial_struct *)x)->node = build_node(e, x);
    return x->node;
}
