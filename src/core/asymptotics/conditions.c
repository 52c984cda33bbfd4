/* Recursion: a condition is stated in the forms of the node's kids. */
#include "core/asymptotics/conditions.h"

#include "core/expr/identity.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

void ds_guard(ds_expansion *e, ds_expr x) {
    ds_memo *memo = ds_expansion_memo(e, x);
    if (ds_is_defined(x) || memo->guarded)
        return;
    memo->guarded = 1;
    if (e->guard_count % 64 == 0)
        e->guards = flint_realloc(e->guards, (size_t)(e->guard_count + 64) * sizeof(ds_expr));
    e->guards[e->guard_count++] = x;
}

static void take_as_positive(ds_expansion *e, ds_monomial x) {
    e->one_sided |= x != e->one;
}

ds_monomial ds_positive_power(ds_expansion *e, ds_monomial x, ds_expr exponent) {
    if (!ds_is_integer(exponent))
        take_as_positive(e, x);
    return ds_monomial_pow(e, x, exponent);
}

ds_form ds_positive_log(ds_expansion *e, ds_monomial x) {
    take_as_positive(e, x);
    /* Powers of l arise only here, and are positive only where l is. */
    if (x != e->one)
        ds_guard(e, ds_monomial_node(e, ds_monomial_pow(e, e->l, ds_fraction(e->pool, -1, 2))));
    ds_term *terms = ds_expansion_alloc(e, x->len, sizeof *terms);
    for (slong i = 0; i < x->len; i++) {
        terms[i] = ds_factor_log(e, x->factors[i]);
        e->holds_log |= terms[i].monomial == e->l || !x->factors[i].base;
    }
    return ds_form_of(e, terms, x->len, DS_LEVELS - 1);
}

static ds_term whole(ds_expansion *e, ds_expr x) {
    return ds_form_whole(e, ds_expansion_form(e, x, 0));
}

/* The coefficient of something that has x's sign. */
static ds_expr sign_carrier(ds_expansion *e, ds_expr x) {
    ds_term term = whole(e, x);
    take_as_positive(e, term.monomial);
    return term.coefficient;
}

static void require_sign(ds_expansion *e, ds_expr x, int sign) {
    ds_expr carrier = sign_carrier(e, x);
    ds_guard(e, ds_pow(e->pool, sign > 0 ? carrier : ds_neg(e->pool, carrier),
                       ds_fraction(e->pool, -1, 2)));
}

/* A positive monomial comes out of a switch's branches, so that what stays is bounded. */
static ds_term select_as_it_is(ds_expansion *e, ds_expr x) {
    if (x->n != DS_ANY_SHAPE && !ds_is_extremum(x)) {
        ds_expr kids[DS_KIDS] = {sign_carrier(e, x->kid[0])};
        return (ds_term){x->n == DS_ABS ? whole(e, x->kid[0]).monomial : e->one,
                         ds_rebuild(e->pool, x, kids)};
    }
    ds_term branch[DS_KIDS];
    ds_monomial largest = NULL;
    for (int i = 1; i < DS_KIDS && x->kid[i]; i++) {
        branch[i] = whole(e, x->kid[i]);
        if (!ds_equals_si(branch[i].coefficient, 0) &&
            (!largest || ds_monomial_compare(e, branch[i].monomial, largest) > 0))
            largest = branch[i].monomial;
    }
    largest = largest ? largest : e->one;
    take_as_positive(e, largest);
    ds_expr kids[DS_KIDS] = {sign_carrier(e, x->kid[0])};
    for (int i = 1; i < DS_KIDS && x->kid[i]; i++)
        kids[i] = ds_form_node(e, ds_form_term(e, ds_monomial_div(e, branch[i].monomial, largest),
                                               branch[i].coefficient));
    return (ds_term){largest, ds_rebuild(e->pool, x, kids)};
}

ds_term ds_as_it_is(ds_expansion *e, ds_expr x) {
    if (ds_is_fixed(x) || !x->kid[0])
        return (ds_term){e->one, x};
    if (x->op == DS_SELECT)
        return select_as_it_is(e, x);
    ds_expr kids[DS_KIDS] = {ds_form_node(e, ds_expansion_form(e, x->kid[0], 0)), x->kid[1],
                             x->kid[2], x->kid[3]};
    for (int i = 1; (x->op == DS_VARYING || x->body) && i < DS_KIDS && x->kid[i]; i++)
        kids[i] = ds_form_node(e, ds_expansion_form(e, x->kid[i], 0));
    return (ds_term){e->one, ds_rebuild(e->pool, x, kids)};
}

static void for_algebra(ds_expansion *e, ds_expr x) {
    ds_expr a = x->kid[0];
    if (x->op == DS_DIV || (x->op == DS_POWI && x->n < 0))
        ds_guard(e, ds_powi(e->pool, whole(e, x->op == DS_DIV ? x->kid[1] : a).coefficient, -1));
    else if (x->op == DS_POW)
        ds_guard(e, ds_pow(e->pool, sign_carrier(e, a), x->kid[1]));
    else if (x->op == DS_CALL && x->func == &ds_elementary[DS_LOG])
        ds_guard(e, ds_log(e->pool, sign_carrier(e, a)));
}

void ds_record_conditions(ds_expansion *e, ds_expr x, ds_rule rule) {
    /* A kid that the rule does not use must be defined all the same; a branch need not be. */
    for (int i = 0; !ds_is_fixed(x) && i < (x->op == DS_SELECT ? 1 : 2) && x->kid[i]; i++)
        ds_expansion_form(e, x->kid[i], 0);
    switch (rule.method) {
    case DS_BY_ALGEBRA:
        for_algebra(e, x);
        break;
    case DS_BY_SIGN:
        require_sign(e, x->kid[0], rule.sign);
        break;
    case DS_BY_STEP:
        require_sign(e, ds_sub(e->pool, x->kid[0], rule.at), 1);
        require_sign(
            e, ds_sub(e->pool, x->kid[0], ds_add(e->pool, rule.at, ds_integer(e->pool, 1))), -1);
        break;
    case DS_AS_CONSTANT:
        if (rule.at->op != DS_RATIONAL || !ds_is_identically(x, &rule.at->rational, 1))
            ds_guard(e, ds_give_up(e->pool));
        break;
    case DS_BY_IDENTITY:
    case DS_BY_TAYLOR:
        /* The identity's own steps record theirs. */
        break;
    default:
        if (x->body && !ds_is_fixed(x))
            break;
        if (ds_is_fixed(x) || x->op != DS_CALL || !(x->func->entire || x->func->bound))
            ds_guard(e, ds_as_it_is(e, x).coefficient);
    }
}

ds_form ds_give_up_form(ds_expansion *e) {
    ds_expr lost = ds_give_up(e->pool);
    ds_guard(e, lost);
    return ds_form_term(e, e->one, lost);
}
