/* Recursion: a node is rebuilt from its kids, and a binder from its body. */
#include "core/expr/rewrite.h"

#include <string.h>

#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/complex.h"
#include "core/expr/derivative.h"
#include "core/expr/formula.h"

static ds_expr rebuild_switch(ds_pool *pool, ds_shape shape, const ds_expr *kids) {
    if (shape == DS_ANY_SHAPE)
        return ds_select(pool, kids[0], kids[1], kids[2], kids[3]);
    if (shape == DS_MIN || shape == DS_MAX)
        return ds_switch(pool, shape, kids[shape == DS_MIN ? 1 : 2], kids[shape == DS_MIN ? 2 : 1]);
    return ds_switch(pool, shape, kids[0], NULL);
}

static int has_edge(ds_expr x) {
    if (x->op == DS_CALL && x->func && x->kid[1] && ds_is_integer(x->kid[1]) &&
        (strcmp(x->func->name, "besselj") == 0 || strcmp(x->func->name, "besseli") == 0))
        return 0;
    return x->op == DS_POW || (x->func && x->func->has_order && !x->func->entire);
}

/* Whether a function with no order may have a value at an end of its domain, as asin has. */
static int may_have_closed_domain(const ds_func *f) {
    static const char *const open[] = {"log", "log1p", "tan", "gamma", "lgamma"};
    int may = !f->has_order && !f->entire && !f->bound;
    for (size_t i = 0; i < sizeof open / sizeof *open; i++)
        may &= strcmp(f->name, open[i]) != 0;
    return may;
}

ds_expr ds_off_edge(ds_pool *pool, ds_expr x) {
    if (x->body)
        return ds_binder_off_edge(pool, x);
    if (x->op == DS_CALL && may_have_closed_domain(x->func))
        return ds_mul(pool, ds_integer(pool, 0), ds_outer_derivative(pool, x));
    ds_expr zero = ds_integer(pool, 0),
            edge = ds_integer(pool, x->func && x->func->regular_at_zero);
    return has_edge(x) ? ds_div(pool, zero, ds_sub(pool, x->kid[0], edge)) : zero;
}

static ds_expr edge_guard(ds_pool *pool, ds_expr x, ds_expr by, ds_visits *seen) {
    ds_expr res = ds_integer(pool, 0);
    if (!(x->variables & by->variables) || !ds_is_first_visit(seen, x))
        return res;
    res = ds_off_edge(pool, x);
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            res = ds_add(pool, res, edge_guard(pool, x->kid[i], by, seen));
    return res;
}

ds_expr ds_off_edges(ds_pool *pool, ds_expr x, ds_expr by) {
    ds_visits seen = {0};
    ds_expr res = edge_guard(pool, x, by, &seen);
    ds_visits_clear(&seen);
    return res;
}

static int holds_diff(ds_expr x, ds_visits *seen) {
    int holds = x->op == DS_DIFF;
    for (int i = 0; !holds && x->jumps && i < DS_KIDS && x->kid[i]; i++)
        holds = ds_is_first_visit(seen, x->kid[i]) && holds_diff(x->kid[i], seen);
    return holds;
}

int ds_holds_diff(ds_expr x) {
    ds_visits seen = {0};
    int holds = holds_diff(x, &seen);
    ds_visits_clear(&seen);
    return holds;
}

/* The variables of the binders in x that may diverge and depend on `by`. */
static ulong variables_at_risk(ds_expr x, ds_expr by, ds_visits *seen) {
    if (!x->binders || !(x->variables & by->variables) || !ds_is_first_visit(seen, x))
        return 0;
    ulong res = x->body && ds_binder_may_diverge(x) ? x->variables : 0;
    for (int i = 0; i < DS_KIDS; i++)
        res |= ds_is_argument(x, i) ? variables_at_risk(x->kid[i], by, seen) : 0;
    return res;
}

/* Leibniz's rule needs a binder to converge uniformly near its kids. A ball shows that, and so does
   an expansion if its one kid moves. This is 0, and defined only where no other value can arise. */
static ds_expr leibniz_guard(ds_pool *pool, ds_expr x, ds_expr by, ds_expr place) {
    ds_visits seen = {0};
    ulong held = variables_at_risk(x, by, &seen), moved = place->variables;
    ds_visits_clear(&seen);
    ds_expr zero = ds_integer(pool, 0);
    if (held && (held != by->variables || moved & (moved - 1)))
        return ds_give_up(pool);
    if (!held || !moved)
        return zero;
    return ds_div(pool, zero,
                  ds_derivative(pool, place, ds_variable(pool, (int)FLINT_BIT_COUNT(moved) - 1)));
}

static ds_expr derivative_at(ds_pool *pool, ds_expr x, const ds_expr *kids) {
    ds_expr by = x->kid[2] ? x->kid[2] : ds_var(pool), f = ds_runnable(pool, kids[0]),
            res = ds_nth_derivative(pool, f, by, x->n);
    if (!x->kid[2])
        return res;
    /* Unless the place is a real variable of its own, it may never leave one point. There 0^(1/2)
       would be worked out, though the function is not analytic. */
    ds_expr place = kids[1];
    if (x->kid[3] || place->op != DS_VAR || (place != by && f->variables & place->variables))
        res = ds_add(pool, ds_add(pool, res, ds_off_edges(pool, res, by)),
                     leibniz_guard(pool, f, by, place));
    if (place == by)
        return res;
    /* The place must be defined, even if the derivative is the same everywhere. */
    if (!(res->variables & by->variables))
        res = ds_add(pool, res, ds_mul(pool, ds_integer(pool, 0), by));
    return ds_exchange(pool, res, by, kids[1]);
}

ds_expr ds_rebuild(ds_pool *pool, ds_expr x, const ds_expr *kids) {
    static ds_expr (*const binary[])(ds_pool *, ds_expr, ds_expr) = {
        [DS_ADD] = ds_add, [DS_SUB] = ds_sub, [DS_MUL] = ds_mul, [DS_DIV] = ds_div};
    switch (x->op) {
    case DS_ADD:
    case DS_SUB:
    case DS_MUL:
    case DS_DIV:
        return binary[x->op](pool, kids[0], kids[1]);
    case DS_NEG:
        return ds_neg(pool, kids[0]);
    case DS_POWI:
        return ds_powi(pool, kids[0], x->n);
    case DS_POW:
    case DS_POWER:
        return ds_pow(pool, kids[0], kids[1]);
    case DS_CALL:
        return ds_apply(pool, x->func, kids[1], kids[0]);
    case DS_VARYING:
        if (x->n != 0)
            return ds_make(pool, (ds_node){.op = x->op,
                                           .func = x->func,
                                           .n = x->n,
                                           .kid = {kids[0], kids[1], kids[2], kids[3]}});
        return ds_apply(pool, x->func, ds_order_of(pool, kids + 1, x->func->has_order), kids[0]);
    case DS_FLOOR:
        return ds_floor(pool, kids[0], x->n != 0);
    case DS_SELECT:
        return rebuild_switch(pool, (ds_shape)x->n, kids);
    case DS_DIFF:
        return derivative_at(pool, x, kids);
    case DS_BINDER:
        return ds_binder_at(pool, x, kids);
    case DS_ALIAS:
        return kids[0];
    case DS_COMPARE:
        return ds_switch(pool, (ds_shape)x->n, kids[0], kids[1]);
    case DS_MODULUS:
    case DS_RE:
    case DS_IM:
        return ds_complex_part(pool, x->op, kids[0]);
    default: {
        ds_node shape = {.op = x->op, .n = x->n, .callback = x->callback};
        for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
            shape.kid[i] = kids[i];
        return x->kid[0] ? ds_make(pool, shape) : x;
    }
    }
}

/* One pass that rebuilds the nodes which are typed, or lead to one that is to be replaced. What it
   puts in is not looked at again. */
typedef struct {
    ds_pool *pool;
    const ds_expr *from, *to;
    int count;
    ulong whole; /* see ds_replace_all */
    ds_visits done;
} replacer;

static int may_hold(ds_expr x, ds_expr part) {
    return x->id >= part->id && (x->variables & part->variables) == part->variables;
}

static ds_expr replaced(replacer *r, ds_expr x) {
    if (x->constant)
        return x;
    int affected = x->typed, moves_t = 0;
    for (int k = 0; k < r->count; k++) {
        if (x == r->from[k])
            return r->to[k];
        /* A variable may be younger than a node that reads it without holding it. */
        moves_t |= ds_is_t(r->from[k]) && x->variables & 1;
        affected |= moves_t || may_hold(x, r->from[k]);
    }
    ds_expr known = affected ? ds_recall(&r->done, x) : x, kids[DS_KIDS];
    if (known)
        return known;
    if (moves_t && (x->op == DS_POWLOG || x->op == DS_LOGOVER))
        return ds_give_up(r->pool);
    for (int i = 0; i < DS_KIDS; i++)
        kids[i] = ds_is_argument(x, i) ? replaced(r, x->kid[i]) : x->kid[i];
    int whole =
        x->op == DS_POWER && x->n && kids[1]->variables && !(kids[1]->variables & ~r->whole);
    if (whole && ds_is_defined(kids[0]) && arb_is_negative(&kids[0]->value))
        return ds_remember(&r->done, x,
                           ds_formula(r->pool, "exp(y*log(-x))*cos(pi*y)",
                                      (ds_binding[]){{"x", kids[0]}, {"y", kids[1]}, {0}}));
    if (whole && kids[0]->variables)
        return ds_remember(
            &r->done, x,
            ds_make(r->pool, (ds_node){.op = DS_POWER, .n = 1, .kid = {kids[0], kids[1]}}));
    return ds_remember(&r->done, x, ds_rebuild(r->pool, x, kids));
}

ds_expr ds_replace_all(ds_pool *pool, ds_expr x, const ds_expr *from, const ds_expr *to, int count,
                       ulong whole) {
    for (int k = 0; k < count; k++)
        if (ds_gave_up(from[k]) || ds_gave_up(to[k]))
            return ds_give_up(pool);
    replacer r = {pool, from, to, count, whole, {0}};
    ds_expr res = replaced(&r, x);
    ds_visits_clear(&r.done);
    return res;
}

static ds_expr replace(ds_pool *pool, ds_expr x, const ds_expr *from, const ds_expr *to,
                       int count) {
    return ds_replace_all(pool, x, from, to, count, 0);
}

ds_expr ds_runnable(ds_pool *pool, ds_expr x) {
    return replace(pool, ds_import(pool, x), NULL, NULL, 0);
}

ds_abstraction ds_abstract(ds_pool *pool, ds_expr x, const ds_expr *parts, int count) {
    ds_abstraction res = {.count = count};
    ulong taken = x->variables | 1;
    int number = 0;
    for (int k = 0; k < count; k++) {
        while (number < FLINT_BITS && taken >> number & 1)
            number++;
        res.variable[k] = number < FLINT_BITS ? ds_variable(pool, number++) : ds_give_up(pool);
    }
    res.body = replace(pool, ds_runnable(pool, x), parts, res.variable, count);
    return res;
}

ds_expr ds_instantiate(ds_pool *pool, const ds_abstraction *a, ds_expr body,
                       const ds_expr *values) {
    return replace(pool, body, a->variable, values, a->count);
}

ds_expr ds_exchange(ds_pool *pool, ds_expr x, ds_expr part, ds_expr value) {
    ds_abstraction a = ds_abstract(pool, x, &part, 1);
    return ds_instantiate(pool, &a, a.body, &value);
}

ds_expr ds_substitute(ds_pool *pool, ds_expr x, ds_expr t) {
    ds_expr own = ds_var(pool);
    return replace(pool, ds_runnable(pool, x), &own, &t, t != own);
}

/* Off its cut, each function takes conjugate values at conjugate arguments. So with -i for i, x
   becomes its conjugate, as long as the variable is real. */
static ds_expr by_conjugate(ds_pool *pool, const char *formula, ds_expr x) {
    ds_expr unit = ds_make(pool, (ds_node){.op = DS_IMAGINARY});
    ds_binding names[] = {
        {"x", x}, {"c", ds_exchange(pool, x, unit, ds_neg(pool, unit))}, {NULL, NULL}};
    if (x->variables & (x->variables - 1))
        return ds_give_up(pool);
    ds_expr variable = x->variables ? ds_variable(pool, (int)FLINT_BIT_COUNT(x->variables) - 1)
                                    : ds_integer(pool, 0);
    return ds_make(pool,
                   (ds_node){.op = DS_REAL, .kid = {ds_formula(pool, formula, names), variable}});
}

ds_expr ds_complex_part(ds_pool *pool, ds_op part, ds_expr x) {
    x = ds_runnable(pool, x);
    ds_pair parts = ds_complex_parts(pool, x);
    ds_binding names[] = {{"a", parts.re}, {"b", parts.im}, {NULL, NULL}};
    /* In one variable, the plans in released certificates are for a single root. */
    if (part == DS_MODULUS && parts.re && x->variables & (x->variables - 1))
        return ds_modulus_by_factors(pool, x);
    if (part == DS_MODULUS)
        return ds_sqrt(pool, parts.re ? ds_formula(pool, "a^2+b^2", names)
                                      : by_conjugate(pool, "x*c", x));
    /* Either part is defined only where the other is. */
    if (parts.re)
        return ds_formula(pool, part == DS_RE ? "a+0*b" : "b+0*a", names);
    return by_conjugate(pool, part == DS_RE ? "(x+c)/2" : "(c-x)*i/2", x);
}
