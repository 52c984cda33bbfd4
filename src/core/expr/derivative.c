/* Recursion: a node's derivative is made of those of its kids, and of a binder's body. */
#include "core/expr/derivative.h"

#include "core/base/meter.h"
#include "core/eval/varying.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/formula.h"

typedef struct {
    ds_pool *pool;
    ds_expr by, zero;
    slong first_size; /* of the pool */
    ds_visits slopes, guards;
} deriver;

/* A factor of 0 is dropped here, so that derivatives stay short. */
static ds_expr times(const deriver *d, ds_expr x, ds_expr slope) {
    return slope == d->zero ? slope : ds_mul(d->pool, x, slope);
}

static ds_expr minus(const deriver *d, ds_expr x, ds_expr y) {
    return x == d->zero ? ds_neg(d->pool, y) : ds_sub(d->pool, x, y);
}

ds_expr ds_outer_derivative(ds_pool *pool, ds_expr x) {
    ds_expr a = x->kid[0], b = x->op == DS_POWI ? ds_integer(pool, x->n) : x->kid[1];
    if (x->op == DS_POWI || x->op == DS_POW)
        return ds_mul(pool, b, ds_pow(pool, a, ds_sub(pool, b, ds_integer(pool, 1))));
    if (x->op == DS_FLOOR)
        return ds_add(pool, ds_integer(pool, x->n),
                      ds_div(pool, ds_integer(pool, 0), ds_floor(pool, a, 1)));
    if (x->op != DS_CALL || !x->func->derivative)
        return ds_give_up(pool);
    return ds_formula(pool, x->func->derivative, (ds_binding[]){{"x", a}, {"nu", b}, {NULL, NULL}});
}

/* 0, and undefined wherever a switch in x may jump. So x is continuous where both are defined. */
static ds_expr continuity_guard(deriver *d, ds_expr x) {
    ds_expr res = x->jumps && x->variables & d->by->variables ? ds_recall(&d->guards, x) : d->zero;
    if (res)
        return res;
    res = d->zero;
    if (x->body && (x->body->switches || (x->body->binders && x->body->jumps))) {
        res = ds_give_up(d->pool);
    } else if (ds_can_jump(x)) {
        ds_expr y = x->op == DS_FLOOR ? ds_floor(d->pool, x->kid[0], 1) : x->kid[0];
        res = ds_select(d->pool, y, d->zero, d->zero, NULL);
    }
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            res = ds_add(d->pool, res, continuity_guard(d, x->kid[i]));
    return ds_remember(&d->guards, x, res);
}

static int has_varying_order(ds_expr x, ds_visits *seen) {
    if (x->constant || !ds_is_first_visit(seen, x))
        return 0;
    int has = x->op == DS_VARYING || (x->body && has_varying_order(x->body, seen));
    for (int i = 0; !has && i < DS_KIDS && x->kid[i]; i++)
        has = has_varying_order(x->kid[i], seen);
    return has;
}

int ds_has_varying_order(ds_expr x) {
    ds_visits seen = {0};
    int has = has_varying_order(x, &seen);
    ds_visits_clear(&seen);
    return has;
}

static ds_expr derive(deriver *d, ds_expr x);

/* 0, for an x that need only be continuous. Only its slope shows the edges inside a binder, and
   those in an order. */
static ds_expr slope_guard(deriver *d, ds_expr x) {
    ds_expr slope = x->binders || ds_has_varying_order(x) ? derive(d, x) : d->zero;
    return ds_add(d->pool, continuity_guard(d, x), times(d, d->zero, slope));
}

/* A switch keeps to one branch near a point where its argument is continuous and not 0, and
   wherever its argument has the slope 0 outright. */
static ds_expr of_switch(deriver *d, ds_expr x) {
    ds_expr argument = x->kid[0], below = derive(d, x->kid[1]), above = derive(d, x->kid[2]);
    if (derive(d, argument) != d->zero)
        return ds_add(d->pool, ds_select(d->pool, argument, below, above, NULL),
                      slope_guard(d, argument));
    ds_expr at = x->kid[3] ? derive(d, x->kid[3]) : NULL;
    return below == above && (!at || at == below) ? below
                                                  : ds_select(d->pool, argument, below, above, at);
}

/* The row knows the derivative by the argument, and balls find any other. */
static ds_expr partial(ds_pool *pool, ds_expr x, int i) {
    if (x->body)
        return ds_binder_partial(pool, x, i);
    if (i == 0 && x->n == 0 && x->func->derivative) {
        ds_expr order = ds_order_of(pool, x->kid + 1, x->func->has_order);
        return ds_formula(pool, x->func->derivative,
                          (ds_binding[]){{"x", x->kid[0]}, {"nu", order}, {NULL, NULL}});
    }
    if (ds_is_past((double)ds_partials_by(x->n, i) + 1, DS_MOST_PARTIALS))
        return ds_give_up(pool);
    return ds_make(pool, (ds_node){.op = x->op,
                                   .func = x->func,
                                   .n = x->n + ds_partial(i),
                                   .kid = {x->kid[0], x->kid[1], x->kid[2], x->kid[3]}});
}

static ds_expr of_varying(deriver *d, ds_expr x) {
    ds_expr sum = d->zero;
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++) {
        ds_expr slope = derive(d, x->kid[i]);
        if (slope != d->zero)
            sum = ds_add(d->pool, sum, ds_mul(d->pool, partial(d->pool, x, i), slope));
    }
    return sum;
}

static ds_expr by_rule(deriver *d, ds_expr x) {
    ds_pool *pool = d->pool;
    if (x->op == DS_SELECT)
        return of_switch(d, x);
    if (x->op == DS_VARYING || x->body)
        return of_varying(d, x);
    if (!ds_is_ordinary(x) && x->op != DS_FLOOR)
        return ds_give_up(pool);
    ds_expr a = x->kid[0], b = x->kid[1], da = derive(d, a), db = b ? derive(d, b) : d->zero;
    if (da == d->zero && db == d->zero)
        return d->zero;
    if (x->op == DS_POWI && x->n == 0 && !ds_gave_up(da))
        return slope_guard(d, a);
    switch (x->op) {
    case DS_ADD:
        return ds_add(pool, da, db);
    case DS_SUB:
        return minus(d, da, db);
    case DS_NEG:
        return ds_neg(pool, da);
    case DS_MUL:
        return ds_add(pool, times(d, b, da), times(d, a, db));
    case DS_DIV:
        return ds_div(pool, minus(d, da, times(d, x, db)), b);
    default:
        return ds_mul(pool, ds_outer_derivative(pool, x), da);
    }
}

static ds_expr derive(deriver *d, ds_expr x) {
    if (x == d->by)
        return ds_integer(d->pool, 1);
    if (!(x->variables & d->by->variables))
        return d->zero;
    ds_expr known = ds_recall(&d->slopes, x);
    if (known)
        return known;
    int too_long = ds_is_past((double)(ds_pool_size(d->pool) - d->first_size), DS_MAX_NODES);
    return ds_remember(&d->slopes, x, too_long ? ds_give_up(d->pool) : by_rule(d, x));
}

ds_expr ds_derivative(ds_pool *pool, ds_expr x, ds_expr variable) {
    if (ds_gave_up(x) || variable->op != DS_VAR)
        return ds_give_up(pool);
    deriver d = {pool, variable, ds_integer(pool, 0), ds_pool_size(pool), {0}, {0}};
    ds_expr res = derive(&d, x);
    ds_visits_clear(&d.slopes);
    ds_visits_clear(&d.guards);
    return ds_is_past((double)res->depth, DS_MAX_DEPTH) ? ds_give_up(pool) : res;
}

int ds_is_total(ds_expr x) {
    switch (x->op) {
    case DS_VAR:
    case DS_PARAMETER:
    case DS_ADD:
    case DS_SUB:
    case DS_MUL:
    case DS_NEG:
        return 1;
    case DS_POWI:
        return x->n >= 0;
    case DS_DIV:
        return ds_is_defined(x->kid[1]) && arb_is_nonzero(&x->kid[1]->value);
    case DS_CALL:
        return x->func->entire || (x->func->bound && !x->imaginary);
    default:
        return 0;
    }
}

static int is_smooth(ds_expr x, ds_visits *seen) {
    if (x->constant)
        return ds_is_defined(x);
    if (!ds_is_first_visit(seen, x))
        return 1;
    int smooth = ds_is_total(x);
    for (int i = 0; smooth && i < DS_KIDS && x->kid[i]; i++)
        smooth = is_smooth(x->kid[i], seen);
    return smooth;
}

int ds_is_smooth(ds_expr x) {
    ds_visits seen = {0};
    int smooth = is_smooth(x, &seen);
    ds_visits_clear(&seen);
    return smooth;
}

ds_expr ds_nth_derivative(ds_pool *pool, ds_expr x, ds_expr variable, slong n) {
    int smooth = ds_is_smooth(x);
    slong first_size = ds_pool_size(pool);
    ds_expr zero = ds_integer(pool, 0), obligations = zero;
    for (slong k = 0; k < n; k++) {
        /* 1/t is defined where log(t) is not; a term 0*x keeps x's domain. */
        if (!smooth)
            obligations = ds_add(pool, obligations, ds_mul(pool, zero, x));
        x = ds_is_past((double)(ds_pool_size(pool) - first_size), DS_MAX_NODES)
                ? ds_give_up(pool)
                : ds_derivative(pool, x, variable);
    }
    return ds_add(pool, x, obligations);
}
