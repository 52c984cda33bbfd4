/* Recursion: a body may hold binders, which are rebuilt with it. */
#include "core/expr/binder.h"

#include "core/eval/binder.h"
#include "core/eval/machine.h"
#include "core/expr/derivative.h"
#include "core/expr/kink.h"
#include "core/expr/rewrite.h"

/* A sum is written out if it has at most so many terms, and nodes. */
enum { SHORT_TERMS = 100, SHORT_NESTED_TERMS = 8, SHORT_SIZE = 20000 };

static ds_bound replaced(ds_pool *pool, ds_bound b, const ds_expr *from, const ds_expr *to,
                         int count, ulong whole) {
    b.f = ds_replace_all(pool, b.f, from, to, count, whole);
    for (int side = 0; side < 2; side++)
        b.end[side] = b.end[side] ? ds_replace_all(pool, b.end[side], from, to, count, 0) : NULL;
    return b;
}

ds_expr ds_scope_of(ds_pool *pool, ds_bound b, ds_expr variable, const char *name) {
    ds_expr zero = ds_integer(pool, 0);
    slong n = b.kind | (b.end[0] ? 0 : DS_FROM_INFINITY) | (b.end[1] ? 0 : DS_TO_INFINITY);
    return ds_make(pool, (ds_node){.op = DS_SCOPE,
                                   .n = n,
                                   .name = name,
                                   .kid = {b.f, variable, b.end[0] ? b.end[0] : zero,
                                           b.end[1] ? b.end[1] : zero}});
}

static ds_expr combined(ds_pool *pool, ds_binder_kind kind, ds_expr x, ds_expr y) {
    return (kind == DS_PRODUCT ? ds_mul : ds_add)(pool, x, y);
}

/* NULL if it is long, or if a term is a constant with no ball, which the engine will name. */
static ds_expr written_out(ds_pool *pool, ds_bound b, ds_expr variable) {
    if (b.kind == DS_INTEGRAL || !b.end[0] || !b.end[1] || !ds_is_integer(b.end[0]))
        return NULL;
    ds_expr gap = ds_sub(pool, b.end[1], b.end[0]), res = ds_integer(pool, b.kind == DS_PRODUCT);
    slong most = b.f->binders ? SHORT_NESTED_TERMS : SHORT_TERMS;
    if (!ds_is_integer(gap) || fmpq_cmp_si(&gap->rational, most) >= 0)
        return NULL;
    for (slong k = 0; fmpq_cmp_si(&gap->rational, k) >= 0; k++) {
        ds_expr at = ds_add(pool, b.end[0], ds_integer(pool, k));
        ds_expr term = ds_replace_all(pool, b.f, &variable, &at, 1, UWORD_MAX);
        if ((term->constant && !ds_is_defined(term)) || res->size > SHORT_SIZE || term->typed)
            return NULL;
        res = combined(pool, b.kind, res, term);
    }
    return res;
}

/* The bound variable becomes number 0, and the others 1, 2, ... in their order. */
static ds_expr closed(ds_pool *pool, ds_bound b, ds_expr variable, ulong others) {
    ds_expr from[DS_KIDS + 1] = {variable}, to[DS_KIDS + 1] = {ds_var(pool)};
    ds_node shape = {.op = DS_BINDER, .n = b.kind};
    int count = 1;
    for (int v = 0; v < FLINT_BITS; v++) {
        if (!(others >> v & 1))
            continue;
        if (count > DS_KIDS || v >= DS_FIRST_PARAMETER)
            return ds_give_up(pool);
        shape.kid[count - 1] = from[count] = ds_variable(pool, v);
        to[count] = ds_variable(pool, count);
        count++;
    }
    shape.body = ds_scope_of(pool, replaced(pool, b, from, to, count, UWORD_MAX), to[0], NULL);
    return ds_make(pool, shape);
}

ds_expr ds_bind(ds_pool *pool, ds_bound b, ds_expr variable) {
    b = replaced(pool, b, NULL, NULL, 0, b.kind == DS_INTEGRAL ? 0 : UWORD_MAX);
    ulong ends = (b.end[0] ? b.end[0]->variables : 0) | (b.end[1] ? b.end[1]->variables : 0),
          others = ends | (b.f->variables & ~variable->variables);
    if (ends & variable->variables || variable->op != DS_VAR || b.f->imaginary)
        return ds_give_up(pool);
    for (int side = 0; side < 2 && b.kind != DS_INTEGRAL; side++)
        if (b.end[side] && b.end[side]->constant && !ds_is_integer(b.end[side]))
            return ds_give_up(pool);
    /* The finite end of an infinite range is evaluated only as a part of the integrand. */
    if (others && b.kind == DS_INTEGRAL && !b.end[0] != !b.end[1] &&
        !(b.f->variables & variable->variables))
        b.f = ds_add(pool, b.f, ds_mul(pool, ds_integer(pool, 0), variable));
    ds_expr pieces = others && b.kind == DS_INTEGRAL ? ds_cut_at_kink(pool, b, variable) : NULL;
    if (pieces)
        return pieces;
    /* Each side must converge by itself. */
    if (others && !b.end[0] && !b.end[1]) {
        ds_bound below = {b.kind, b.f, {NULL, ds_integer(pool, b.kind == DS_INTEGRAL ? 0 : -1)}},
                 above = {b.kind, b.f, {ds_integer(pool, 0), NULL}};
        return combined(pool, b.kind, ds_bind(pool, below, variable),
                        ds_bind(pool, above, variable));
    }
    ds_expr res = written_out(pool, b, variable);
    return res ? res : closed(pool, b, variable, others);
}

ds_bound ds_binder_open_at(ds_pool *pool, ds_expr x, const ds_expr *kids, ds_expr at, ulong whole) {
    ds_expr from[DS_KIDS + 1] = {ds_var(pool)}, to[DS_KIDS + 1] = {at}, s = x->body;
    int count = 1;
    for (; count <= DS_KIDS && x->kid[count - 1]; count++) {
        from[count] = ds_variable(pool, count);
        to[count] = kids[count - 1];
    }
    ds_bound b = {(ds_binder_kind)x->n, s->kid[0], {ds_scope_end(s, 0), ds_scope_end(s, 1)}};
    return replaced(pool, b, from, to, count, whole);
}

ds_bound ds_binder_open(ds_pool *pool, ds_expr x, ds_expr at) {
    return ds_binder_open_at(pool, x, x->kid, at, 0);
}

void ds_bound_line(ds_expr *origin, ds_expr *step, ds_pool *pool, ds_bound b) {
    *origin = b.end[!b.end[0]];
    *step = b.kind == DS_INTEGRAL && b.end[0] && b.end[1] ? ds_sub(pool, b.end[1], b.end[0])
                                                          : ds_integer(pool, b.end[0] ? 1 : -1);
}

/* The value, defined only where the kids are. */
static ds_expr keeping(ds_pool *pool, ds_expr value, ds_expr x, const ds_expr *kids) {
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        if (!ds_is_smooth(kids[i]))
            value = ds_add(pool, value, ds_mul(pool, ds_integer(pool, 0), kids[i]));
    return value;
}

ds_expr ds_binder_fold(ds_pool *pool, ds_expr x, const ds_expr *kids) {
    ulong taken = 1;
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        taken |= kids[i]->variables;
    ds_expr own = ds_variable(pool, (int)FLINT_MIN(FLINT_BIT_COUNT(taken), DS_FIRST_PARAMETER));
    if (own->n == DS_FIRST_PARAMETER)
        return ds_give_up(pool);
    return keeping(pool, ds_bind(pool, ds_binder_open_at(pool, x, kids, own, UWORD_MAX), own), x,
                   kids);
}

/* A function may be continuous for each order, and yet not in the order. */
static int may_jump(ds_expr end) {
    return end->jumps || ds_has_varying_order(end);
}

/* An integral of one function from a fixed point. */
static int is_primitive(ds_expr x) {
    ds_expr s = x->body;
    return s->n == DS_INTEGRAL && s->kid[0]->variables <= 1 &&
           (s->kid[2]->constant || s->kid[3]->constant);
}

static int is_analytic_at(ds_expr f, ds_expr point) {
    arb_t value;
    arb_init(value);
    int analytic =
        ds_run_once(value, f, DS_FOR_BOXES, &point->value, DS_ANALYTIC, DS_CONSTANT_PREC);
    arb_clear(value);
    return analytic;
}

/* Whether the integral's ends meet at these kids, and it tends to 0 there: either it is a primitive
   of one function from a fixed point, or its integrand is bounded nearby. */
static int is_empty(ds_pool *pool, ds_expr x, const ds_expr *kids) {
    ds_expr s = x->body;
    int constant = !s->switches && !s->jumps;
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        constant &= ds_is_defined(kids[i]);
    int primitive = is_primitive(x);
    if (s->n != DS_INTEGRAL || may_jump(s->kid[2]) || may_jump(s->kid[3]) ||
        !(constant || primitive))
        return 0;
    ds_bound b = ds_binder_open_at(pool, x, kids, ds_var(pool), 0);
    return b.end[0] == b.end[1] && ds_is_defined(b.end[0]) &&
           (primitive || is_analytic_at(b.f, b.end[0]));
}

ds_expr ds_binder_off_edge(ds_pool *pool, ds_expr x) {
    ds_expr zero = ds_integer(pool, 0), res = zero;
    if (x->body->n != DS_INTEGRAL)
        return zero;
    ds_bound b = ds_binder_open(pool, x, ds_var(pool));
    for (int side = 0; side < 2; side++)
        res = ds_add(pool, res, ds_off_edges(pool, b.end[side], b.end[side]));
    if (is_primitive(x) && !is_analytic_at(b.f, b.end[!x->body->kid[2]->constant]))
        res = ds_add(pool, res, ds_div(pool, zero, ds_sub(pool, b.end[1], b.end[0])));
    return res;
}

int ds_binder_may_diverge(ds_expr x) {
    ds_expr s = x->body;
    if (s->n != DS_INTEGRAL)
        return s->n != x->n || s->binders;
    return !ds_is_smooth(s->kid[0]) || !ds_is_smooth(s->kid[2]) || !ds_is_smooth(s->kid[3]);
}

int ds_binder_is_continuous(ds_expr x) {
    ds_expr s = x->body;
    for (int i = 2; i < DS_KIDS; i++)
        if (may_jump(s->kid[i]) || (s->kid[i]->binders && s->kid[i]->variables))
            return 0;
    return s->n == DS_INTEGRAL && (is_primitive(x) || ds_is_smooth(s->kid[0]));
}

ds_expr ds_binder_at(ds_pool *pool, ds_expr x, const ds_expr *kids) {
    ds_node shape = {.op = DS_BINDER, .n = x->n, .body = x->body};
    int plain = 1;
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++) {
        shape.kid[i] = kids[i];
        plain &= ds_moving(kids[i]) == kids[i]->variables && !kids[i]->imaginary;
    }
    /* No limit is taken in a finite sum, nor in the end of any sum, so there is nothing to lose. */
    if (ds_is_partial(x) && plain && (x->body->n == x->n || x->body->kid[0]->variables <= 1))
        return ds_binder_fold(pool, x, kids);
    return is_empty(pool, x, kids) ? keeping(pool, ds_integer(pool, 0), x, kids)
                                   : ds_make(pool, shape);
}

/* f(b) b' for an end b. If f may jump, the term 0 f'(b) shows that it does not do so there. */
static ds_expr end_term(ds_pool *pool, ds_expr f, ds_expr end, ds_expr by) {
    ds_expr zero = ds_integer(pool, 0), own = ds_var(pool);
    if (!end || !(end->variables & by->variables))
        return zero;
    if (f->jumps)
        f = ds_add(pool, f, ds_mul(pool, zero, ds_derivative(pool, f, own)));
    return ds_mul(pool, ds_exchange(pool, f, own, end), ds_derivative(pool, end, by));
}

/* Leibniz's rule in the body's own variables, for which the kids are then put. */
ds_expr ds_binder_partial(ds_pool *pool, ds_expr x, int i) {
    ds_expr own[DS_KIDS], t = ds_var(pool), res = ds_integer(pool, 0);
    int count = 0;
    for (; count < DS_KIDS && x->kid[count]; count++)
        own[count] = ds_variable(pool, count + 1);
    ds_bound b = ds_binder_open_at(pool, x, own, t, 0), inside = b;
    int in_body = (b.f->variables & own[i]->variables) != 0;
    if ((x->n != DS_INTEGRAL &&
         (x->body->kid[2]->variables | x->body->kid[3]->variables) & own[i]->variables) ||
        (in_body && (b.f->switches || b.f->jumps)))
        return ds_give_up(pool);
    if (in_body) {
        /* A rule for sums may open this, and then no ball shows the term to be analytic. */
        inside.f = ds_add(pool, ds_derivative(pool, b.f, own[i]),
                          x->n == DS_INTEGRAL ? res : ds_off_edges(pool, b.f, own[i]));
        if (x->n == DS_PRODUCT)
            inside = (ds_bound){DS_SUM, ds_div(pool, inside.f, b.f), {b.end[0], b.end[1]}};
        res = ds_bind(pool, inside, t);
    }
    if (x->n == DS_INTEGRAL)
        res = ds_sub(pool, ds_add(pool, res, end_term(pool, b.f, b.end[1], own[i])),
                     end_term(pool, b.f, b.end[0], own[i]));
    res = ds_replace_all(pool, res, own, x->kid, count, 0);
    return x->n == DS_PRODUCT ? ds_mul(pool, x, res) : res;
}
