/* Recursion: over an expression. Parts are ordered by their age in the pool. */
#include "search/regions/sorted.h"

#include <stdlib.h>

#include "core/base/memory.h"
#include "core/eval/visits.h"
#include "core/expr/rewrite.h"

typedef struct {
    ds_pool *pool;
    ds_visits done;
} sorter;

/* The coefficient is rational. */
typedef struct {
    ds_expr body, coefficient;
} term;

typedef struct {
    term *item;
    slong count;
} terms;

static ds_expr sorted(sorter *s, ds_expr x);

static void append(terms *list, term x) {
    list->item = ds_grow(list->item, &list->count, sizeof x);
    list->item[list->count - 1] = x;
}

/* A constant comes last. */
static int by_age(const void *x, const void *y) {
    ds_expr a = ((const term *)x)->body, b = ((const term *)y)->body;
    return a->constant != b->constant ? a->constant - b->constant
                                      : (a->id > b->id) - (a->id < b->id);
}

static void sort(terms *list) {
    if (list->count > 1)
        qsort(list->item, (size_t)list->count, sizeof(term), by_age);
}

/* Lists the factors of x, and returns the product of the rational ones. */
static ds_expr list_factors(terms *res, sorter *s, ds_expr x) {
    if (x->op == DS_RATIONAL)
        return x;
    if (x->op == DS_MUL) {
        ds_expr first = list_factors(res, s, x->kid[0]);
        return ds_mul(s->pool, first, list_factors(res, s, x->kid[1]));
    }
    append(res, (term){sorted(s, x), NULL});
    return ds_integer(s->pool, 1);
}

static term term_of(sorter *s, ds_expr x) {
    terms factors = {NULL, 0};
    term res = {ds_integer(s->pool, 1), list_factors(&factors, s, x)};
    sort(&factors);
    for (slong i = 0; i < factors.count; i++)
        res.body = ds_mul(s->pool, res.body, factors.item[i].body);
    flint_free(factors.item);
    return res;
}

static void list_terms(terms *res, sorter *s, ds_expr x, int negated) {
    if (x->op == DS_ADD || x->op == DS_SUB) {
        list_terms(res, s, x->kid[0], negated);
        list_terms(res, s, x->kid[1], negated ^ (x->op == DS_SUB));
        return;
    }
    term t = term_of(s, x);
    append(res, (term){t.body, negated ? ds_neg(s->pool, t.coefficient) : t.coefficient});
}

static int is_negative(ds_expr x) {
    return arb_is_negative(&x->value);
}

/* x; or if `turned` is not NULL, x or -x as that says, whichever has its first term added. */
static ds_expr sorted_sum(sorter *s, ds_expr x, int *turned) {
    terms list = {NULL, 0};
    list_terms(&list, s, x, 0);
    sort(&list);
    int turns = turned && (*turned = is_negative(list.item->coefficient));
    ds_expr res = NULL;
    for (const term *t = list.item; t < list.item + list.count; t++) {
        ds_expr size =
                    is_negative(t->coefficient) ? ds_neg(s->pool, t->coefficient) : t->coefficient,
                next = ds_mul(s->pool, size, t->body);
        int subtracted = is_negative(t->coefficient) != turns;
        if (res)
            res = (subtracted ? ds_sub : ds_add)(s->pool, res, next);
        else
            res = subtracted ? ds_neg(s->pool, next) : next;
    }
    flint_free(list.item);
    return res;
}

/* The normal form tells any node that is not ordinary by how it is written, so that is kept. */
static ds_expr sorted(sorter *s, ds_expr x) {
    ds_expr res = x->constant || x->op == DS_VAR || !ds_is_ordinary(x) ? x : ds_recall(&s->done, x);
    if (res)
        return res;
    if (x->op == DS_ADD || x->op == DS_SUB || x->op == DS_MUL)
        return ds_remember(&s->done, x, sorted_sum(s, x, NULL));
    ds_expr kids[DS_KIDS] = {sorted(s, x->kid[0]), x->kid[1] ? sorted(s, x->kid[1]) : NULL};
    return ds_remember(&s->done, x, ds_rebuild(s->pool, x, kids));
}

void ds_sort_factors(ds_factored *form, ds_pool *pool) {
    sorter s = {pool, {0}};
    for (ds_power_of *x = form->factors; x < form->factors + form->count; x++) {
        int turned = 0;
        x->base = sorted_sum(&s, x->base, &turned);
        form->unit = turned && x->exponent % 2 ? ds_neg(pool, form->unit) : form->unit;
    }
    ds_visits_clear(&s.done);
}
