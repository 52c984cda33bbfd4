/* Recursion: the limit of a node comes from those of its arguments. */
#include "check/regions/face.h"

#include <string.h>

#include "check/regions/leading.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"

typedef struct {
    ds_pool *pool;
    ds_expr v;
    ds_end end;
    ds_visits limits, coefficients, scales;
} approach;

typedef ds_leading_term form;

/* The limits of a function whose order varies, as its argument tends to 0 and to +inf. */
static const char *const varying_limits[][3] = {{"gammaupper", "gamma(nu)+0*log(nu)", "0*nu"},
                                                {"gammalower", "0*log(nu)", "gamma(nu)+0*log(nu)"},
                                                {"expint", "1/(nu-1)+0*log(nu-1)", "0*nu"},
                                                {"besselk", NULL, "0*nu"},
                                                {"besseli", "0*log(nu)", NULL},
                                                {NULL}};

/* NULL if the table has none. */
static ds_expr tabled_limit(ds_pool *pool, ds_expr x, int at_infinity) {
    for (int i = 0; x->op == DS_VARYING && x->n == 0 && varying_limits[i][0]; i++)
        if (strcmp(varying_limits[i][0], x->func->name) == 0 && varying_limits[i][1 + at_infinity])
            return ds_formula(pool, varying_limits[i][1 + at_infinity],
                              (ds_binding[]){{"nu", x->kid[1]}, {NULL, NULL}});
    return NULL;
}

/* The limit of x, given those of its arguments. */
static ds_expr by_continuity(ds_pool *pool, ds_expr x, const ds_expr *kids) {
    ds_expr res = ds_equals_si(kids[0], 0) ? tabled_limit(pool, x, 0) : NULL;
    res = res ? res : ds_rebuild(pool, x, kids);
    /* Only a constant is sure to get its value from a ball, which shows it to be continuous. */
    return x->body && !res->constant && !ds_binder_is_continuous(x) ? ds_give_up(pool) : res;
}

/* The finite limit of a function of t that cannot jump; or NULL. */
static ds_expr finite_limit(ds_pool *pool, ds_expr x, ds_end end) {
    ds_expr value = end.point ? ds_substitute(pool, x, end.point) : NULL;
    if (!value || !ds_is_defined(value))
        value = ds_limit_at(pool, x, end).value;
    return value && ds_is_defined(value) ? value : NULL;
}

static int is_log(ds_expr x) {
    return x->op == DS_CALL && strcmp(x->func->name, "log") == 0;
}

/* Whether these limits of its arguments leave x a quotient by 0, or the logarithm of 0. */
static int is_singular(ds_expr x, const ds_expr *kids) {
    if (x->op == DS_DIV)
        return ds_vanishes_for(kids[1], 0, 0);
    return (is_log(x) || (x->op == DS_POWI && x->n < 0)) && ds_vanishes_for(kids[0], 0, 0);
}

/* It gives up unless each largest part in the variable alone has a finite limit. */
static ds_expr limit_by_parts(approach *a, ds_expr x) {
    ds_expr res = x->variables & a->v->variables ? ds_recall(&a->limits, x) : x, kids[DS_KIDS];
    if (res)
        return res;
    if (x->variables == a->v->variables) {
        res = finite_limit(a->pool, ds_exchange(a->pool, x, a->v, ds_var(a->pool)), a->end);
        return ds_remember(&a->limits, x, res ? res : ds_give_up(a->pool));
    }
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? limit_by_parts(a, x->kid[i]) : x->kid[i];
    res = by_continuity(a->pool, x, kids);
    return ds_remember(&a->limits, x,
                       !ds_gave_up(res) && is_singular(x, kids) ? ds_give_up(a->pool) : res);
}

static form form_of(approach *a, ds_expr x);

static form tending_to(const approach *a, ds_expr limit) {
    return (form){limit ? limit : ds_give_up(a->pool), ds_integer(a->pool, 1)};
}

static ds_expr limit_of_form(const approach *a, form x) {
    ds_expr size = finite_limit(a->pool, x.scale, a->end);
    return size ? ds_mul(a->pool, x.coefficient, size) : ds_give_up(a->pool);
}

/* k m + k' m' = (k + k' m'/m) m, for the scale m that is not the smaller. */
static form of_sum(const approach *a, const form term[2]) {
    for (int i = 0; i < 2; i++) {
        form rest = {term[!i].coefficient, ds_div(a->pool, term[!i].scale, term[i].scale)};
        ds_expr limit = term[0].scale == term[1].scale ? rest.coefficient : limit_of_form(a, rest);
        if (!ds_gave_up(limit))
            return (form){ds_add(a->pool, term[i].coefficient, limit), term[i].scale};
    }
    return tending_to(a, NULL);
}

/* The limit of the function that x calls, at -inf or +inf. It has no value if none is known. */
static ds_expr far_limit(ds_pool *pool, ds_expr x, int side) {
    ds_expr res = side ? tabled_limit(pool, x, 1) : NULL;
    if (x->op == DS_CALL)
        res = finite_limit(pool, ds_apply(pool, x->func, x->kid[1], ds_var(pool)),
                           (ds_end){NULL, side});
    return res ? res : ds_undefined(pool);
}

static form of_function(approach *a, ds_expr x) {
    ds_pool *pool = a->pool;
    form u = form_of(a, x->kid[0]);
    /* log(k m) = log m + log k, and log k stays bounded if k has a positive limit. */
    if (is_log(x) && ds_limit_at(pool, ds_log(pool, u.scale), a->end).infinite)
        return (form){
            ds_formula(pool, "1+0*log(c)", (ds_binding[]){{"c", u.coefficient}, {NULL, NULL}}),
            ds_log(pool, u.scale)};
    int growth = x->func ? ds_limit_at(pool, u.scale, a->end).infinite : 0;
    if (growth) {
        ds_expr below = far_limit(pool, x, growth < 0), above = far_limit(pool, x, growth > 0);
        int is_known = below != ds_undefined(pool) || above != below;
        return tending_to(a, is_known ? ds_select(pool, u.coefficient, below, above, NULL) : NULL);
    }
    ds_expr kids[DS_KIDS];
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? limit_of_form(a, form_of(a, x->kid[i])) : x->kid[i];
    return tending_to(a, by_continuity(pool, x, kids));
}

/* For an x that uses the variable and some other. */
static form of_operation(approach *a, ds_expr x) {
    if (!ds_is_rational_op(x) && x->op != DS_POW)
        return x->op == DS_CALL || x->op == DS_VARYING || x->op == DS_SELECT ? of_function(a, x)
                                                                             : tending_to(a, NULL);
    form kid[] = {form_of(a, x->kid[0]), {x->kid[1], x->kid[1]}};
    if (x->kid[1] && x->op != DS_POW)
        kid[1] = form_of(a, x->kid[1]);
    if (x->op == DS_NEG)
        return (form){ds_neg(a->pool, kid[0].coefficient), kid[0].scale};
    if (x->op == DS_SUB)
        kid[1].coefficient = ds_neg(a->pool, kid[1].coefficient);
    if (x->op == DS_ADD || x->op == DS_SUB)
        return of_sum(a, kid);
    form res = {ds_rebuild(a->pool, x, (ds_expr[DS_KIDS]){kid[0].coefficient, kid[1].coefficient}),
                ds_rebuild(a->pool, x, (ds_expr[DS_KIDS]){kid[0].scale, kid[1].scale})};
    /* A power of the scale that has a limit is defined near the end. */
    int is_defined = x->op != DS_POW || ds_is_found(ds_limit_at(a->pool, res.scale, a->end));
    return is_defined ? res : tending_to(a, NULL);
}

/* A coefficient that is 0 says only that x is smaller than its scale. */
static form sharpened(const approach *a, ds_expr x, form known) {
    if ((x->op != DS_ADD && x->op != DS_SUB && x->op != DS_CALL) ||
        (!ds_gave_up(known.coefficient) && !ds_vanishes_for(known.coefficient, 0, 0)))
        return known;
    form res = ds_leading_term_of(a->pool, x, a->v, a->end);
    return ds_gave_up(res.coefficient) ? known : res;
}

static form form_of(approach *a, ds_expr x) {
    form res = {ds_recall(&a->coefficients, x), ds_recall(&a->scales, x)};
    if (res.scale)
        return res;
    if (!(x->variables & a->v->variables))
        res = tending_to(a, x);
    else if (x->variables == a->v->variables)
        res = (form){ds_integer(a->pool, 1), ds_exchange(a->pool, x, a->v, ds_var(a->pool))};
    else
        res = sharpened(a, x, of_operation(a, x));
    return (form){ds_remember(&a->coefficients, x, res.coefficient),
                  ds_remember(&a->scales, x, res.scale)};
}

/* A function may be continuous in its argument for each order, and yet not in both together.
   A sum may have got its value from the rules for sums, which show convergence point by point. */
static int may_be_broken(ds_expr x, int variable, ds_visits *seen) {
    int res = 0;
    if (x->variables >> variable & 1 && ds_is_first_visit(seen, x))
        for (int i = 0; i < DS_KIDS; i++)
            if (ds_is_argument(x, i))
                res |= (x->op == DS_VARYING && i > 0 && x->kid[i]->variables >> variable & 1) ||
                       (x->op == DS_BINDER && x->n != DS_INTEGRAL) ||
                       may_be_broken(x->kid[i], variable, seen);
    return res;
}

int ds_is_continuous_in(ds_expr f, int variable) {
    ds_visits seen = {0};
    int res = !f->jumps && !may_be_broken(f, variable, &seen);
    ds_visits_clear(&seen);
    return res;
}

ds_expr ds_face_of(ds_pool *pool, ds_expr x, ds_expr variable, ds_end end, ds_face_method method) {
    approach a = {.pool = pool, .v = variable, .end = end};
    ds_expr res = limit_by_parts(&a, x);
    if (ds_gave_up(res) && method == DS_BY_GROWTH)
        res = limit_of_form(&a, form_of(&a, x));
    ds_visits_clear(&a.limits);
    ds_visits_clear(&a.coefficients);
    ds_visits_clear(&a.scales);
    return res;
}
