#include "search/regions/terms.h"

#include "check/regions/extent.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"

enum { MAX_FACTORED_SIZE = 3000, SHORT_BITS = 24 };

void ds_shortlist_add(ds_shortlist *list, ds_expr x) {
    for (int i = 0; i < list->count; i++)
        if (list->item[i] == x)
            return;
    if (list->count < DS_MAX_LISTED)
        list->item[list->count++] = x;
}

static void collect(ds_shortlist *res, ds_expr x, int (*test)(ds_expr), ds_visits *seen) {
    if (x->constant || !ds_is_first_visit(seen, x))
        return;
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            collect(res, x->kid[i], test, seen);
    if (test(x))
        ds_shortlist_add(res, x);
}

ds_shortlist ds_parts_of(ds_expr x, int (*test)(ds_expr)) {
    ds_shortlist res = {.count = 0};
    ds_visits seen = {0};
    collect(&res, x, test, &seen);
    ds_visits_clear(&seen);
    return res;
}

int ds_factorise_on(ds_factored *res, ds_prover *p, const ds_goal *g, ds_expr x,
                    ds_opening opening) {
    *res = (ds_factored){.count = 0};
    return x->size <= MAX_FACTORED_SIZE &&
           ds_factorise_for(res, p->pool, x, opening, ds_variables_with(p->pool, g, DS_POSITIVE),
                            ds_variables_with(p->pool, g, DS_NOT_NEGATIVE));
}

ds_expr ds_product_of(ds_pool *pool, const ds_factored *f) {
    ds_expr res = f->unit;
    for (const ds_power_of *x = f->factors; x < f->factors + f->count; x++)
        res = (x->exponent > 0 ? ds_mul : ds_div)(pool, res,
                                                  ds_powi(pool, x->base, FLINT_ABS(x->exponent)));
    return res;
}

ds_expr ds_tidied(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_factored f;
    if (!x->constant && ds_factorise_on(&f, p, g, x, DS_OPEN_ROOTS)) {
        x = ds_product_of(p->pool, &f);
        ds_factored_clear(&f);
    }
    return x;
}

/* The degree as written, where 2 stands for anything but a linear function. */
static int degree_in(ds_expr x, int v) {
    if (!ds_uses(x, v) || x->op == DS_VAR)
        return ds_uses(x, v);
    if (!ds_is_arithmetic(x) || x->size > MAX_FACTORED_SIZE ||
        (x->op == DS_DIV && ds_uses(x->kid[1], v)))
        return 2;
    int a = degree_in(x->kid[0], v), b = x->kid[1] ? degree_in(x->kid[1], v) : 0;
    return x->op == DS_MUL ? FLINT_MIN(a + b, 2) : FLINT_MAX(a, b);
}

int ds_is_linear(ds_expr x, int variable) {
    return degree_in(x, variable) == 1;
}

ds_linear ds_linear_in(ds_prover *p, const ds_goal *g, ds_expr x, int variable) {
    ds_pool *pool = p->pool;
    if (degree_in(x, variable) != 1)
        return (ds_linear){NULL, NULL};
    ds_expr v = ds_variable(pool, variable), slope = ds_tidied(p, g, ds_derivative(pool, x, v));
    if (ds_equals_si(slope, 0) || ds_uses(slope, variable))
        return (ds_linear){NULL, NULL};
    ds_expr rest = ds_exchange(pool, x, v, ds_integer(pool, 0));
    return (ds_linear){slope, ds_tidied(p, g, ds_div(pool, ds_neg(pool, rest), slope))};
}

/* NULL if the end is infinite or vast. */
static ds_expr short_end(ds_pool *pool, const arf_t end, int side) {
    if (!arf_is_finite(end) || arf_cmpabs_2exp_si(end, 200) > 0)
        return NULL;
    arf_t x;
    arf_init(x);
    arf_set_round(x, end, SHORT_BITS, side ? ARF_RND_CEIL : ARF_RND_FLOOR);
    if (!arf_is_zero(x) && arf_cmpabs_2exp_si(x, -200) < 0)
        arf_set_si_2exp_si(x, (arf_sgn(x) > 0) == side ? arf_sgn(x) : 0, -200);
    ds_expr res = ds_dyadic(pool, x);
    arf_clear(x);
    return res;
}

int ds_interval_of(ds_range *res, ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_extents e;
    ds_extents_init(&e, p->pool, g);
    const ds_extent *extent = ds_extent_of(&e, x);
    *res = (ds_range){.integer = 0};
    for (int side = 0; side < 2; side++) {
        ds_expr end =
            short_end(p->pool, side ? &extent->bounds.upper : &extent->bounds.lower, side);
        res->end[side] = end;
        res->closed[side] = end && (extent->signs & DS_NIL || !ds_equals_si(end, 0));
    }
    int found = extent->signs != DS_UNDEFINED;
    ds_extents_clear(&e);
    return found;
}

static int is_odd(ds_expr x) {
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i) && x->kid[i]->constant && !ds_is_defined(x->kid[i]))
            return 1;
    if (x->op == DS_CALL)
        return !ds_may_be_in_step(x->func);
    if (x->body)
        return !ds_is_plain_term(x->body->kid[0]) || !ds_is_plain_term(x->body->kid[2]) ||
               !ds_is_plain_term(x->body->kid[3]);
    return !ds_is_ordinary(x) && !ds_is_switch(x) && x->op != DS_POWER;
}

int ds_is_plain_term(ds_expr x) {
    return !x || ds_parts_of(x, is_odd).count == 0;
}

int ds_free_variable(const ds_goal *g) {
    ulong taken = g->f->variables;
    for (int i = 0; i < g->count; i++)
        taken |= g->given[i].x->variables;
    for (int v = 0; v < 2 * DS_GOAL_VARIABLES; v++)
        if (!((v < DS_GOAL_VARIABLES ? taken : g->f->variables) >> v % DS_GOAL_VARIABLES & 1))
            return v % DS_GOAL_VARIABLES;
    return -1;
}

static int is_transcendental(ds_expr x) {
    return !ds_is_rational_op(x) && x->op != DS_VAR;
}

int ds_is_rational_in(ds_expr f, int v) {
    ds_shortlist parts = ds_parts_of(f, is_transcendental);
    int res = parts.count < DS_MAX_LISTED;
    for (int i = 0; i < parts.count; i++)
        res &= !ds_uses(parts.item[i], v);
    return res;
}
