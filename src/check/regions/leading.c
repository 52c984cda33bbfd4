/* Recursion: a node is written in terms of its arguments. */
#include "check/regions/leading.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"

enum { MAX_CANCELLED = 5, MAX_POWER = 64, MAX_SIZE = 2000 };

/* The variable h > 0 is the distance from a finite end, or else 1/|v|. The later variables are
   slow: the first stands for log h, and each other for a remainder that stays bounded. */
typedef struct {
    ds_pool *pool;
    ds_expr v, h;
    ds_end end;
    int slow_count;
    ds_visits bodies, powers;
} expander;

/* h^power times the body, which is a polynomial in the slow variables. */
typedef struct {
    ds_expr body;
    slong power;
} scaled;

static scaled scaled_of(expander *e, ds_expr x);

static scaled failure(const expander *e) {
    return (scaled){ds_give_up(e->pool), 0};
}

static ds_expr slow_variable(const expander *e, int k) {
    return ds_variable(e->pool, (int)e->h->n + 1 + k);
}

static int has_slow(const expander *e, scaled x) {
    return x.body->variables >> e->h->n > 1;
}

/* x over h^power, for a power that is at most x's. */
static ds_expr over_power(const expander *e, scaled x, slong power) {
    return x.power == power ? x.body
                            : ds_mul(e->pool, ds_powi(e->pool, e->h, x.power - power), x.body);
}

static int calls(ds_expr x, const char *name) {
    return x->op == DS_CALL && strcmp(x->func->name, name) == 0;
}

static scaled of_variable(const expander *e) {
    ds_expr direction = ds_integer(e->pool, e->end.side ? -1 : 1);
    if (!e->end.point)
        return (scaled){ds_neg(e->pool, direction), -1};
    if (ds_equals_si(e->end.point, 0))
        return (scaled){direction, 1};
    return (scaled){ds_add(e->pool, e->end.point, ds_mul(e->pool, direction, e->h)), 0};
}

static scaled of_arithmetic(expander *e, ds_expr x) {
    scaled a = scaled_of(e, x->kid[0]), b = x->kid[1] ? scaled_of(e, x->kid[1]) : a;
    ds_expr kids[DS_KIDS] = {a.body, b.body};
    slong power = FLINT_MIN(a.power, b.power);
    if (x->op == DS_MUL || x->op == DS_DIV) {
        power = x->op == DS_MUL ? a.power + b.power : a.power - b.power;
    } else {
        kids[0] = over_power(e, a, power);
        kids[1] = over_power(e, b, power);
    }
    return x->op == DS_DIV && has_slow(e, b) ? failure(e)
                                             : (scaled){ds_rebuild(e->pool, x, kids), power};
}

/* x with another first argument, and undefined where that is at the edge of its domain. */
static ds_expr inside_domain(const expander *e, ds_expr x, ds_expr argument) {
    ds_node shape = *x;
    shape.kid[0] = argument;
    return ds_add(e->pool, ds_rebuild(e->pool, x, shape.kid), ds_off_edge(e->pool, &shape));
}

static scaled of_power(expander *e, ds_expr x) {
    scaled base = scaled_of(e, x->kid[0]);
    ds_expr power = ds_mul(e->pool, ds_integer(e->pool, base.power),
                           x->op == DS_POWI ? ds_integer(e->pool, x->n) : x->kid[1]);
    if ((has_slow(e, base) && (x->op == DS_POW || x->n < 0)) || !ds_is_integer(power) ||
        fmpz_bits(&power->rational.num) > 8)
        return failure(e);
    return (scaled){inside_domain(e, x, base.body), fmpz_get_si(&power->rational.num)};
}

/* Stirling's formula holds log u, and so has a value only for a positive u. */
static scaled by_stirling(expander *e, ds_expr x) {
    const ds_binding names[] = {{"x", x->kid[0]}, {"nu", x->kid[1]}, {NULL, NULL}};
    return scaled_of(e, ds_formula(e->pool, x->func->positive, names));
}

static scaled of_call(expander *e, ds_expr x) {
    if (calls(x, "log") && calls(x->kid[0], "gamma") && scaled_of(e, x->kid[0]->kid[0]).power < 0)
        return scaled_of(e, ds_formula(e->pool, "lgamma(x)",
                                       (ds_binding[]){{"x", x->kid[0]->kid[0]}, {NULL, NULL}}));
    scaled u = scaled_of(e, x->kid[0]);
    if (ds_gave_up(u.body) || has_slow(e, u))
        return failure(e);
    if (calls(x, "log") && u.power != 0)
        return (scaled){ds_add(e->pool, ds_log(e->pool, u.body),
                               ds_mul(e->pool, ds_integer(e->pool, u.power), slow_variable(e, 0))),
                        0};
    if (u.power < 0)
        return calls(x, "lgamma") || calls(x, "polygamma") ? by_stirling(e, x) : failure(e);
    if (calls(x, "gamma_rest") && u.power > 0 && e->h->n + e->slow_count + 1 < DS_FIRST_PARAMETER)
        return (scaled){slow_variable(e, e->slow_count++), 0};
    return x->func->internal ? failure(e) : (scaled){inside_domain(e, x, over_power(e, u, 0)), 0};
}

static scaled of_node(expander *e, ds_expr x) {
    if (x == e->v)
        return of_variable(e);
    if (ds_is_arithmetic(x))
        return of_arithmetic(e, x);
    if (x->op == DS_POWI || x->op == DS_POW)
        return of_power(e, x);
    return x->op == DS_CALL && !x->jumps ? of_call(e, x) : failure(e);
}

static scaled scaled_of(expander *e, ds_expr x) {
    if (!(x->variables & e->v->variables))
        return (scaled){x, 0};
    if (!ds_recall(&e->bodies, x)) {
        scaled res = of_node(e, x);
        res = ds_is_past((double)FLINT_ABS(res.power), MAX_POWER) ? failure(e) : res;
        ds_remember(&e->bodies, x, res.body);
        ds_remember_number(&e->powers, x, res.power + MAX_POWER);
    }
    return (scaled){ds_recall(&e->bodies, x), ds_recall_number(&e->powers, x) - MAX_POWER};
}

static ds_expr without_slow(const expander *e, ds_expr x) {
    for (int k = 0; k < e->slow_count; k++)
        x = ds_exchange(e->pool, x, slow_variable(e, k), ds_integer(e->pool, 0));
    return x;
}

static int vanishes(ds_expr x) {
    return !ds_gave_up(x) && ds_vanishes_for(x, 0, 0);
}

/* The first Taylor term of the body that is not seen to be 0. Its coefficient is made undefined
   unless all those up to the next have values. */
static scaled first_term(const expander *e, scaled x) {
    ds_pool *pool = e->pool;
    ds_expr zero = ds_integer(pool, 0), guard = zero, c = ds_exchange(pool, x.body, e->h, zero);
    for (slong k = 0; k <= MAX_CANCELLED; k++) {
        x.body = ds_div(pool, ds_derivative(pool, x.body, e->h), ds_integer(pool, k + 1));
        ds_expr next = ds_exchange(pool, x.body, e->h, zero), steady = without_slow(e, c);
        guard =
            ds_add(pool, guard, ds_mul(pool, zero, ds_add(pool, steady, without_slow(e, next))));
        if (steady != c && !vanishes(ds_sub(pool, c, steady)))
            /* o(h^(k-1)), as h times any power of log h tends to 0 */
            return k > 0 ? (scaled){guard, x.power + k - 1} : failure(e);
        if (k == MAX_CANCELLED || !vanishes(steady))
            return (scaled){ds_add(pool, steady, guard), x.power + k};
        c = next;
    }
    return failure(e);
}

ds_leading_term ds_leading_term_of(ds_pool *pool, ds_expr x, ds_expr variable, ds_end end) {
    int unused = (int)FLINT_BIT_COUNT(x->variables | variable->variables);
    expander e = {.pool = pool, .v = variable, .end = end, .slow_count = 1};
    if (ds_is_past(x->size, MAX_SIZE) || unused + 2 > DS_FIRST_PARAMETER)
        return (ds_leading_term){ds_give_up(pool), ds_integer(pool, 1)};
    e.h = ds_variable(pool, unused);
    scaled res = first_term(&e, scaled_of(&e, x));
    ds_visits_clear(&e.bodies);
    ds_visits_clear(&e.powers);
    ds_expr t = end.point ? ds_sub(pool, ds_var(pool), end.point) : ds_var(pool);
    ds_expr distance = end.side == (end.point != NULL) ? ds_neg(pool, t) : t;
    return (ds_leading_term){res.body,
                             res.power ? ds_powi(pool, distance, end.point ? res.power : -res.power)
                                       : ds_integer(pool, 1)};
}
