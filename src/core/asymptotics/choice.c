/* Recursion: a choice looks at the forms of the node's kids. */
#include "core/asymptotics/choice.h"

#include "core/asymptotics/deep.h"
#include "core/asymptotics/guess.h"
#include "core/base/meter.h"
#include "core/eval/constant.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"
#include "core/functions/table.h"

/* Identities may call on identities, as gamma does at a pole; this ends any circle. */
enum { MAX_IDENTITIES = 600 };

/* The sums that are only tried out get few terms. */
enum { PROBING_LEVELS = 6 };

static int can_deepen(const ds_expansion *e, int level) {
    return level + 1 < (e->taylor_nesting ? PROBING_LEVELS : DS_LEVELS) &&
           !ds_is_past((double)e->work, DS_MAX_WORK);
}

static ds_rule by_algebra(int level) {
    return (ds_rule){.method = DS_BY_ALGEBRA, .level = level};
}

static const ds_rule as_it_is = {.method = DS_AS_IT_IS};

ds_trend ds_expansion_trend(ds_expansion *e, ds_expr *limit, ds_expr x) {
    ds_form form = ds_expansion_form(e, x, 0);
    int size = ds_form_size(e, form);
    *limit = ds_integer(e->pool, 0);
    if (size > 0)
        return DS_GROWS;
    if (size < 0) {
        ds_monomial base = form.len > 0 ? form.terms[0].monomial->factors[0].base : e->v;
        return base && base != e->l ? DS_VANISHES_FAST : DS_VANISHES;
    }
    form = ds_expansion_form(e, x, 1);
    if (ds_form_size(e, form) != 0 || !ds_form_lead(form))
        return DS_WANDERS;
    *limit = ds_form_lead(form);
    return DS_CONVERGES;
}

/* Goes deeper while that shows the first term to be smaller than it seemed. Nothing new can show
   up to the level `opened`, to which a kid has gone of its own accord. */
static int deepen_sum(ds_expansion *e, ds_expr x, int level, int opened) {
    ds_form best = ds_rule_form(e, x, by_algebra(level), level), deeper = best;
    int chosen = level;
    for (int k = level, stalls = 0; deeper.len > 0 && !ds_form_lead(deeper);) {
        /* What cancels at every depth is likely 0, which a short formula serves best. */
        if (!can_deepen(e, k) || (k > 3 && deeper.terms[0].coefficient->constant) ||
            (k == 4 && ds_is_identically(x, &ds_integer(e->pool, 0)->rational, 0)))
            return FLINT_MIN(chosen, FLINT_MAX(level, 2));
        k++;
        deeper = ds_rule_form(e, x, by_algebra(k), k);
        int smaller = deeper.len == 0 || deeper.terms[0].monomial != best.terms[0].monomial;
        if (smaller || (level > 0 && ds_form_lead(deeper))) {
            best = deeper;
            chosen = k;
        }
        /* A level counts as wasted if it could have shown a smaller term, and did not. */
        int wasted = k > opened && !smaller;
        stalls = wasted ? stalls + 1 : 0;
        if (stalls > 1 + (level > 0))
            break;
    }
    return chosen;
}

static int level_for_sum(ds_expansion *e, ds_expr x, int level) {
    ds_form a = ds_expansion_form(e, x->kid[0], level), b = ds_expansion_form(e, x->kid[1], level);
    int opened =
        FLINT_MAX(ds_expansion_memo(e, x->kid[0])->opened, ds_expansion_memo(e, x->kid[1])->opened);
    int chosen = a.len > 0 && b.len > 0 && a.terms[0].monomial == b.terms[0].monomial
                     ? deepen_sum(e, x, level, opened)
                     : level;
    ds_memo *memo = ds_expansion_memo(e, x);
    memo->opened = FLINT_MAX(memo->opened, FLINT_MAX(opened, chosen > level ? chosen : 0));
    return chosen;
}

/* The least level at which every large term has a constant coefficient, or 0 if there is none. */
static int level_for_exp(ds_expansion *e, ds_expr x) {
    for (int level = 0;; level++) {
        ds_form form = ds_expansion_form(e, x, level);
        slong large = ds_form_large_terms(e, form);
        if (large == 0 || ds_is_fixed(form.terms[large - 1].coefficient))
            return level;
        /* A form that stops short of its level ends in a term that no depth will open. */
        if (large <= ds_level_terms(level) / 4)
            return level;
        if (!can_deepen(e, level + 2))
            return 0;
    }
}

static ds_rule for_exp(ds_expansion *e, ds_expr x, int level) {
    ds_rule rule;
    if (e->deep && ds_rule_for_endless_exp(&rule, e, x))
        return rule;
    int deep = level_for_exp(e, x);
    if (level > 0)
        deep = deep == 0 ? level : FLINT_MIN(FLINT_MAX(deep, level) + 1, DS_LEVELS - 1);
    return by_algebra(deep);
}

static int sign_of(ds_expansion *e, ds_expr x) {
    return ds_guess_sign(ds_form_whole(e, ds_expansion_form(e, x, 0)).coefficient);
}

static int is_analytic_at(ds_expr call, ds_expr centre) {
    acb_ptr z = _acb_vec_init(2 + DS_MOST_PARAMETERS);
    acb_set_arb(z, &centre->value);
    ds_order_balls(z + 2, call->kid[1]);
    ds_func_value(z + 1, call->func, z + 2, z, DS_CONSTANT_PREC);
    int analytic = acb_is_finite(z + 1);
    _acb_vec_clear(z, 2 + DS_MOST_PARAMETERS);
    return analytic;
}

static ds_rule at_point(ds_expansion *e, ds_expr call, ds_expr centre, int level) {
    const ds_func *func = call->func;
    ds_expr order = call->kid[1];
    int analytic = is_analytic_at(call, centre);
    if (level == 0 && analytic && arb_is_nonzero(&ds_apply(e->pool, func, order, centre)->value))
        return as_it_is;
    ds_rule rule = {.method = DS_BY_IDENTITY, .at = centre};
    if (func->singular &&
        (!analytic || (order && !func->regular_at_zero && ds_equals_si(centre, 0))))
        rule.identity = func->singular_integer_order && order && ds_is_integer(order)
                            ? func->singular_integer_order
                            : func->singular;
    /* A zero's equation speaks of the function itself, and not of its definition. */
    else if (func->definition && !(analytic && centre->holds_zero))
        rule.identity = func->definition;
    else
        rule.method = analytic ? DS_BY_SERIES : DS_AS_IT_IS;
    return rule;
}

static ds_rule for_call(ds_expansion *e, ds_expr call, int level) {
    const ds_func *func = call->func;
    ds_expr x = call->kid[0], centre = NULL;
    if (func == &ds_elementary[DS_EXP])
        return for_exp(e, x, level);
    if (func == &ds_elementary[DS_LOG])
        return by_algebra(level);
    ds_trend trend = ds_expansion_trend(e, &centre, x);
    if (trend == DS_WANDERS || ds_is_past((double)e->nesting, MAX_IDENTITIES))
        return as_it_is;
    if (func->rest_bound)
        return (trend == DS_VANISHES || trend == DS_VANISHES_FAST) && func->coefficient
                   ? (ds_rule){.method = DS_BY_SERIES, .at = centre}
                   : as_it_is;
    if (trend != DS_GROWS)
        return at_point(e, call, centre, level);
    e->wave = func->period ? x : e->wave;
    int sign = sign_of(e, x);
    const char *identity = sign > 0 ? func->positive : func->negative;
    if (sign == 0 || !identity)
        return as_it_is;
    return (ds_rule){.method = DS_BY_SIGN, .sign = sign, .identity = identity, .at = centre};
}

static ds_rule for_floor(ds_expansion *e, ds_expr x) {
    ds_expr centre = NULL;
    ds_trend trend = ds_expansion_trend(e, &centre, x);
    ds_expr step = ds_floor(e->pool, centre, 0);
    if (trend == DS_WANDERS || trend == DS_GROWS || !ds_is_integer(step))
        return as_it_is;
    int sign = step == centre ? sign_of(e, ds_sub(e->pool, x, step)) : 1;
    if (sign == 0)
        return as_it_is;
    return (ds_rule){.method = DS_BY_STEP,
                     .at = ds_sub(e->pool, step, ds_integer(e->pool, sign < 0))};
}

/* Where neither side wins, an extremum still shares the first terms of both. */
static ds_rule for_select(ds_expansion *e, ds_expr x, int level) {
    int sign = sign_of(e, x->kid[0]);
    if (sign || !e->deep || level == 0 || !ds_is_extremum(x))
        return sign ? (ds_rule){.method = DS_BY_SIGN, .sign = sign} : as_it_is;
    return (ds_rule){.method = DS_BY_IDENTITY,
                     .identity = x->n == DS_MIN ? "nu-(x+abs(x))/2" : "nu+(x+abs(x))/2",
                     .at = ds_integer(e->pool, 0)};
}

ds_rule ds_choose_rule(ds_expansion *e, ds_expr x, int level) {
    ds_rule rule;
    switch (ds_is_fixed(x) ? DS_RATIONAL : x->op) {
    case DS_ADD:
    case DS_SUB:
        return e->deep && ds_rule_for_endless_sum(&rule, e, x)
                   ? rule
                   : by_algebra(level_for_sum(e, x, level));
    case DS_CALL:
        return for_call(e, x, level);
    case DS_FLOOR:
        return for_floor(e, x->kid[0]);
    case DS_SELECT:
        return for_select(e, x, level);
    default:
        return !ds_is_fixed(x) && ds_is_ordinary(x) ? by_algebra(level) : as_it_is;
    }
}
