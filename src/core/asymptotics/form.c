#include "core/asymptotics/form.h"

#include "core/expr/identity.h"

slong ds_level_terms(int level) {
    return level == 0 ? 0 : 1L << (level - 1);
}

ds_form ds_form_term(ds_expansion *e, ds_monomial monomial, ds_expr coefficient) {
    ds_term *term = ds_expansion_alloc(e, 1, sizeof *term);
    *term = (ds_term){monomial, coefficient};
    return (ds_form){!ds_equals_si(coefficient, 0), term};
}

/* The pool sees that constants cancel, but not that functions of parameters do. */
static ds_expr total(ds_pool *pool, ds_expr x, ds_expr y) {
    ds_expr sum = ds_add(pool, x, y), zero = ds_integer(pool, 0);
    return !sum->constant && ds_is_fixed(sum) && ds_is_identically(sum, &zero->rational, 0) ? zero
                                                                                            : sum;
}

/* Adds term to the sorted list, and returns its new length. */
static slong insert(ds_expansion *e, ds_term *sorted, slong len, ds_term term) {
    slong low = 0;
    for (slong high = len; low < high;) {
        slong mid = (low + high) / 2;
        int order = ds_monomial_compare(e, term.monomial, sorted[mid].monomial);
        if (order == 0) {
            sorted[mid].coefficient = total(e->pool, sorted[mid].coefficient, term.coefficient);
            return len;
        }
        if (order > 0)
            high = mid;
        else
            low = mid + 1;
    }
    for (slong i = len; i > low; i--)
        sorted[i] = sorted[i - 1];
    sorted[low] = term;
    return len + 1;
}

ds_form ds_form_of(ds_expansion *e, const ds_term *terms, slong len, int level) {
    ds_term *sorted = flint_malloc((size_t)(len + 1) * sizeof *sorted);
    slong count = 0, kept = 0, most = ds_level_terms(level);
    for (slong i = 0; i < len; i++)
        count = insert(e, sorted, count, terms[i]);
    e->work += len;
    ds_term *res = ds_expansion_alloc(e, FLINT_MIN(count, most + 1), sizeof *res);
    int gathering = 0;
    for (slong i = 0; i < count; i++) {
        if (ds_equals_si(sorted[i].coefficient, 0))
            continue;
        if (!gathering) {
            gathering = kept == most || !ds_is_fixed(sorted[i].coefficient);
            res[kept++] = sorted[i];
            continue;
        }
        ds_term *last = res + kept - 1;
        ds_expr ratio = ds_monomial_node(e, ds_monomial_div(e, sorted[i].monomial, last->monomial));
        last->coefficient =
            ds_add(e->pool, last->coefficient, ds_mul(e->pool, sorted[i].coefficient, ratio));
    }
    flint_free(sorted);
    return (ds_form){kept, res};
}

ds_form ds_form_add(ds_expansion *e, ds_form x, ds_form y, int level) {
    ds_term *terms = flint_malloc((size_t)(x.len + y.len + 1) * sizeof *terms);
    for (slong i = 0; i < x.len + y.len; i++)
        terms[i] = i < x.len ? x.terms[i] : y.terms[i - x.len];
    ds_form res = ds_form_of(e, terms, x.len + y.len, level);
    flint_free(terms);
    return res;
}

static ds_term product(ds_expansion *e, ds_term x, ds_term y) {
    return (ds_term){ds_monomial_mul(e, x.monomial, y.monomial),
                     ds_mul(e->pool, x.coefficient, y.coefficient)};
}

ds_form ds_form_mul(ds_expansion *e, ds_form x, ds_form y, int level) {
    ds_term *terms = flint_malloc((size_t)(x.len * y.len + 1) * sizeof *terms);
    for (slong i = 0; i < x.len; i++)
        for (slong j = 0; j < y.len; j++)
            terms[i * y.len + j] = product(e, x.terms[i], y.terms[j]);
    ds_form res = ds_form_of(e, terms, x.len * y.len, level);
    flint_free(terms);
    return res;
}

ds_form ds_form_scale(ds_expansion *e, ds_form x, ds_monomial monomial, ds_expr coefficient) {
    return ds_form_mul(e, x, ds_form_term(e, monomial, coefficient), DS_LEVELS - 1);
}

ds_expr ds_form_node(ds_expansion *e, ds_form x) {
    ds_expr sum = ds_integer(e->pool, 0);
    for (slong i = 0; i < x.len; i++)
        sum = ds_add(
            e->pool, sum,
            ds_mul(e->pool, x.terms[i].coefficient, ds_monomial_node(e, x.terms[i].monomial)));
    return sum;
}

ds_term ds_form_whole(ds_expansion *e, ds_form x) {
    x = x.len > 1 ? ds_form_of(e, x.terms, x.len, 0) : x;
    return x.len > 0 ? x.terms[0] : (ds_term){e->one, ds_integer(e->pool, 0)};
}

ds_expr ds_form_lead(ds_form x) {
    ds_expr first = x.len > 0 ? x.terms[0].coefficient : NULL;
    return first && ds_is_defined(first) && arb_is_nonzero(&first->value) ? first : NULL;
}

int ds_form_size(ds_expansion *e, ds_form x) {
    return x.len == 0 ? -1 : ds_monomial_compare(e, x.terms[0].monomial, e->one);
}

slong ds_form_large_terms(ds_expansion *e, ds_form x) {
    slong count = 0;
    while (ds_form_size(e, (ds_form){x.len - count, x.terms + count}) > 0)
        count++;
    return count;
}
