/* Recursion: a term is taken apart factor by factor. */
#include "check/sums/factors.h"

#include "core/expr/formula.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

static ds_factors plain(const ds_index *c, ds_expr scale) {
    return (ds_factors){scale, ds_integer(c->pool, 1), ds_integer(c->pool, 0), .count = 0};
}

static ds_factors failure(const ds_index *c) {
    return plain(c, ds_give_up(c->pool));
}

static ds_factors times(const ds_index *c, ds_factors x, ds_factors y) {
    for (int j = 0; j < y.count; j++) {
        int i = 0;
        while (i < x.count && x.shift[i] != y.shift[j])
            i++;
        if (i == DS_MAX_SHIFTS)
            return failure(c);
        x.power[i] = i < x.count ? ds_add(c->pool, x.power[i], y.power[j]) : y.power[j];
        x.shift[i] = y.shift[j];
        x.count += i == x.count;
    }
    x.scale = ds_mul(c->pool, x.scale, y.scale);
    x.own = ds_mul(c->pool, x.own, y.own);
    x.rate = ds_add(c->pool, x.rate, y.rate);
    x.alternates ^= y.alternates;
    return x;
}

/* Unless p is an integer, the result is defined only if the scale and `own` are positive. */
static ds_factors raised(const ds_index *c, ds_factors x, ds_expr p) {
    if (x.alternates && !(ds_is_integer(p) && fmpz_is_odd(&p->rational.num)))
        return failure(c);
    x.scale = ds_pow(c->pool, x.scale, p);
    x.own = ds_equals_si(x.own, 1) ? x.own : ds_pow(c->pool, x.own, p);
    x.rate = ds_equals_si(x.rate, 0) ? x.rate : ds_mul(c->pool, x.rate, p);
    for (int i = 0; i < x.count; i++)
        x.power[i] = ds_mul(c->pool, x.power[i], p);
    return x;
}

static int holds_k(const ds_index *c, ds_expr x) {
    return (x->variables & c->k->variables) != 0;
}

static ds_factors at_zero(const ds_index *c, ds_expr x) {
    return plain(c, ds_exchange(c->pool, x, c->k, ds_integer(c->pool, 0)));
}

/* The factors of the base x of a power p. A negative one turns a bound round. */
static ds_factors of_base(ds_index c, ds_expr x, ds_expr p) {
    c.side *= p->constant ? arb_is_positive(&p->value) - arb_is_negative(&p->value) : 0;
    return ds_factors_of(&c, x);
}

static ds_factors of_power(const ds_index *c, ds_expr x, ds_expr p) {
    return raised(c, of_base(*c, x, p), p);
}

/* exp(p log x) needs a positive x, even if p is an integer. */
static ds_factors of_logarithm(const ds_index *c, ds_expr x, ds_expr p) {
    ds_factors f = of_base(*c, x, p);
    const char *text = "x+0*x^(-1/2)";
    f.scale = ds_formula(c->pool, text, (ds_binding[]){{"x", f.scale}, {0}});
    f.own = ds_formula(c->pool, text, (ds_binding[]){{"x", f.own}, {0}});
    return f.alternates ? failure(c) : raised(c, f, p);
}

/* For positive numbers, (a b c d)^(1/2) <= a b + c d <= (a + c) (b + d). */
static ds_factors of_sum(const ds_index *c, ds_expr x) {
    ds_factors a = ds_factors_of(c, x->kid[0]), b = ds_factors_of(c, x->kid[1]);
    if (a.alternates || b.alternates || !ds_equals_si(a.rate, 0) || !ds_equals_si(b.rate, 0))
        return failure(c);
    const char *text = c->side > 0 ? "x+y+0*x^(-1/2)*y^(-1/2)" : "x^(1/2)*y^(1/2)+0/(x*y)";
    a.scale = ds_formula(c->pool, text, (ds_binding[]){{"x", a.scale}, {"y", b.scale}, {0}});
    a.own = ds_formula(c->pool, text, (ds_binding[]){{"x", a.own}, {"y", b.own}, {0}});
    return a;
}

static ds_factors of_exponential(const ds_index *c, ds_expr x) {
    ds_expr y = x->kid[0], slope = ds_slope_in(c->pool, y, c->k);
    if (slope) {
        ds_factors res = at_zero(c, x);
        res.rate = slope;
        return res;
    }
    if (y->op == DS_MUL && !holds_k(c, y->kid[0]) && y->kid[1]->func == &ds_elementary[DS_LOG])
        return of_logarithm(c, y->kid[1]->kid[0], y->kid[0]);
    return failure(c);
}

static ds_factors of_linear(const ds_index *c, ds_expr x) {
    ds_expr y = c->base ? ds_exchange(c->pool, x, c->base, c->spare) : x;
    ds_expr slope = holds_k(c, y) ? NULL : ds_slope_in(c->pool, y, c->spare);
    if (!slope)
        return failure(c);
    ds_factors res = plain(c, slope);
    res.shift[0] = ds_div(c->pool, at_zero(c, x).scale, slope);
    res.power[0] = ds_integer(c->pool, 1);
    res.count = 1;
    return res;
}

static ds_factors by_form(const ds_index *c, ds_expr x) {
    ds_expr a = x->kid[0], minus = ds_integer(c->pool, -1);
    if (x->op == DS_MUL || x->op == DS_DIV)
        return times(c, ds_factors_of(c, a),
                     x->op == DS_MUL ? ds_factors_of(c, x->kid[1]) : of_power(c, x->kid[1], minus));
    if (x->op == DS_ADD && c->side)
        return of_sum(c, x);
    if (x->op == DS_NEG)
        return times(c, plain(c, minus), ds_factors_of(c, a));
    if ((x->op == DS_POWI || x->op == DS_POW) && x != c->base)
        return of_power(c, a, x->op == DS_POW ? x->kid[1] : ds_integer(c->pool, x->n));
    if (x->func == &ds_elementary[DS_EXP])
        return of_exponential(c, x);
    if (x->func != &ds_elementary[DS_COS] || ds_slope_in(c->pool, a, c->k) != ds_pi(c->pool))
        return of_linear(c, x);
    /* cos(pi k + b) = (-1)^k cos(b) */
    ds_factors res = at_zero(c, x);
    res.alternates = 1;
    return res;
}

ds_factors ds_factors_of(const ds_index *c, ds_expr x) {
    if (!holds_k(c, x))
        return plain(c, x);
    if (c->base || x->variables != c->k->variables)
        return by_form(c, x);
    ds_factors res = plain(c, ds_integer(c->pool, 1));
    res.own = x;
    return res;
}
