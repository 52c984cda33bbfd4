/* Recursion: an integrand is expanded, and may hold integrals. */
#include "core/asymptotics/estimate.h"

#include "core/asymptotics/antiderivative.h"
#include "core/asymptotics/limit.h"
#include "core/eval/far.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

enum {
    PREC = 64,
    FURTHEST_BITS = 64,
    SLICE_BITS = 3,
    MOST_TERMS = 12,
    MOST_WAVE_STEPS = 4,
    SMALL = 32
};

static const ds_end far_end = {NULL, 1};
static const ds_estimate nothing = {NULL, NULL, NULL, NULL};

static ds_expr formula(ds_pool *pool, const char *text, ds_expr x, ds_expr y) {
    return ds_formula(pool, text,
                      (ds_binding[]){{"x", x}, {"y", y}, {"t", ds_var(pool)}, {NULL, NULL}});
}

/* The tail from t = 2^bits on; if there is a parameter w, for all of [0, 1], slice by slice. */
static int on_tail(arb_t res, ds_machine *m, slong bits, acb_ptr w) {
    arb_ptr start = _arb_vec_init(2), slice = start + 1;
    arb_const_log2(start, PREC);
    arb_mul_si(start, start, bits, PREC);
    int finite = 1;
    for (slong i = 0; finite && i < (w ? 1 << SLICE_BITS : 1); i++) {
        if (w) {
            arf_set_si_2exp_si(arb_midref(acb_realref(w)), 2 * i + 1, -SLICE_BITS - 1);
            mag_set_ui_2exp_si(arb_radref(acb_realref(w)), 1, -SLICE_BITS - 1);
        }
        finite = ds_machine_tail(slice, m, start, NULL, PREC);
        arb_union(res, i ? res : slice, slice, PREC);
    }
    /* The next expansion makes its guesses at a point. */
    if (w)
        acb_set_d(w, 0.40625);
    _arb_vec_clear(start, 2);
    return finite;
}

/* An unknown in [0, 1]. The node x tells it from others. */
static ds_expr some_for(ds_pool *pool, ds_expr x) {
    return ds_make(pool, (ds_node){.op = DS_SOME, .n = -1 - x->id});
}

static ds_expr unknown_in(ds_pool *pool, const arb_t ball, ds_expr x) {
    arf_t radius;
    arf_init(radius);
    arf_set_mag(radius, arb_radref(ball));
    ds_expr some = some_for(pool, x),
            error = formula(pool, "x*(2*y-1)", ds_dyadic(pool, radius), some);
    arf_clear(radius);
    return ds_add(pool, ds_dyadic(pool, arb_midref(ball)), error);
}

static ds_expr parameter(ds_pool *pool, acb_ptr w) {
    return ds_make(pool,
                   (ds_node){.op = DS_PARAMETER, .n = DS_FIRST_PARAMETER, .callback = {NULL, w}});
}

/* An unknown that holds x for all t >= *start, which this chooses; or NULL. */
static ds_expr hull(ds_expr *start, ds_pool *pool, ds_expr x, acb_ptr w, int no_corners) {
    ds_expansion *e = ds_expansion_new(pool, 1);
    e->no_corners = no_corners;
    ds_program *program = ds_expansion_program(e, ds_expand(e, x), DS_FOR_TAILS);
    ds_machine m;
    arb_t range;
    ds_machine_init(&m, program);
    arb_init(range);
    slong bits = 2;
    while (bits <= FURTHEST_BITS && !on_tail(range, &m, bits, w))
        bits += 1 + bits / 3;
    /* The first ball may be very wide. */
    int found = bits <= FURTHEST_BITS && on_tail(range, &m, ++bits, w);
    ds_expr res = found ? unknown_in(pool, range, x) : NULL;
    *start = ds_powi(pool, ds_integer(pool, 2), bits);
    arb_clear(range);
    ds_machine_clear(&m);
    ds_program_free(program);
    ds_expansion_free(e);
    return res;
}

/* The hull of r/W'. That shows W' to keep its sign, so the integral of r between two points past
 *start is a value in the hull times the change in W. */
static ds_expr mean_of(ds_expr *start, ds_pool *pool, ds_expr r, ds_expr scale, acb_ptr w) {
    return hull(start, pool, ds_div(pool, r, ds_nth_derivative(pool, scale, ds_var(pool), 1)), w,
                0);
}

static int tends_to_zero(ds_pool *pool, ds_expr x) {
    ds_expr limit = ds_limit_at(pool, x, far_end).value;
    return limit && ds_equals_si(limit, 0);
}

/* The integrand is known' + rest, wherever `domain`, which is 0, is defined. */
typedef struct {
    ds_expr known, rest, domain;
} parts;

static void take_step(parts *p, ds_pool *pool, ds_antiderivative guess) {
    ds_expr rest = ds_sub(pool, p->rest, ds_nth_derivative(pool, guess.step, ds_var(pool), 1));
    p->known = ds_add(pool, p->known, guess.step);
    p->rest = rest;
    if (guess.rest &&
        ds_is_identically(ds_sub(pool, rest, guess.rest), &ds_integer(pool, 0)->rational, 0)) {
        p->domain = formula(pool, "x+0*y", p->domain, rest);
        p->rest = guess.rest;
    }
}

/* Returns the scale of the rest's integral. */
static ds_expr take_steps(parts *p, ds_pool *pool, slong terms) {
    ds_antiderivative guess = ds_guess_antiderivative(pool, p->rest);
    for (slong k = 0; guess.step && k < FLINT_MIN(terms, guess.rest ? MOST_WAVE_STEPS : MOST_TERMS);
         k++) {
        take_step(p, pool, guess);
        guess = ds_guess_antiderivative(pool, p->rest);
    }
    return guess.scale;
}

static ds_expr integral_from(ds_pool *pool, ds_expr f, ds_expr start) {
    return ds_bind(pool, (ds_bound){DS_INTEGRAL, f, {start, NULL}}, ds_var(pool));
}

ds_estimate ds_estimate_primitive(ds_expr *from, int *sign, ds_pool *pool, ds_expr g, ds_expr y,
                                  slong terms) {
    ds_expr t = ds_var(pool), zero = ds_integer(pool, 0), start = NULL,
            h = ds_mul(pool, ds_substitute(pool, g, y), ds_derivative(pool, y, t));
    /* A derivative is undefined at a kink. */
    parts p = {zero, h,
               h->switches || h->jumps ? ds_mul(pool, zero, ds_derivative(pool, h, t)) : zero};
    /* And y' may be defined where y is not. */
    p.domain = ds_is_smooth(y) ? p.domain : formula(pool, "x+0*y", p.domain, y);
    ds_expr scale = take_steps(&p, pool, terms),
            mean = mean_of(&start, pool, ds_add(pool, p.rest, p.domain), scale, NULL);
    if (!mean)
        return nothing;
    ds_estimate res = {p.known, scale, mean, ds_sub(pool, t, start)};
    int settles = tends_to_zero(pool, scale);
    ds_limit limit = ds_limit_at(pool, y, far_end);
    *from = limit.value;
    *sign = limit.infinite;
    if (settles && ds_is_found(limit) && tends_to_zero(pool, p.known))
        return res;
    *from = ds_substitute(pool, y, start);
    res.known = ds_sub(pool, p.known, ds_substitute(pool, p.known, start));
    if (!settles)
        res.scale = ds_sub(pool, scale, ds_substitute(pool, scale, start));
    else if (!ds_is_identically(p.rest, &zero->rational, 0))
        res.known = ds_add(pool, res.known, integral_from(pool, p.rest, start));
    return res;
}

/* The integral of f by z from 0 to `top`, or without end if that is NULL, with a small d in f. */
typedef struct {
    ds_pool *pool;
    ds_expr f, z, d, top;
} corner;

/* The corner is at z = 0, which for side 1 is the far end of the range. */
static corner corner_of(ds_pool *pool, ds_expr x, ds_expr point, int sign, int side) {
    corner c = {pool, NULL, ds_variable(pool, 1), ds_variable(pool, 2), NULL};
    ds_expr kid = (sign > 0 ? ds_add : ds_sub)(pool, point, c.d), origin = NULL, step = NULL;
    ds_bound b = ds_binder_open_at(pool, x, &kid, c.z, 0);
    ds_bound_line(&origin, &step, pool, b);
    c.top = b.end[0] && b.end[1] ? ds_integer(pool, 1) : NULL;
    ds_expr u = side ? formula(pool, c.top ? "1-x" : "1/x", c.z, NULL) : c.z,
            weight = c.top ? step : ds_powi(pool, c.z, -2L * side),
            s = ds_add(pool, origin, ds_mul(pool, step, u));
    c.f = ds_mul(pool, ds_binder_open_at(pool, x, &kid, s, 0).f, weight);
    return c;
}

/* With 1/t for d. */
static ds_expr piece(const corner *c, ds_expr lower, ds_expr upper) {
    ds_expr x = ds_bind(c->pool, (ds_bound){DS_INTEGRAL, c->f, {lower, upper}}, c->z);
    return ds_exchange(c->pool, x, c->d, ds_powi(c->pool, ds_var(c->pool), -1));
}

/* The integral at d = 1/t, cut at z^k = d and at z = 1/start. Between the cuts d = w z^k for a w in
   [0, 1]. The result holds an unknown, and is undefined unless the cuts are in order. */
static ds_expr in_three(const corner *c, ds_expr k, acb_ptr w) {
    ds_pool *pool = c->pool;
    ds_expr t = ds_var(pool), start = NULL, root = ds_powi(pool, k, -1), leaf = parameter(pool, w),
            to[] = {ds_powi(pool, t, -1), formula(pool, "x*t^(-y)", leaf, k)},
            h = formula(pool, "x/t^2",
                        ds_replace_all(pool, c->f, (ds_expr[]){c->z, c->d}, to, 2, 0), NULL);
    ds_expr scale = ds_guess_antiderivative(pool, h).scale, cut = ds_pow(pool, t, root),
            mean = scale->variables == 1 ? mean_of(&start, pool, h, scale, w) : NULL;
    if (!mean)
        return NULL;
    ds_binding names[] = {{"a", piece(c, ds_integer(pool, 0), ds_pow(pool, c->d, root))},
                          {"b", piece(c, ds_powi(pool, start, -1), c->top)},
                          {"m", mean},
                          {"p", ds_substitute(pool, scale, cut)},
                          {"q", ds_substitute(pool, scale, start)},
                          {"y", ds_sub(pool, cut, start)},
                          {NULL, NULL}};
    return ds_formula(pool, "a+b+m*(p-q)+0*log(y)", names);
}

static ds_estimate at_corner(const corner *c, ds_expr k, ds_expr inverse, acb_ptr w) {
    ds_pool *pool = c->pool;
    ds_expr total = in_three(c, k, w), start = NULL;
    ds_expr size = total ? ds_guess_size(pool, total) : NULL,
            mean = total ? hull(&start, pool, ds_div(pool, total, size), NULL, 1) : NULL;
    return mean ? (ds_estimate){ds_integer(pool, 0), ds_substitute(pool, size, inverse), mean,
                                ds_sub(pool, inverse, start)}
                : nothing;
}

/* A term with its waves, falling exponentials and growing divisors taken as unknowns. */
typedef struct {
    const corner *c;
    ds_expr needs; /* 0, and defined at d > 0 only if they do fall or grow there */
    ds_visits done;
} majorant;

static int is_mixed(const majorant *m, ds_expr x) {
    return x->variables == (m->c->z->variables | m->c->d->variables);
}

/* An unknown in [0, 1] for the node x, under guards that y = a(z) b(d) with a and b positive; or
   NULL. A point shows how to split y. */
static ds_expr if_positive(majorant *m, ds_expr y, ds_expr x) {
    const corner *c = m->c;
    ds_pool *pool = c->pool;
    ds_expr a = ds_exchange(pool, y, c->d, ds_fraction(pool, 1, 4)),
            b = ds_exchange(pool, ds_div(pool, y, a), c->z, ds_integer(pool, 1024));
    if (!ds_is_identically(ds_sub(pool, y, ds_mul(pool, a, b)), &ds_integer(pool, 0)->rational, 0))
        return NULL;
    m->needs = formula(pool, "x+0*log(y)", m->needs, b);
    return formula(pool, "x+0*y", some_for(pool, x), ds_add(pool, y, ds_log(pool, a)));
}

/* y^-k is at most its value at d = 0, if y is positive there and grows with d. */
static ds_expr of_divisor(majorant *m, ds_expr y, ds_expr exponent) {
    ds_pool *pool = m->c->pool;
    ds_expr first = ds_exchange(pool, y, m->c->d, ds_integer(pool, 0)),
            power = ds_pow(pool, y, exponent),
            some = is_mixed(m, y) ? if_positive(m, ds_sub(pool, y, first), power) : NULL;
    return some ? ds_mul(pool, formula(pool, "x+0*log(y)", some, first),
                         ds_pow(pool, first, exponent))
                : NULL;
}

static ds_expr majorised(majorant *m, ds_expr x);

/* NULL if x is none of the three. */
static ds_expr as_unknown(majorant *m, ds_expr x) {
    ds_pool *pool = m->c->pool;
    if (x->func == &ds_elementary[DS_SIN] || x->func == &ds_elementary[DS_COS])
        return formula(pool, "2*x-1+0*y", some_for(pool, x), x->kid[0]);
    if (x->func == &ds_elementary[DS_EXP])
        return if_positive(m, ds_neg(pool, x->kid[0]), x);
    if (x->op == DS_POWI && x->n < 0)
        return of_divisor(m, x->kid[0], ds_integer(pool, x->n));
    if (x->op == DS_POW && arb_is_negative(&x->kid[1]->value))
        return of_divisor(m, x->kid[0], x->kid[1]);
    ds_expr inverse = x->op == DS_DIV ? of_divisor(m, x->kid[1], ds_integer(pool, -1)) : NULL;
    return inverse ? ds_mul(pool, majorised(m, x->kid[0]), inverse) : NULL;
}

static ds_expr majorised(majorant *m, ds_expr x) {
    ds_expr kids[DS_KIDS], res = is_mixed(m, x) ? ds_recall(&m->done, x) : x;
    if (res)
        return res;
    res = x->body ? ds_give_up(m->c->pool) : as_unknown(m, x);
    for (int i = 0; !res && i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? majorised(m, x->kid[i]) : x->kid[i];
    return ds_remember(&m->done, x, res ? res : ds_rebuild(m->c->pool, x, kids));
}

/* The first of the eighths e for which |x| z^(1 + e) is bounded, for d in [0, 1/SMALL] and z past
 *start, which this may raise. It adds twice the bound to *size. Returns 0 if there is none. */
static slong power_bound(ds_expr *size, ds_expr *start, majorant *m, ds_expr x,
                         const slong *eighths, acb_ptr w) {
    const corner *c = m->c;
    ds_pool *pool = c->pool;
    ds_expr to[] = {ds_var(pool), ds_div(pool, parameter(pool, w), ds_integer(pool, SMALL))};
    x = ds_replace_all(pool, majorised(m, x), (ds_expr[]){c->z, c->d}, to, 2, 0);
    for (; *eighths; eighths++) {
        ds_expr from = NULL, y = formula(pool, "x*t^(1+y)", x, ds_fraction(pool, *eighths, 8));
        ds_expr bound = hull(&from, pool, y, w, 1);
        if (bound) {
            *size = formula(pool, "x+2*abs(y)", *size, bound);
            *start = ds_switch(pool, DS_MAX, *start, from);
            break;
        }
    }
    return *eighths;
}

/* With |f| <= A z^(-1 - a) and |df/dd| <= B z^(b - 1), the change in f is at most
   (2A + B) d^g z^(-1 - a/8), where g = 7a/(8(a + b)). The head changes by d times a slope.
   This estimates the change from d = 0. */
static ds_estimate by_majorant(const corner *c, ds_binder_kind kind, ds_expr inverse, acb_ptr w) {
    static const slong falls[] = {16, 8, 4, 1, 0}, rises[] = {-1, -4, -8, -16, -32, 0};
    ds_pool *pool = c->pool;
    ds_expr size = ds_integer(pool, 0), start = ds_integer(pool, 1), t = ds_var(pool);
    majorant m = {c, size, {0}};
    slong a = power_bound(&size, &start, &m, c->f, falls, w),
          b = a ? -power_bound(&size, &start, &m, ds_derivative(pool, c->f, c->d), rises, w) : 0;
    ds_visits_clear(&m.done);
    if (!b)
        return nothing;
    ds_expr head = ds_bind(pool, (ds_bound){kind, c->f, {ds_integer(pool, 0), start}}, c->z),
            slope = ds_exchange(pool, ds_nth_derivative(pool, head, c->d, 1), c->d,
                                ds_div(pool, parameter(pool, w), ds_integer(pool, SMALL)));
    ds_binding names[] = {{"h", slope},
                          {"s", ds_mul(pool, size, ds_fraction(pool, 64, (ulong)a))},
                          {"n", ds_exchange(pool, m.needs, c->d, ds_powi(pool, t, -1))},
                          {"u", some_for(pool, head)},
                          {NULL, NULL}};
    ds_expr mean = hull(&start, pool, ds_formula(pool, "(abs(h)+s)*(2*u-1)+n", names), w, 1);
    if (!mean)
        return nothing;
    return (ds_estimate){
        ds_integer(pool, 0), ds_pow(pool, inverse, ds_fraction(pool, -7 * a, (ulong)(8 * (a + b)))),
        mean, ds_sub(pool, inverse, ds_switch(pool, DS_MAX, start, ds_integer(pool, SMALL)))};
}

/* The kid's limit and side are guesses, since the estimate is valid only for a small positive d. */
ds_estimate ds_estimate_edge(ds_pool *pool, ds_expr x) {
    static const slong halves[] = {2, 4, 1};
    ds_expr point = x->body ? ds_limit_at(pool, x->kid[0], far_end).value : NULL;
    if (!point || x->body->switches || x->jumps)
        return nothing;
    int sign = ds_sign_near(pool, ds_sub(pool, x->kid[0], point), far_end) > 0 ? 1 : -1;
    ds_expr inverse = formula(pool, sign > 0 ? "1/(x-y)" : "1/(y-x)", x->kid[0], point);
    acb_t w;
    acb_init(w);
    acb_set_d(w, 0.40625);
    corner c = corner_of(pool, x, point, sign, 0);
    ds_estimate res =
        x->body->n == x->n ? nothing : by_majorant(&c, (ds_binder_kind)x->n, inverse, w);
    res.known = res.known ? ds_binder_fold(pool, x, &point) : NULL;
    for (int i = 0; x->n == DS_INTEGRAL && !res.known && i < 6; i++) {
        c = corner_of(pool, x, point, sign, i % 2);
        res = at_corner(&c, ds_fraction(pool, halves[i / 2], 2), inverse, w);
    }
    acb_clear(w);
    return res;
}
