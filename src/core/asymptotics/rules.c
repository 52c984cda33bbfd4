/* Each rule is an identity, under the conditions that conditions.c records for it. */
/* Recursion: a node's form is made of the forms of its kids. */
#include "core/asymptotics/rule.h"

#include "core/asymptotics/binder.h"
#include "core/asymptotics/conditions.h"
#include "core/asymptotics/taylor.h"
#include "core/eval/constant.h"
#include "core/expr/formula.h"
#include "core/functions/elementary.h"

enum { MOST_LEADING_ZEROS = 4 };

static ds_form bounded(ds_expansion *e, ds_expr coefficient) {
    return ds_form_term(e, e->one, coefficient);
}

static ds_term whole(ds_expansion *e, ds_expr x) {
    return ds_form_whole(e, ds_expansion_form(e, x, 0));
}

static ds_form negated(ds_expansion *e, ds_form x) {
    return ds_form_scale(e, x, e->one, ds_integer(e->pool, -1));
}

/* y, where x = (first term) (1 + y). */
static ds_form relative_rest(ds_expansion *e, ds_form x) {
    return ds_form_scale(e, (ds_form){x.len - 1, x.terms + 1},
                         ds_monomial_div(e, e->one, x.terms[0].monomial),
                         ds_powi(e->pool, x.terms[0].coefficient, -1));
}

/* p(y) + y^n rest, where list holds the n coefficients of p from the highest. */
static ds_form horner(ds_expansion *e, ds_expr list, ds_expr rest, ds_form y, int level) {
    if (list && ds_gave_up(list))
        return bounded(e, list);
    ds_form sum = bounded(e, rest);
    for (; list; list = list->kid[1])
        sum = ds_form_add(e, ds_form_mul(e, sum, y, level), bounded(e, list->kid[0]), level);
    return sum;
}

static ds_expr prepend(ds_pool *pool, ds_expr coefficient, ds_expr list) {
    return ds_make(pool, (ds_node){.op = DS_LIST, .kid = {coefficient, list}});
}

/* Whether an asymptotic series is exact after n terms. A remainder that is 0 for 0 < y <= 1 is 0
   for all y > 0, where it is analytic. */
static int series_ends(const ds_func *func, ds_expr order, slong n) {
    if (!func->rest_bound)
        return 0;
    acb_ptr nu = _acb_vec_init(DS_MOST_PARAMETERS);
    mag_t bound, most, angle;
    mag_init(bound);
    mag_init(most);
    mag_init(angle);
    ds_order_balls(nu, order);
    mag_one(most);
    func->rest_bound(bound, nu, n, most, angle);
    int ends = mag_is_zero(bound);
    _acb_vec_clear(nu, DS_MOST_PARAMETERS);
    mag_clear(bound);
    mag_clear(most);
    mag_clear(angle);
    return ends;
}

/* func(centre + y) for a small y. The remainder is defined by this, so it holds however few
   coefficients are known. */
static ds_form series(ds_expansion *e, const ds_func *func, ds_expr order, ds_expr centre,
                      ds_form y, int level) {
    ds_pool *pool = e->pool;
    ds_expr g = ds_call(pool, func, order, ds_var(pool)),
            first = ds_taylor_coefficient(e, g, centre, 0);
    if (y.len == 0)
        return bounded(e, first);
    /* An asymptotic remainder has only a rough bound, so it goes one term further out. */
    slong wanted = ds_level_terms(level) + (ds_equals_si(first, 0) || func->rest_bound), n = 1;
    ds_expr list = prepend(pool, first, NULL);
    /* At a zero of a higher order, the remainder starts with the first term that is not 0. */
    int only_zeros = ds_equals_si(first, 0) && !func->rest_bound;
    for (; n < wanted || (only_zeros && n < MOST_LEADING_ZEROS); n++) {
        ds_expr next = ds_taylor_coefficient(e, g, centre, n);
        only_zeros = only_zeros && ds_equals_si(next, 0);
        if (!ds_is_defined(next) || (n >= wanted && !only_zeros))
            break;
        list = prepend(pool, next, list);
    }
    if (ds_equals_si(centre, 0) && series_ends(func, order, n))
        return horner(e, list, ds_integer(pool, 0), y, level);
    ds_expr at = ds_form_node(e, y);
    /* On a sector an asymptotic bound needs y's angle, which a product shows and a sum does not. */
    if (func->rest_bound && y.len > 1)
        at = ds_make(pool,
                     (ds_node){.op = DS_EITHER,
                               .kid = {at, ds_form_node(e, ds_form_of(e, y.terms, y.len, 0))}});
    ds_expr rest =
        ds_make(pool, (ds_node){.op = DS_REMAINDER, .n = n, .kid = {at, g, centre, list}});
    return horner(e, list, rest, y, level);
}

static ds_form by_series(ds_expansion *e, ds_expr x, ds_expr centre, int level) {
    ds_form y = ds_expansion_form(e, ds_sub(e->pool, x->kid[0], centre), level);
    ds_form res = series(e, x->func, x->kid[1], centre, y, level);
    if (level > 0 || !x->func->rest_bound)
        return res;
    /* On a box the function itself is tighter, and on a tail its first term. */
    return bounded(e, ds_make(e->pool, (ds_node){.op = DS_EITHER,
                                                 .kid = {ds_as_it_is(e, x).coefficient,
                                                         ds_form_node(e, res)}}));
}

/* 1/(1 + y) = 1 - y + ... + (-y)^n / (1 + y) */
static ds_form geometric(ds_expansion *e, ds_form y, int level) {
    ds_expr list = NULL;
    slong sign = 1;
    for (slong k = 0; k < ds_level_terms(level); k++, sign = -sign)
        list = prepend(e->pool, ds_integer(e->pool, sign), list);
    ds_expr sum = ds_add(e->pool, ds_integer(e->pool, 1), ds_form_node(e, y));
    return horner(e, list, ds_div(e->pool, ds_integer(e->pool, sign), sum), y, level);
}

static ds_form repeated_product(ds_expansion *e, ds_form x, ulong n, int level) {
    if (n <= 1)
        return n == 1 ? x : bounded(e, ds_integer(e->pool, 1));
    ds_form half = repeated_product(e, x, n / 2, level), res = ds_form_mul(e, half, half, level);
    return n % 2 ? ds_form_mul(e, res, x, level) : res;
}

static ds_form power_form(ds_expansion *e, ds_expr x, ds_expr exponent, int level) {
    ds_pool *pool = e->pool;
    ds_form base = ds_expansion_form(e, x, level);
    int integer = ds_is_integer(exponent) && fmpz_bits(&exponent->rational.num) < 8;
    slong n = integer ? fmpz_get_si(&exponent->rational.num) : 0;
    if (level > 0 && integer && n >= 0)
        return repeated_product(e, base, (ulong)n, level);
    if (level == 0 || !ds_form_lead(base)) {
        ds_term term = whole(e, x);
        return ds_form_term(e, ds_positive_power(e, term.monomial, exponent),
                            ds_pow(pool, term.coefficient, exponent));
    }
    ds_form y = relative_rest(e, base);
    ds_form unit =
        integer ? repeated_product(e, geometric(e, y, level), (ulong)-n, level)
                : series(e, &ds_elementary[DS_POW1P], exponent, ds_integer(pool, 0), y, level);
    return ds_form_scale(e, unit, ds_positive_power(e, base.terms[0].monomial, exponent),
                         ds_pow(pool, base.terms[0].coefficient, exponent));
}

static ds_form log_form(ds_expansion *e, ds_expr x, int level) {
    ds_pool *pool = e->pool;
    const ds_func *log1p = &ds_elementary[DS_LOG1P];
    ds_expr zero = ds_integer(pool, 0), one = ds_integer(pool, 1);
    if (e->deep && x->func == &ds_elementary[DS_EXP])
        return ds_expansion_form(e, x->kid[0], level);
    ds_term term = whole(e, x);
    if (term.monomial == e->one && ds_form_lead(ds_expansion_form(e, x, 1)) == one)
        return series(e, log1p, NULL, zero, ds_expansion_form(e, ds_sub(pool, x, one), level),
                      level);
    ds_form form = ds_expansion_form(e, x, level), rest = {0, NULL};
    if (level > 0 && ds_form_lead(form)) {
        term = form.terms[0];
        rest = series(e, log1p, NULL, zero, relative_rest(e, form), level);
    }
    ds_form first = ds_form_add(e, ds_positive_log(e, term.monomial),
                                bounded(e, ds_log(pool, term.coefficient)), level);
    return ds_form_add(e, first, rest, level);
}

/* The large terms of the argument become a monomial. */
static ds_form exp_form(ds_expansion *e, ds_form form, int level) {
    if (form.len == 0)
        return bounded(e, ds_integer(e->pool, 1));
    slong large = ds_form_large_terms(e, form);
    ds_factor *factors = ds_expansion_alloc(e, large, sizeof *factors);
    for (slong i = 0; i < large; i++)
        factors[i] = (ds_factor){form.terms[i].monomial, form.terms[i].coefficient};
    ds_monomial growth = ds_monomial_new(e, factors, large);
    ds_form rest = {form.len - large, form.terms + large};
    ds_expr zero = ds_integer(e->pool, 0), constant = zero;
    if (level > 0 && ds_form_size(e, rest) == 0 && ds_form_lead(rest)) {
        constant = ds_form_lead(rest);
        rest = (ds_form){rest.len - 1, rest.terms + 1};
    }
    ds_form unit = level == 0 || ds_form_size(e, rest) == 0
                       ? bounded(e, ds_exp(e->pool, ds_form_node(e, rest)))
                       : series(e, &ds_elementary[DS_EXP], NULL, zero, rest, level);
    return ds_form_scale(e, unit, growth, ds_exp(e->pool, constant));
}

static ds_form by_identity(ds_expansion *e, ds_expr call, ds_rule rule, int level) {
    ds_binding names[] = {{"x", call->kid[0]},
                          {"nu", call->kid[1]},
                          {"c", rule.at},
                          {"y", ds_sub(e->pool, call->kid[0], rule.at)},
                          {NULL, NULL}};
    e->nesting++;
    ds_form res = ds_expansion_form(e, ds_formula(e->pool, rule.identity, names), level);
    e->nesting--;
    return res;
}

static ds_form by_algebra(ds_expansion *e, ds_expr x, int deep, int level) {
    ds_expr one = ds_integer(e->pool, 1);
    if (x->op == DS_VAR)
        return ds_form_term(e, e->direction > 0 ? e->v : ds_monomial_div(e, e->one, e->v), one);
    if (x->op == DS_SUB && x->kid[0] == x->kid[1])
        return (ds_form){0, NULL};
    ds_form a = ds_expansion_form(e, x->kid[0], deep);
    switch (x->op) {
    case DS_ADD:
    case DS_SUB: {
        ds_form b = ds_expansion_form(e, x->kid[1], deep);
        return ds_form_add(e, a, x->op == DS_SUB ? negated(e, b) : b, level);
    }
    case DS_NEG:
        return negated(e, a);
    case DS_MUL:
    case DS_DIV: {
        ds_expr second = x->op == DS_MUL ? x->kid[1] : ds_powi(e->pool, x->kid[1], -1);
        return ds_form_mul(e, a, ds_expansion_form(e, second, level), level);
    }
    case DS_POWI:
    case DS_POW:
        return power_form(e, x->kid[0], x->op == DS_POW ? x->kid[1] : ds_integer(e->pool, x->n),
                          level);
    default:
        return x->func == &ds_elementary[DS_EXP] ? exp_form(e, a, level)
                                                 : log_form(e, x->kid[0], level);
    }
}

static ds_form as_it_is(ds_expansion *e, ds_expr x, int level) {
    /* A floor is its argument less a part that is bounded. */
    if (!ds_is_fixed(x) && x->op == DS_FLOOR && x->n == 0 &&
        ds_form_size(e, ds_expansion_form(e, x->kid[0], 0)) > 0)
        return ds_expansion_form(e, ds_sub(e->pool, x->kid[0], ds_floor(e->pool, x->kid[0], 1)),
                                 level);
    if (x->body && !ds_is_fixed(x))
        return ds_binder_form(e, x, level);
    ds_term term = ds_as_it_is(e, x);
    return ds_form_term(e, term.monomial, term.coefficient);
}

static ds_form by_taylor(ds_expansion *e, ds_expr x, ds_rule rule, int level) {
    ds_drop_series series = ds_series_in_part(e->pool, x, rule.drop, rule.terms);
    e->nesting++;
    ds_form first = ds_expansion_form(e, series.polynomial, level),
            rest = ds_expansion_form(e, series.remainder, 0);
    e->nesting--;
    return ds_form_add(e, first, rest, level);
}

ds_form ds_rule_form(ds_expansion *e, ds_expr x, ds_rule rule, int level) {
    switch (rule.method) {
    case DS_BY_ALGEBRA:
        return by_algebra(e, x, rule.level, level);
    case DS_BY_SERIES:
        return by_series(e, x, rule.at, level);
    case DS_BY_STEP:
        return ds_expansion_form(e, x->n ? ds_sub(e->pool, x->kid[0], rule.at) : rule.at, level);
    case DS_BY_TAYLOR:
        return by_taylor(e, x, rule, level);
    case DS_AS_CONSTANT:
        return bounded(e, rule.at);
    case DS_AS_IT_IS:
        return as_it_is(e, x, level);
    default:
        return rule.identity ? by_identity(e, x, rule, level)
                             : ds_expansion_form(e, x->kid[rule.sign > 0 ? 2 : 1], level);
    }
}
