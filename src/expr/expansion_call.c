/* Forms of powers and of the functions in the table. */
#include "expr/form.h"

#include "expr/functions.h"
#include "expr/parse.h"

/* Identities may call on identities, as gamma does at a pole; this ends any circle. */
enum { MAX_IDENTITIES = 600 };

enum { MAX_NUMERIC_TERMS = 3 };

static ds_form bounded(ds_expansion *e, ds_expr coefficient) {
    return ds_form_term(e, e->one, coefficient);
}

/* The first term of a level-0 form, which is all of it. */
static ds_term whole(ds_expansion *e, ds_expr x) {
    ds_form form = ds_expansion_form(e, x, 0);
    return form.len > 0 ? form.terms[0] : (ds_term){e->one, ds_integer(e->pool, 0)};
}

/* y, where x = (first term) (1 + y). */
static ds_form relative_rest(ds_expansion *e, ds_form x) {
    return ds_form_scale(e, (ds_form){x.len - 1, x.terms + 1},
                         ds_monomial_div(e, e->one, x.terms[0].monomial),
                         ds_powi(e->pool, x.terms[0].coefficient, -1));
}

/* p(y) + y^n rest, where list holds the n coefficients of p from the highest. */
static ds_form horner(ds_expansion *e, ds_expr list, ds_expr rest, ds_form y, int level) {
    ds_form sum = bounded(e, rest);
    for (; list; list = list->kid[1])
        sum = ds_form_add(e, ds_form_mul(e, sum, y, level), bounded(e, list->kid[0]), level);
    return sum;
}

static ds_expr prepend(ds_pool *pool, ds_expr coefficient, ds_expr list) {
    return ds_make(pool, (ds_node){.op = DS_LIST, .kid = {coefficient, list}});
}

static ds_expr remainder_node(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr centre,
                              ds_expr list, slong n, ds_expr y) {
    return ds_make(
        pool, (ds_node){.op = DS_REMAINDER, .func = func, .n = n, .kid = {y, order, centre, list}});
}

/* func(centre + y) for a small y. Without the row's series at 0, a coefficient is the remainder
   before it at y = 0, which is too costly to go far with. */
static ds_form taylor(ds_expansion *e, const ds_func *func, ds_expr order, ds_expr centre,
                      ds_form y, int level) {
    ds_pool *pool = e->pool;
    ds_expr value = ds_call(pool, func, order, centre), list = prepend(pool, value, NULL);
    if (y.len == 0)
        return bounded(e, value);
    int exact = func->slope && ds_equals_si(centre, 0);
    slong n = FLINT_MAX(1, ds_level_terms(level) + ds_equals_si(value, 0));
    n = exact ? n : FLINT_MIN(n, MAX_NUMERIC_TERMS);
    for (slong k = 1; k < n; k++) {
        ds_binding names[] = {{"k", ds_integer(pool, k)},
                              {"c", centre},
                              {"p", list->kid[0]},
                              {"q", k > 1 ? list->kid[1]->kid[0] : NULL},
                              {"nu", order},
                              {NULL, NULL}};
        ds_expr next =
            exact || (k == 1 && func->slope)
                ? ds_formula(pool, k == 1 ? func->slope : func->recurrence, names)
                : remainder_node(pool, func, order, centre, list, k, ds_integer(pool, 0));
        list = prepend(pool, next, list);
    }
    return horner(e, list, remainder_node(pool, func, order, centre, list, n, ds_form_node(e, y)),
                  y, level);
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

ds_form ds_expansion_power(ds_expansion *e, ds_expr x, ds_expr exponent, int level) {
    ds_pool *pool = e->pool;
    ds_form base = ds_expansion_form(e, x, level);
    int integer = ds_is_integer(exponent) && fmpz_bits(&exponent->rational.num) < 30;
    slong n = integer ? fmpz_get_si(&exponent->rational.num) : 0;
    if (level > 0 && integer && n >= 0)
        return repeated_product(e, base, (ulong)n, level);
    if (level == 0 || !ds_form_lead(base)) {
        ds_term term = whole(e, x);
        ds_expr coefficient = ds_pow(pool, term.coefficient, exponent);
        if (!integer || n < 0)
            ds_expansion_guard(e, coefficient);
        return ds_form_term(e, ds_monomial_pow(e, term.monomial, exponent), coefficient);
    }
    ds_form y = relative_rest(e, base);
    ds_form unit = integer
                       ? repeated_product(e, geometric(e, y, level), (ulong)-n, level)
                       : taylor(e, &ds_funcs[DS_POW1P], exponent, ds_integer(pool, 0), y, level);
    return ds_form_scale(e, unit, ds_monomial_pow(e, base.terms[0].monomial, exponent),
                         ds_pow(pool, base.terms[0].coefficient, exponent));
}

static ds_form log_form(ds_expansion *e, ds_expr x, int level) {
    ds_pool *pool = e->pool;
    const ds_func *log1p = &ds_funcs[DS_LOG1P];
    ds_expr zero = ds_integer(pool, 0), one = ds_integer(pool, 1);
    ds_term term = whole(e, x);
    ds_expr direct = ds_log(pool, term.coefficient);
    ds_expansion_guard(e, direct);
    if (term.monomial == e->one && ds_form_lead(ds_expansion_form(e, x, 1)) == one)
        return taylor(e, log1p, NULL, zero, ds_expansion_form(e, ds_sub(pool, x, one), level),
                      level);
    ds_form form = ds_expansion_form(e, x, level);
    if (level == 0 || !ds_form_lead(form))
        return ds_form_add(e, ds_monomial_log(e, term.monomial), bounded(e, direct), level);
    ds_form first = ds_form_add(e, ds_monomial_log(e, form.terms[0].monomial),
                                bounded(e, ds_log(pool, form.terms[0].coefficient)), level);
    return ds_form_add(e, first, taylor(e, log1p, NULL, zero, relative_rest(e, form), level),
                       level);
}

static slong large_terms(ds_expansion *e, ds_form x) {
    slong count = 0;
    while (ds_form_size(e, (ds_form){x.len - count, x.terms + count}) > 0)
        count++;
    return count;
}

/* The least level at which every large term has a constant coefficient, or 0 if there is none. */
static int level_for_exp(ds_expansion *e, ds_expr x) {
    for (int level = 0;; level++) {
        ds_form form = ds_expansion_form(e, x, level);
        slong large = large_terms(e, form);
        if (large == 0 || form.terms[large - 1].coefficient->constant)
            return level;
        /* A form that stops short of its level ends in a term that no depth will open. */
        if (large <= ds_level_terms(level) / 4)
            return level;
        if (!ds_expansion_can_deepen(e, level))
            return 0;
    }
}

static ds_form exp_form(ds_expansion *e, ds_expr x, int level) {
    int deep = level_for_exp(e, x);
    if (level > 0)
        deep = deep == 0 ? level : FLINT_MIN(FLINT_MAX(deep, level) + 1, DS_LEVELS - 1);
    ds_form form = ds_expansion_form(e, x, deep);
    if (form.len == 0)
        return bounded(e, ds_integer(e->pool, 1));
    slong large = large_terms(e, form);
    ds_factor *factors = ds_expansion_alloc(e, large, sizeof *factors);
    for (slong i = 0; i < large; i++)
        factors[i] = (ds_factor){form.terms[i].monomial, form.terms[i].coefficient};
    e->one_sided |= large > 0;
    ds_monomial growth = ds_monomial_new(e, factors, large);
    ds_form rest = {form.len - large, form.terms + large};
    ds_expr zero = ds_integer(e->pool, 0), constant = zero;
    if (level > 0 && ds_form_size(e, rest) == 0 && ds_form_lead(rest)) {
        constant = ds_form_lead(rest);
        rest = (ds_form){rest.len - 1, rest.terms + 1};
    }
    ds_form unit = level == 0 || ds_form_size(e, rest) == 0
                       ? bounded(e, ds_exp(e->pool, ds_form_node(e, rest)))
                       : taylor(e, &ds_funcs[DS_EXP], NULL, zero, rest, level);
    return ds_form_scale(e, unit, growth, ds_exp(e->pool, constant));
}

static ds_form by_identity(ds_expansion *e, const char *identity, ds_expr call, ds_expr centre,
                           int level) {
    ds_binding names[] = {{"x", call->kid[0]},
                          {"nu", call->kid[1]},
                          {"c", centre},
                          {"y", ds_sub(e->pool, call->kid[0], centre)},
                          {NULL, NULL}};
    e->nesting++;
    ds_form res = ds_expansion_form(e, ds_formula(e->pool, identity, names), level);
    e->nesting--;
    return res;
}

/* The call as it stands, on the rewritten argument. */
static ds_form unexpanded(ds_expansion *e, ds_expr call) {
    ds_expr argument = ds_form_node(e, ds_expansion_form(e, call->kid[0], 0));
    ds_expr res = ds_call(e->pool, call->func, call->kid[1], argument);
    if (!call->func->entire)
        ds_expansion_guard(e, res);
    return bounded(e, res);
}

static ds_form at_infinity(ds_expansion *e, ds_expr call, int level) {
    ds_expr unit = whole(e, call->kid[0]).coefficient;
    int sign = ds_coefficient_sign(unit);
    const char *identity = sign > 0 ? call->func->positive : call->func->negative;
    e->one_sided = 1;
    if (sign == 0 || !identity)
        return unexpanded(e, call);
    /* The identity holds where the argument has this sign. */
    ds_expansion_guard(
        e, ds_pow(e->pool, sign > 0 ? unit : ds_neg(e->pool, unit), ds_fraction(e->pool, -1, 2)));
    return by_identity(e, identity, call, ds_integer(e->pool, 0), level);
}

static ds_form at_point(ds_expansion *e, ds_expr call, ds_expr centre, int level) {
    const ds_func *func = call->func;
    ds_expr order = call->kid[1], value = ds_call(e->pool, func, order, centre);
    int finite = arb_is_finite(&value->value), at_zero = ds_equals_si(centre, 0);
    if (level == 0 && finite && arb_is_nonzero(&value->value))
        return unexpanded(e, call);
    if (func->definition && !(func->slope && at_zero))
        return by_identity(e, func->definition, call, centre, level);
    if (func->singular && (func->has_order ? at_zero : !finite)) {
        int integer = func->singular_integer_order && ds_is_integer(order);
        return by_identity(e, integer ? func->singular_integer_order : func->singular, call, centre,
                           level);
    }
    ds_form direct = unexpanded(e, call);
    if (!finite)
        return direct;
    return taylor(e, func, order, centre,
                  ds_expansion_form(e, ds_sub(e->pool, call->kid[0], centre), level), level);
}

ds_form ds_expansion_call(ds_expansion *e, ds_expr x, int level) {
    if (x->func == &ds_funcs[DS_EXP])
        return exp_form(e, x->kid[0], level);
    if (x->func == &ds_funcs[DS_LOG])
        return log_form(e, x->kid[0], level);
    int size = ds_form_size(e, ds_expansion_form(e, x->kid[0], 0));
    if (x->func->near_zero || e->nesting > MAX_IDENTITIES)
        return unexpanded(e, x);
    if (size > 0)
        return at_infinity(e, x, level);
    ds_expr centre = NULL;
    if (ds_expansion_trend(e, &centre, x->kid[0]) == DS_WANDERS)
        return unexpanded(e, x);
    return at_point(e, x, centre, level);
}
