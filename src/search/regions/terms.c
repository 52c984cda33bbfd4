#include "search/regions/terms.h"

#include <string.h>

#include "check/regions/extent.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "search/regions/sorted.h"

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

static const ds_known_form *known_form(ds_prover *p, const ds_goal *g, ds_expr x,
                                       ds_opening opening) {
    ds_known_form key = {.positive = ds_variables_with(p->pool, g, DS_POSITIVE) & x->variables,
                         .never_negative =
                             ds_variables_with(p->pool, g, DS_NOT_NEGATIVE) & x->variables,
                         .earlier = p->last_form};
    ds_known_form *first = (ds_known_form *)ds_recall(p->factored + opening, x), *res = first;
    while (res && (res->positive != key.positive || res->never_negative != key.never_negative))
        res = res->other;
    if (res)
        return res;
    key.found = ds_factorise_for(&key.form, p->pool, x, opening, key.positive, key.never_negative);
    ds_sort_factors(&key.form, p->pool);
    key.other = first ? first->other : NULL;
    *(p->last_form = res = flint_malloc(sizeof *res)) = key;
    return first ? first->other = res : ds_remember(p->factored + opening, x, res);
}

int ds_factorise_on(ds_factored *res, ds_prover *p, const ds_goal *g, ds_expr x,
                    ds_opening opening) {
    const ds_known_form *known = x->size <= MAX_FACTORED_SIZE ? known_form(p, g, x, opening) : NULL;
    *res = (ds_factored){.count = 0};
    if (!known || !known->found)
        return 0;
    *res = known->form;
    res->factors = flint_malloc(sizeof(ds_power_of) * (size_t)(res->count + 1));
    memcpy(res->factors, known->form.factors, sizeof(ds_power_of) * (size_t)res->count);
    return 1;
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
    if (!x->constant && x->op != DS_VAR && ds_factorise_on(&f, p, g, x, DS_OPEN_ROOTS)) {
        x = ds_product_of(p->pool, &f);
        ds_factored_clear(&f);
    }
    return x;
}

/* The degree as written, where 3 stands for anything but a linear or quadratic function. */
static int degree_in(ds_expr x, int v) {
    if (!ds_uses(x, v) || x->op == DS_VAR)
        return ds_uses(x, v);
    if (x->op == DS_POWI && x->n == 2)
        return degree_in(x->kid[0], v) == 1 ? 2 : 3;
    if (!ds_is_arithmetic(x) || x->size > MAX_FACTORED_SIZE ||
        (x->op == DS_DIV && ds_uses(x->kid[1], v)))
        return 3;
    int a = degree_in(x->kid[0], v), b = x->kid[1] ? degree_in(x->kid[1], v) : 0;
    return x->op == DS_MUL ? FLINT_MIN(a + b, 3) : FLINT_MAX(a, b);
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
    /* A typed end stays as it is, so that the hypothesis is seen to be the same. */
    if (x->op == DS_SUB && (x->kid[0] == v || x->kid[1] == v)) {
        ds_expr end = x->kid[x->kid[0] == v];
        if (end->op == DS_CALL)
            return (ds_linear){slope, end};
    }
    ds_expr rest = ds_exchange(pool, x, v, ds_integer(pool, 0));
    return (ds_linear){slope, ds_tidied(p, g, ds_div(pool, ds_neg(pool, rest), slope))};
}

static int is_absolute_value(ds_expr x) {
    return x->op == DS_SELECT && x->n == DS_ABS;
}

ds_expr ds_resolved(ds_prover *p, const ds_goal *g, ds_expr x) {
    if (!x->switches)
        return x;
    ds_shortlist parts = ds_parts_of(x, is_absolute_value);
    ds_goal box = ds_on_box(g);
    ds_extents e;
    ds_extents_init(&e, p->pool, &box);
    for (int i = parts.count - 1; i >= 0; i--) {
        int signs = ds_extent_of(&e, parts.item[i]->kid[0])->signs;
        if (!(signs & DS_NEGATIVE) || !(signs & DS_POSITIVE))
            x = ds_exchange(p->pool, x, parts.item[i],
                            parts.item[i]->kid[signs & DS_NEGATIVE ? 1 : 2]);
    }
    ds_extents_clear(&e);
    return x;
}

ds_linear ds_edge_in(ds_prover *p, const ds_goal *g, ds_expr x, int variable) {
    x = ds_resolved(p, g, x);
    ds_linear res = ds_linear_in(p, g, x, variable);
    ds_factored form;
    if (res.root || !ds_uses(x, variable) || !ds_factorise_on(&form, p, g, x, DS_OPEN_ROOTS))
        return res;
    res = ds_linear_in(p, g, form.num, variable);
    res.slope = res.root ? ds_div(p->pool, res.slope, form.den) : NULL;
    ds_factored_clear(&form);
    return res;
}

ds_polynomial ds_polynomial_in(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr part) {
    ds_pool *pool = p->pool;
    ds_expr w = ds_variable(pool, DS_GOAL_VARIABLES), zero = ds_integer(pool, 0);
    x = ds_exchange(pool, x, part, w);
    ds_polynomial res = {degree_in(x, DS_GOAL_VARIABLES), {zero, zero, zero}};
    for (int k = 0; k <= res.degree && res.degree < 3; k++) {
        res.c[k] = ds_tidied(p, g, ds_exchange(pool, x, w, zero));
        x = ds_div(pool, ds_derivative(pool, x, w), ds_integer(pool, k + 1));
    }
    return res;
}

/* Adds each term of x to sum[0] if it is added, and to sum[1] if it is taken away. */
static void sort_terms(ds_expr sum[2], ds_pool *pool, ds_expr x, int negated) {
    if (x->op != DS_ADD && x->op != DS_SUB && x->op != DS_NEG) {
        sum[negated] = ds_add(pool, sum[negated], x);
        return;
    }
    sort_terms(sum, pool, x->kid[0], negated ^ (x->op == DS_NEG));
    if (x->kid[1])
        sort_terms(sum, pool, x->kid[1], negated ^ (x->op == DS_SUB));
}

ds_signed_terms ds_signed_terms_of(ds_pool *pool, ds_expr x) {
    ds_expr sum[] = {ds_integer(pool, 0), ds_integer(pool, 0)};
    sort_terms(sum, pool, x, 0);
    return (ds_signed_terms){sum[0], sum[1]};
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
    if (x->op == DS_CALL || (x->op == DS_VARYING && x->n == 0))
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

int ds_given_signs(const ds_goal *g, ds_expr x) {
    int signs = DS_ANY_SIGN;
    for (int i = 0; i < g->count; i++)
        signs &= g->given[i].x == x ? g->given[i].signs : DS_ANY_SIGN;
    return signs;
}

ds_hypothesis ds_merged(const ds_goal *g, int i) {
    return (ds_hypothesis){g->given[i].x, ds_given_signs(g, g->given[i].x), g->given[i].strong};
}
