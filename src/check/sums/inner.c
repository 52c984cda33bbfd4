/* Recursion: a term is taken apart factor by factor, and inner sums come before outer ones. */
#include "check/sums/inner.h"

#include "core/base/meter.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { MAX_SIZE = 2000 };

/* scale own(k) exp(rate k) (k + shift)^power (-1)^(k alternates), for a whole k > -shift. Only
   `own` holds k, and it holds no other variable. */
typedef struct {
    ds_expr scale, own, rate, shift, power;
    int alternates;
} factors;

typedef struct {
    ds_pool *pool;
    ds_expr k, zero, one;
    int separates; /* every part that holds k alone goes into `own` */
} context;

static factors plain(const context *c, ds_expr scale, ds_expr own) {
    return (factors){scale, own, c->zero, NULL, c->zero, 0};
}

static factors times(const context *c, factors x, factors y) {
    ds_pool *pool = c->pool;
    if (x.shift && y.shift && x.shift != y.shift)
        return plain(c, ds_give_up(pool), c->one);
    return (factors){ds_mul(pool, x.scale, y.scale), ds_mul(pool, x.own, y.own),
                     ds_add(pool, x.rate, y.rate),   x.shift ? x.shift : y.shift,
                     ds_add(pool, x.power, y.power), x.alternates ^ y.alternates};
}

static ds_expr scaled(const context *c, ds_expr x, ds_expr p) {
    return x == c->zero ? x : ds_mul(c->pool, x, p);
}

/* Unless p is an integer, the result is defined only if the scale and `own` are positive. */
static factors raised(const context *c, factors x, ds_expr p) {
    if (x.alternates && !(ds_is_integer(p) && fmpz_is_odd(&p->rational.num)))
        return plain(c, ds_give_up(c->pool), c->one);
    x.scale = ds_pow(c->pool, x.scale, p);
    x.own = x.own == c->one ? x.own : ds_pow(c->pool, x.own, p);
    x.rate = scaled(c, x.rate, p);
    x.power = scaled(c, x.power, p);
    return x;
}

static int holds_k(const context *c, ds_expr x) {
    return (x->variables & c->k->variables) != 0;
}

static factors factors_of(const context *c, ds_expr x);

static factors of_exponential(const context *c, ds_expr y) {
    ds_expr slope = ds_slope_in(c->pool, y, c->k);
    if (slope) {
        factors res = plain(c, ds_exp(c->pool, ds_exchange(c->pool, y, c->k, c->zero)), c->one);
        res.rate = slope;
        return res;
    }
    if (y->op == DS_MUL && !holds_k(c, y->kid[0]) && y->kid[1]->func == &ds_elementary[DS_LOG])
        return raised(c, factors_of(c, y->kid[1]->kid[0]), y->kid[0]);
    return plain(c, ds_give_up(c->pool), c->one);
}

static factors by_form(const context *c, ds_expr x) {
    ds_pool *pool = c->pool;
    ds_expr a = x->kid[0], slope = ds_slope_in(pool, x, c->k), minus = ds_integer(pool, -1);
    if (x->op == DS_MUL || x->op == DS_DIV) {
        factors b = factors_of(c, x->kid[1]);
        return times(c, factors_of(c, a), x->op == DS_MUL ? b : raised(c, b, minus));
    }
    if (x->op == DS_NEG)
        return times(c, plain(c, minus, c->one), factors_of(c, a));
    if (slope)
        return (factors){slope,   c->one,
                         c->zero, ds_div(pool, ds_exchange(pool, x, c->k, c->zero), slope),
                         c->one,  0};
    if (x->op == DS_POWI || x->op == DS_POW)
        return raised(c, factors_of(c, a), x->op == DS_POW ? x->kid[1] : ds_integer(pool, x->n));
    if (x->func == &ds_elementary[DS_EXP])
        return of_exponential(c, a);
    /* cos(pi k + b) = (-1)^k cos(b) */
    if (x->func == &ds_elementary[DS_COS] && ds_slope_in(pool, a, c->k) == ds_pi(pool))
        return (factors){ds_exchange(pool, x, c->k, c->zero), c->one, c->zero, NULL, c->zero, 1};
    return plain(c, ds_give_up(pool), c->one);
}

static factors factors_of(const context *c, ds_expr x) {
    if (!holds_k(c, x))
        return plain(c, x, c->one);
    return c->separates && x->variables == c->k->variables ? plain(c, c->one, x) : by_form(c, x);
}

static ds_expr formula(const context *c, const char *text, factors f, ds_expr x, ds_expr y) {
    ds_binding names[] = {{"s", ds_neg(c->pool, f.power)}, {"r", f.rate}, {"x", x}, {"y", y}, {0}};
    return ds_formula(c->pool, text, names);
}

/* Hurwitz's function Z, for which Z(x) - Z(x + 1) = x^(-s). */
static ds_expr hurwitz(const context *c, factors f, ds_expr x) {
    return formula(c,
                   "when(null(s-1),-digamma(x),constant(s),hurwitz(s,x),"
                   "zeta(s)-sum(j,1,x-1,j^(-s)))",
                   f, x, NULL);
}

/* A function T with T(k) - T(k + 1) = the term over its scale. For a product, their quotient. */
static ds_expr primitive(const context *c, factors f, ds_expr k, int is_product) {
    ds_expr x = f.shift ? ds_add(c->pool, k, f.shift) : c->one;
    if (is_product)
        return formula(c, "gamma(x)^s*exp(r*y*(1-y)/2)", f, x, k);
    if (f.rate != c->zero)
        return formula(c, f.alternates ? "cos(pi*x)*exp(r*x)/(1+exp(r))" : "-exp(r*x)/expm1(r)", f,
                       k, NULL);
    if (!f.alternates)
        return f.shift ? hurwitz(c, f, x) : ds_neg(c->pool, k);
    ds_expr halves = ds_sub(c->pool, hurwitz(c, f, formula(c, "x/2", f, x, NULL)),
                            hurwitz(c, f, formula(c, "(x+1)/2", f, x, NULL)));
    return formula(c, f.shift ? "cos(pi*x)*y/2^s" : "cos(pi*x)/2", f, k, halves);
}

/* x, defined only where y is positive. */
static ds_expr provided(const context *c, ds_expr x, ds_expr y) {
    return formula(c, "x+0*y^(-1/2)", plain(c, x, x), x, y);
}

static ds_expr closed_form(const context *c, ds_bound b, factors f) {
    ds_pool *pool = c->pool;
    int is_product = b.kind == DS_PRODUCT;
    if (!b.end[0] || ds_gave_up(f.scale) ||
        (is_product ? f.alternates || !b.end[1] : f.shift && f.rate != c->zero))
        return ds_give_up(pool);
    ds_expr res = primitive(c, f, b.end[0], is_product);
    /* A polynomial needs no sign. */
    if (f.shift && (is_product || !ds_is_integer(f.power) || !ds_is_smooth(b.f)))
        res = provided(c, res, ds_add(pool, b.end[0], f.shift));
    if (!b.end[1])
        return ds_mul(pool, f.scale,
                      provided(c, res,
                               formula(c,
                                       f.rate != c->zero ? "-r"
                                       : f.alternates    ? "s"
                                                         : "s-1",
                                       f, NULL, NULL)));
    ds_expr stop = ds_add(pool, b.end[1], c->one), count = ds_sub(pool, stop, b.end[0]);
    res = (is_product ? ds_div : ds_sub)(pool, res, primitive(c, f, stop, is_product));
    return provided(c, ds_mul(pool, is_product ? ds_pow(pool, f.scale, count) : f.scale, res),
                    ds_add(pool, count, c->one));
}

/* A sum whose term is a function of k times one of the other variables. */
static ds_expr separated(context c, ds_bound b) {
    c.separates = 1;
    factors f = factors_of(&c, b.f);
    if (b.kind != DS_SUM || ds_gave_up(f.scale) || f.shift)
        return ds_give_up(c.pool);
    b.f = formula(&c, f.alternates ? "y*exp(r*x)*cos(pi*x)" : "y*exp(r*x)", f, c.k, f.own);
    ds_expr own = ds_bind(c.pool, b, c.k);
    return own->variables ? ds_give_up(c.pool) : ds_mul(c.pool, f.scale, own);
}

static ds_expr of_range(const context *c, ds_bound b) {
    ds_expr x = b.f, res = closed_form(c, b, factors_of(c, x));
    res = ds_gave_up(res) ? separated(*c, b) : res;
    if (!ds_gave_up(res))
        return res;
    if (b.kind == DS_SUM ? x->op != DS_ADD && x->op != DS_SUB : x->op != DS_MUL && x->op != DS_DIV)
        return res;
    ds_expr kids[DS_KIDS] = {NULL};
    for (int i = 0; i < 2; i++)
        kids[i] = of_range(c, (ds_bound){b.kind, x->kid[i], {b.end[0], b.end[1]}});
    return ds_rebuild(c->pool, x, kids);
}

static ds_expr without_binders(ds_pool *pool, ds_expr x, int fresh) {
    if (x->constant || !x->binders || ds_is_past(x->size, MAX_SIZE))
        return x;
    if (x->op == DS_BINDER) {
        if (x->n == DS_INTEGRAL)
            return x;
        context c = {pool, ds_variable(pool, fresh), ds_integer(pool, 0), ds_integer(pool, 1), 0};
        ds_bound b = ds_binder_open(pool, x, c.k);
        b.f = without_binders(pool, b.f, fresh + 1);
        ds_expr res = ds_is_past(b.f->size, MAX_SIZE) ? ds_give_up(pool) : of_range(&c, b);
        return ds_gave_up(res) ? x : res;
    }
    ds_expr kids[DS_KIDS];
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? without_binders(pool, x->kid[i], fresh) : x->kid[i];
    return ds_rebuild(pool, x, kids);
}

ds_expr ds_without_binders(ds_pool *pool, ds_expr x) {
    return x->variables > 1 ? x : without_binders(pool, x, 1);
}
