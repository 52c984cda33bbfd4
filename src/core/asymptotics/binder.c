/* Recursion: a binder's form is made of that of its body. */
#include "core/asymptotics/binder.h"

#include "core/asymptotics/conditions.h"
#include "core/asymptotics/estimate.h"
#include "core/asymptotics/expansion.h"
#include "core/eval/binder.h"
#include "core/eval/far.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/rewrite.h"

/* The parts of a coefficient that do not hold the bound variable. */
typedef struct {
    ds_pool *pool;
    ds_expr bound, inverse, part[DS_KIDS], variable[DS_KIDS];
    int count, finely; /* the smallest parts keep what they have in common in sight */
    ds_visits done;
} parts;

static ds_expr variable_for(parts *p, ds_expr x) {
    if (p->count == DS_KIDS)
        return ds_give_up(p->pool);
    p->part[p->count] = x;
    p->variable[p->count] = ds_variable(p->pool, p->count + 1);
    return p->variable[p->count++];
}

/* x with t for the bound variable, and a variable for each part. */
static ds_expr abstracted(parts *p, ds_expr x) {
    if (x->constant || x == p->bound)
        return x->constant ? x : ds_var(p->pool);
    ds_expr known = ds_recall(&p->done, x), kids[DS_KIDS];
    if (known)
        return known;
    /* v^-n = (1/v)^n */
    if (p->finely && x->op == DS_POWLOG && ds_equals_si(x->kid[1], 0) && ds_is_integer(x->kid[0]) &&
        fmpq_cmp_si(&x->kid[0]->rational, -1) < 0)
        return ds_pow(p->pool, abstracted(p, p->inverse), ds_neg(p->pool, x->kid[0]));
    if (!(x->variables & p->bound->variables) &&
        !(p->finely && (ds_is_rational_op(x) || x->op == DS_POW)))
        return ds_remember(&p->done, x, variable_for(p, x));
    if (ds_is_growth(x) || x->op == DS_EITHER)
        return ds_give_up(p->pool);
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? abstracted(p, x->kid[i]) : x->kid[i];
    return ds_remember(&p->done, x, ds_rebuild(p->pool, x, kids));
}

/* Each guard from number `first` on that holds the bound variable goes into the body, as 0*guard.
 */
static ds_expr with_guards(ds_expansion *e, ds_expr body, ds_expr bound, slong first) {
    ds_expr zero = ds_integer(e->pool, 0);
    for (ds_expr *g = e->guards + first; e->guards && g < e->guards + e->guard_count; g++)
        if ((*g)->variables & bound->variables) {
            body = ds_add(e->pool, body, ds_mul(e->pool, zero, *g));
            *g = zero;
        }
    return body;
}

static ds_expr inverse_of_v(ds_expansion *e) {
    return ds_monomial_node(e, ds_monomial_div(e, e->one, e->v));
}

/* The binder of the coefficient, with its parts as kids. */
static ds_expr bound_again(parts p, ds_bound b, ds_expr coefficient) {
    b.f = abstracted(&p, coefficient);
    ds_visits_clear(&p.done);
    if (ds_gave_up(b.f) && p.finely)
        return bound_again((parts){p.pool, p.bound, .finely = 0}, b, coefficient);
    return ds_replace_all(p.pool, ds_bind(p.pool, b, ds_var(p.pool)), p.variable, p.part, p.count,
                          0);
}

/* The body is expanded with the bound variable held still; the value given to it only steers. */
static ds_term pulled_out(ds_expansion *e, ds_expr x) {
    ds_pool *pool = e->pool;
    acb_ptr guess = ds_expansion_alloc(e, 1, sizeof *guess);
    acb_set_d(guess, x->n == DS_INTEGRAL ? 0.40625 : 1);
    parts p = {pool,
               ds_make(pool, (ds_node){.op = DS_PARAMETER,
                                       .n = DS_FIRST_PARAMETER + 1 + x->body->binders,
                                       .callback = {NULL, guess}}),
               inverse_of_v(e), .finely = 1};
    ds_bound b = ds_binder_open(pool, x, p.bound);
    if (x->n == DS_INTEGRAL) {
        ds_expr origin = NULL, step = NULL, one = ds_integer(pool, 1);
        ds_bound_line(&origin, &step, pool, b);
        int finite = b.end[0] && b.end[1];
        ds_expr f = ds_binder_open(pool, x, ds_add(pool, origin, ds_mul(pool, step, p.bound))).f;
        b = (ds_bound){b.kind,
                       ds_mul(pool, f, finite ? step : one),
                       {ds_integer(pool, 0), finite ? one : NULL}};
    }
    slong first = e->guard_count;
    /* The unknowns of the deep rules may depend on the bound variable without holding it. */
    int deep = e->deep;
    e->deep = 0;
    ds_term term = ds_form_whole(e, ds_expansion_form(e, b.f, 0));
    e->deep = deep;
    term.coefficient = with_guards(e, term.coefficient, p.bound, first);
    if (ds_monomial_node(e, term.monomial)->variables & p.bound->variables)
        return (ds_term){e->one, ds_give_up(pool)};
    return (ds_term){term.monomial, bound_again(p, b, term.coefficient)};
}

/* A guess: the term has a bound, which does not hide that an integral vanishes with its range. */
static int serves(const ds_expansion *outer, ds_expr x, ds_term (*way)(ds_expansion *, ds_expr)) {
    ds_expansion *e = ds_expansion_new(outer->pool, outer->direction);
    e->no_corners = outer->no_corners;
    ds_program *program = ds_expansion_program(e, way(e, x).coefficient, DS_FOR_TAILS);
    arb_t range;
    arb_init(range);
    int res = ds_program_at_end(range, program, NULL) &&
              (arb_is_nonzero(range) || way != ds_as_it_is ||
               (x->body->kid[2]->constant && x->body->kid[3]->constant));
    arb_clear(range);
    ds_program_free(program);
    ds_expansion_free(e);
    return res;
}

/* x with the large variable for t, and the reverse. */
static ds_expr turned(const ds_expansion *e, ds_expr x) {
    return ds_substitute(e->pool, x, ds_powi(e->pool, ds_var(e->pool), e->direction));
}

/* x = known + scale (x - known)/scale, and only on a tail does the mean stand in for the last. */
static ds_form estimated(ds_expansion *e, ds_expr x, ds_estimate estimate, int level) {
    ds_pool *pool = e->pool;
    ds_expr known = turned(e, estimate.known), scale = turned(e, estimate.scale);
    ds_binding names[] = {{"x", x},
                          {"k", known},
                          {"s", scale},
                          {"m", estimate.mean},
                          {"y", ds_expand_bounded(e, turned(e, estimate.valid))},
                          {NULL, NULL}};
    ds_expr mean = ds_make(pool, (ds_node){.op = DS_EITHER,
                                           .kid = {ds_formula(pool, "(x-k)/s", names),
                                                   ds_formula(pool, "m+0*log(y)", names)}});
    ds_guard(e, mean);
    ds_form rest = ds_form_scale(e, ds_expansion_form(e, scale, 0), e->one, mean);
    return ds_form_add(e, ds_expansion_form(e, known, level), rest, level);
}

/* An end of an integral: a point, or if that is NULL the infinity of this sign. */
typedef struct {
    ds_expr point;
    int sign;
} place;

/* The integral of g, which is in t. Equal ends give 0, whatever g does there. */
static ds_expr between(ds_pool *pool, ds_expr g, place a, place b) {
    if (a.point == b.point && (a.point || a.sign == b.sign))
        return ds_integer(pool, 0);
    if ((!a.point && a.sign > 0) || (!b.point && b.sign < 0))
        return ds_neg(pool, between(pool, g, b, a));
    return ds_bind(pool, (ds_bound){DS_INTEGRAL, g, {a.point, b.point}}, ds_var(pool));
}

/* Each end that moves is joined to a constant place, and the rest is a constant. */
static int as_primitive(ds_form *res, ds_expansion *e, ds_expr x, int level) {
    ds_pool *pool = e->pool;
    ds_bound b = ds_binder_open(pool, x, ds_var(pool));
    ds_estimate estimate[2] = {{.known = NULL}, {.known = NULL}};
    place end[] = {{b.end[0], -1}, {b.end[1], 1}};
    for (int i = 0; i < 2; i++)
        if (b.end[i] && !b.end[i]->constant) {
            estimate[i] = ds_estimate_primitive(&end[i].point, &end[i].sign, pool, b.f,
                                                turned(e, b.end[i]), ds_level_terms(level) + 1);
            if (!estimate[i].known)
                return 0;
        }
    *res = ds_expansion_form(e, between(pool, b.f, end[0], end[1]), 0);
    for (int i = 0; i < 2; i++)
        if (estimate[i].known) {
            ds_expr own = ds_variable(pool, 1),
                    part = ds_exchange(pool, between(pool, b.f, end[i], (place){own, 0}), own,
                                       b.end[i]);
            ds_form form = estimated(e, part, estimate[i], level);
            *res = ds_form_add(e, *res, ds_form_scale(e, form, e->one, ds_integer(pool, 2 * i - 1)),
                               level);
        }
    return 1;
}

static ds_form guarded(ds_expansion *e, ds_term term) {
    ds_guard(e, term.coefficient);
    return ds_form_term(e, term.monomial, term.coefficient);
}

/* An estimate holds a ball, and so cannot follow a parameter. */
ds_form ds_binder_form(ds_expansion *e, ds_expr x, int level) {
    int has_estimates = x->variables == 1 && !e->small,
        is_primitive = has_estimates && x->n == DS_INTEGRAL && x->body->kid[0]->variables <= 1;
    ds_form res;
    if (level > 0)
        return is_primitive && as_primitive(&res, e, x, level) ? res : ds_expansion_form(e, x, 0);
    if (x->n == DS_PRODUCT || ds_is_partial(x) || serves(e, x, ds_as_it_is))
        return guarded(e, ds_as_it_is(e, x));
    if (!has_estimates || serves(e, x, pulled_out))
        return guarded(e, pulled_out(e, x));
    if (is_primitive && as_primitive(&res, e, x, 0))
        return res;
    ds_estimate corner = {.known = NULL};
    if (!x->kid[1] && !e->no_corners)
        corner = ds_estimate_edge(e->pool, turned(e, x));
    return corner.known ? estimated(e, x, corner, level) : guarded(e, ds_as_it_is(e, x));
}
