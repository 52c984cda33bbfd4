/* Recursion: inner sums come before outer ones, and partial fractions are split off one by one. */
#include "check/sums/inner.h"

#include "check/sums/factors.h"
#include "core/base/meter.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/formula.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum { MAX_SIZE = 2000, MAX_STEPS = 10, MAX_LATTICE_POWER = 6 };

static ds_expr formula(const ds_index *c, const char *text, ds_expr x, ds_expr y, ds_expr s) {
    return ds_formula(c->pool, text, (ds_binding[]){{"x", x}, {"y", y}, {"s", s}, {0}});
}

/* x, defined only where y is positive. */
static ds_expr provided(const ds_index *c, ds_expr x, ds_expr y) {
    return formula(c, "x+0*y^(-1/2)", x, y, NULL);
}

static int sign_if_integer(ds_expr x) {
    return ds_is_integer(x) ? fmpz_sgn(&x->rational.num) : 0;
}

/* Hurwitz's function Z, for which Z(x) - Z(x + 1) = x^(-s). */
static ds_expr hurwitz(const ds_index *c, ds_expr s, ds_expr x) {
    return formula(c,
                   "when(null(s-1),-digamma(x),constant(s),hurwitz(s,x),"
                   "zeta(s)-sum(j,1,x-1,j^(-s)))",
                   x, NULL, s);
}

/* The sum of (k + a)^(-s) from k on, or one that differs from it by a constant. */
static ds_expr power_tail(const ds_index *c, int alternates, ds_expr a, ds_expr s, ds_expr k) {
    ds_expr x = ds_add(c->pool, k, a);
    if (!alternates)
        return hurwitz(c, s, x);
    ds_expr halves = ds_sub(c->pool, hurwitz(c, s, formula(c, "x/2", x, NULL, NULL)),
                            hurwitz(c, s, formula(c, "(x+1)/2", x, NULL, NULL)));
    return formula(c, "cos(pi*x)*y/2^s", k, halves, s);
}

/* The sum of (k^2 + a)^(-s) from 1 on: for s = 1 by residues, and then by derivatives in a. */
static ds_expr lattice_row(const ds_index *c, int alternates, ds_expr a, ds_expr s) {
    if (ds_equals_si(a, 0))
        return power_tail(c, alternates, a, ds_add(c->pool, s, s), ds_integer(c->pool, 1));
    if (sign_if_integer(s) <= 0 || fmpq_cmp_si(&s->rational, MAX_LATTICE_POWER) > 0)
        return ds_give_up(c->pool);
    ds_expr res = formula(c,
                          alternates ? "(pi*x^(1/2)/sinh(pi*x^(1/2))-1)/(2*x)"
                                     : "(pi*x^(1/2)*(1+2/expm1(2*pi*x^(1/2)))-1)/(2*x)",
                          c->spare, NULL, NULL);
    for (slong j = 1; fmpq_cmp_si(&s->rational, j) > 0; j++)
        res = ds_div(c->pool, ds_derivative(c->pool, res, c->spare), ds_integer(c->pool, -j));
    return ds_exchange(c->pool, res, c->spare, a);
}

static ds_factors with_power(const ds_index *c, ds_factors f, int i, slong change) {
    f.power[i] = ds_add(c->pool, f.power[i], ds_integer(c->pool, change));
    return f;
}

/* The same for all the powers of f, by (base + a) - (base + b) = a - b. Numerators go first. */
static ds_expr tail(const ds_index *c, ds_factors f, ds_expr k, int steps) {
    int i = -1, j = -1;
    for (int n = 0; n < f.count; n++)
        if (!ds_equals_si(f.power[n], 0) &&
            (i < 0 || (sign_if_integer(f.power[n]) > 0 && sign_if_integer(f.power[i]) <= 0)))
            i = n;
    for (int n = 0; n < f.count; n++)
        j = n != i && !ds_equals_si(f.power[n], 0) ? n : j;
    if (i < 0)
        return formula(c, f.alternates ? "cos(pi*x)/2" : "-x", k, NULL, NULL);
    if (j < 0)
        return c->base == c->k
                   ? power_tail(c, f.alternates, f.shift[i], ds_neg(c->pool, f.power[i]), k)
                   : lattice_row(c, f.alternates, f.shift[i], ds_neg(c->pool, f.power[i]));
    int sign = sign_if_integer(f.power[i]);
    if (steps == MAX_STEPS || sign == 0 || (sign < 0 && sign_if_integer(f.power[j]) == 0))
        return ds_give_up(c->pool);
    ds_factors g = sign > 0 ? with_power(c, f, i, -1) : f;
    return formula(c, sign > 0 ? "x+s*y" : "(y-x)/s", tail(c, with_power(c, g, j, 1), k, steps + 1),
                   tail(c, with_power(c, g, i, sign < 0), k, steps + 1),
                   ds_sub(c->pool, f.shift[i], f.shift[j]));
}

/* A function T with T(k) - T(k + 1) = the term over its scale. For a product, their quotient. */
static ds_expr primitive(const ds_index *c, ds_factors f, ds_expr k, int is_product) {
    if (!is_product && ds_equals_si(f.rate, 0))
        return tail(c, f, k, 0);
    if (!is_product)
        return formula(c, f.alternates ? "cos(pi*x)*exp(s*x)/(1+exp(s))" : "-exp(s*x)/expm1(s)", k,
                       NULL, f.rate);
    ds_expr res = formula(c, "exp(s*x*(1-x)/2)", k, NULL, f.rate);
    for (int i = 0; i < f.count; i++)
        res = formula(c, "y*gamma(x)^(-s)", ds_add(c->pool, k, f.shift[i]), res, f.power[i]);
    return res;
}

/* The sum from k on, defined only where it converges. */
static ds_expr whole_tail(const ds_index *c, ds_factors f, ds_expr k) {
    ds_expr margin =
        ds_equals_si(f.rate, 0) ? ds_integer(c->pool, f.alternates - 1) : ds_neg(c->pool, f.rate);
    for (int i = 0; i < f.count; i++)
        margin = formula(c, c->base == c->k ? "x-s" : "x-2*s", margin, NULL, f.power[i]);
    return ds_mul(c->pool, f.scale, provided(c, primitive(c, f, k, 0), margin));
}

static ds_expr whole_range(const ds_index *c, ds_factors f, ds_bound b) {
    int is_product = b.kind == DS_PRODUCT;
    ds_expr one = ds_integer(c->pool, 1), stop = ds_add(c->pool, b.end[1], one),
            count = ds_sub(c->pool, stop, b.end[0]);
    ds_expr res = formula(c, is_product ? "x/y" : "x-y", primitive(c, f, b.end[0], is_product),
                          primitive(c, f, stop, is_product), NULL);
    return provided(c, ds_mul(c->pool, is_product ? ds_pow(c->pool, f.scale, count) : f.scale, res),
                    ds_add(c->pool, count, one));
}

static ds_expr closed_form(const ds_index *c, ds_bound b) {
    ds_factors f = ds_factors_of(c, b.f);
    int is_product = b.kind == DS_PRODUCT;
    if (!b.end[0] || ds_gave_up(f.scale) ||
        (is_product ? f.alternates || !b.end[1] : f.count && !ds_equals_si(f.rate, 0)))
        return ds_give_up(c->pool);
    ds_expr res = b.end[1] ? whole_range(c, f, b) : whole_tail(c, f, b.end[0]);
    /* A polynomial needs no sign. */
    for (int i = 0; i < f.count; i++)
        if (is_product || sign_if_integer(f.power[i]) <= 0 || !ds_is_smooth(b.f))
            res = provided(c, res, ds_add(c->pool, b.end[0], f.shift[i]));
    return res;
}

/* A term in k^2 is the same at -k. The terms between 1 and the finite end are taken as they are. */
static ds_expr in_squares(ds_index c, ds_bound b) {
    ds_pool *pool = c.pool;
    c.base = ds_powi(pool, c.k, 2);
    ds_factors f = ds_factors_of(&c, b.f);
    ds_expr one = ds_integer(pool, 1), first = b.end[1] ? ds_neg(pool, b.end[1]) : b.end[0];
    if (!b.end[0] == !b.end[1] || !ds_is_integer(first) || ds_gave_up(f.scale) ||
        !ds_equals_si(f.rate, 0))
        return ds_give_up(pool);
    ds_expr res = whole_tail(&c, f, one);
    for (int i = 0; i < f.count; i++)
        res = provided(&c, res, ds_add(pool, f.shift[i], one));
    return formula(
        &c, "s+x-y", ds_bind(pool, (ds_bound){DS_SUM, b.f, {first, ds_integer(pool, 0)}}, c.k),
        ds_bind(pool, (ds_bound){DS_SUM, b.f, {one, ds_sub(pool, first, one)}}, c.k), res);
}

/* The term over its scale, which must be a function of k alone. */
static ds_expr own_part(const ds_index *c, ds_factors f) {
    const char *text = f.alternates ? "y*exp(s*x)*cos(pi*x)" : "y*exp(s*x)";
    return f.rate->constant && !ds_gave_up(f.scale) ? formula(c, text, c->k, f.own, f.rate)
                                                    : ds_give_up(c->pool);
}

static ds_expr separated(ds_index c, ds_bound b) {
    c.base = NULL;
    ds_factors f = ds_factors_of(&c, b.f);
    b.f = own_part(&c, f);
    if (ds_gave_up(b.f) || (b.end[0] && !b.end[0]->constant) || (b.end[1] && !b.end[1]->constant))
        return ds_give_up(c.pool);
    return ds_mul(c.pool, f.scale, ds_bind(c.pool, b, c.k));
}

/* The factors that give a product its closed form are positive if their scale is. */
static ds_expr of_logarithms(const ds_index *c, ds_bound b) {
    if (b.f->func != &ds_elementary[DS_LOG])
        return ds_give_up(c->pool);
    b = (ds_bound){DS_PRODUCT, b.f->kid[0], {b.end[0], b.end[1]}};
    return provided(c, ds_log(c->pool, closed_form(c, b)), ds_factors_of(c, b.f).scale);
}

static ds_expr of_range(const ds_index *c, ds_bound b) {
    ds_expr x = b.f, res = closed_form(c, b);
    if (b.kind == DS_SUM) {
        res = ds_gave_up(res) ? separated(*c, b) : res;
        res = ds_gave_up(res) ? in_squares(*c, b) : res;
        res = ds_gave_up(res) ? of_logarithms(c, b) : res;
    }
    if (!ds_gave_up(res) || (b.kind == DS_SUM ? x->op != DS_ADD && x->op != DS_SUB
                                              : x->op != DS_MUL && x->op != DS_DIV))
        return res;
    ds_expr kids[DS_KIDS] = {NULL};
    for (int i = 0; i < 2; i++)
        kids[i] = of_range(c, (ds_bound){b.kind, x->kid[i], {b.end[0], b.end[1]}});
    return ds_rebuild(c->pool, x, kids);
}

/* Factors that bound x in size for k >= first. A rate that varies must stay below -1/16. */
static ds_factors majorant(ds_index c, ds_expr x, ds_expr first) {
    c = (ds_index){c.pool, c.k, c.spare, NULL, 1};
    ds_factors f = ds_factors_of(&c, x);
    if (!f.rate->constant) {
        f.scale = formula(&c, "y*exp((s+1/16)*x)+0*(-s-1/16)^(-1/2)", first, f.scale, f.rate);
        f.rate = ds_fraction(c.pool, -1, 16);
    }
    return f;
}

/* With j = k - A + 1, Cauchy's inequality bounds the sum of |g| over n terms by C^(1/2) times that
   of j^(2p) to the power 1/2, where C is the sum of all (g/j^p)^2. A product is exp of a sum. */
static ds_expr bounded(const ds_index *c, ds_bound b, ds_expr unknown) {
    if (!b.end[0] || !b.end[0]->constant)
        return ds_give_up(c->pool);
    ds_factors f = majorant(*c, b.kind == DS_SUM ? b.f : ds_log(c->pool, b.f), b.end[0]);
    ds_expr g = own_part(c, f);
    /* The first bound does not hold the upper end, which must have a value all the same. */
    f.scale = b.end[1] ? formula(c, "s+0*x", b.end[1], NULL, f.scale) : f.scale;
    const char *squares[] = {"(s*(x-y+1))^2", "(s/(x-y+1)^4)^2"},
               *sizes[] = {"1+s", "(1+s)*(x-y+1)^5"};
    for (int i = 0; i < (b.end[1] ? 2 : 1) && !ds_gave_up(g); i++) {
        ds_bound all = {DS_SUM, formula(c, squares[i], c->k, b.end[0], g), {b.end[0], NULL}};
        ds_expr C = ds_bind(c->pool, all, c->k);
        if (ds_is_defined(C))
            return formula(c, b.kind == DS_SUM ? "s*x*(2*y-1)" : "exp(s*x*(2*y-1))",
                           formula(c, sizes[i], b.end[1], b.end[0], C), unknown, f.scale);
    }
    return ds_give_up(c->pool);
}

static ds_expr without_binders(ds_pool *pool, ds_expr x, int fresh, int roughly) {
    if (x->constant || !x->binders || ds_is_past(x->size, MAX_SIZE))
        return x;
    if (x->op == DS_BINDER) {
        if (x->n == DS_INTEGRAL)
            return x;
        ds_expr k = ds_variable(pool, fresh);
        ds_index c = {pool, k, ds_variable(pool, fresh + 1), k, 0};
        ds_bound b = ds_binder_open(pool, x, k);
        b.f = without_binders(pool, b.f, fresh + 1, 0);
        ds_expr res = ds_is_past(b.f->size, MAX_SIZE) ? ds_give_up(pool) : of_range(&c, b);
        if (roughly && ds_gave_up(res) && !ds_is_past(b.f->size, MAX_SIZE))
            res = bounded(&c, b, ds_make(pool, (ds_node){.op = DS_SOME, .n = x->id}));
        return ds_gave_up(res) ? x : res;
    }
    ds_expr kids[DS_KIDS];
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] =
            ds_is_argument(x, i) ? without_binders(pool, x->kid[i], fresh, roughly) : x->kid[i];
    return ds_rebuild(pool, x, kids);
}

ds_expr ds_without_binders(ds_pool *pool, ds_expr x, int roughly) {
    return x->variables > 1 ? x : without_binders(pool, x, 1, roughly);
}
