/* Forms of sums and products, each taken only as deep as its cancellation needs. */
#include "expr/form.h"

#include <string.h>

enum { MAX_WORK = 1000000 };

struct ds_memo {
    const ds_form *forms[DS_LEVELS];
};

struct ds_block {
    struct ds_block *next;
    max_align_t data[];
};

void *ds_expansion_alloc(ds_expansion *e, slong count, size_t size) {
    struct ds_block *block = flint_malloc(sizeof *block + (size_t)count * size);
    block->next = e->blocks;
    e->blocks = block;
    return block->data;
}

ds_expansion *ds_expansion_new(ds_pool *pool, int direction) {
    ds_expansion *e = flint_calloc(1, sizeof *e);
    e->pool = pool;
    e->direction = direction;
    e->one = ds_monomial_new(e, NULL, 0);
    e->l = ds_monomial_new(e, &(ds_factor){NULL, ds_integer(pool, 1)}, 1);
    e->v = ds_monomial_new(e, &(ds_factor){e->l, ds_integer(pool, 1)}, 1);
    return e;
}

ds_expansion *ds_expansion_two_sided(ds_pool *pool, ds_expr small) {
    ds_expansion *e = ds_expansion_new(pool, -1);
    e->small = small;
    return e;
}

void ds_expansion_free(ds_expansion *e) {
    for (struct ds_block *block = e->blocks, *next; block; block = next) {
        next = block->next;
        flint_free(block);
    }
    flint_free(e->memos);
    flint_free(e->guards);
    flint_free(e);
}

void ds_expansion_guard(ds_expansion *e, ds_expr guard) {
    if (guard->constant && arb_is_finite(&guard->value))
        return;
    if (e->guard_count % 64 == 0)
        e->guards = flint_realloc(e->guards, (size_t)(e->guard_count + 64) * sizeof(ds_expr));
    e->guards[e->guard_count++] = guard;
}

const ds_expr *ds_expansion_guards(const ds_expansion *e, slong *count) {
    *count = e->guard_count;
    return e->guards;
}

int ds_expansion_can_deepen(const ds_expansion *e, int level) {
    return level + 1 < DS_LEVELS && e->work < MAX_WORK;
}

static ds_form negated(ds_expansion *e, ds_form x) {
    return ds_form_scale(e, x, e->one, ds_integer(e->pool, -1));
}

static ds_form sum_at(ds_expansion *e, ds_expr x, int level) {
    ds_form a = ds_expansion_form(e, x->kid[0], level), b = ds_expansion_form(e, x->kid[1], level);
    return ds_form_add(e, a, x->op == DS_SUB ? negated(e, b) : b, level);
}

/* Goes deeper while that shows the first term to be smaller than it seemed. */
static ds_form sum_form(ds_expansion *e, ds_expr x, int level) {
    ds_form a = ds_expansion_form(e, x->kid[0], level), b = ds_expansion_form(e, x->kid[1], level);
    if (x->op == DS_SUB && x->kid[0] == x->kid[1])
        return (ds_form){0, NULL};
    ds_form best = sum_at(e, x, level);
    if (a.len == 0 || b.len == 0 || a.terms[0].monomial != b.terms[0].monomial)
        return best;
    ds_form deeper = best;
    for (int k = level, stalls = 0;
         deeper.len > 0 && !ds_form_lead(deeper) && ds_expansion_can_deepen(e, k);) {
        deeper = sum_at(e, x, ++k);
        int smaller = deeper.len == 0 || deeper.terms[0].monomial != best.terms[0].monomial;
        if (smaller || (level > 0 && ds_form_lead(deeper)))
            best = deeper;
        stalls = smaller ? 0 : stalls + 1;
        if (stalls > 1 + (level > 0))
            break;
    }
    return ds_form_of(e, best.terms, best.len, level);
}

static ds_form compute(ds_expansion *e, ds_expr x, int level) {
    if (x->constant) {
        ds_expansion_guard(e, x);
        return ds_form_term(e, e->one, x);
    }
    ds_expr one = ds_integer(e->pool, 1);
    switch (x->op) {
    case DS_VAR:
        return ds_form_term(e, e->direction > 0 ? e->v : ds_monomial_div(e, e->one, e->v), one);
    case DS_ADD:
    case DS_SUB:
        return sum_form(e, x, level);
    case DS_NEG:
        return negated(e, ds_expansion_form(e, x->kid[0], level));
    case DS_MUL:
    case DS_DIV: {
        ds_expr second = x->op == DS_MUL ? x->kid[1] : ds_powi(e->pool, x->kid[1], -1);
        ds_form first = ds_expansion_form(e, x->kid[0], level);
        return ds_form_mul(e, first, ds_expansion_form(e, second, level), level);
    }
    case DS_POWI:
        return ds_expansion_power(e, x->kid[0], ds_integer(e->pool, x->n), level);
    case DS_POW:
        return ds_expansion_power(e, x->kid[0], x->kid[1], level);
    default:
        return ds_expansion_call(e, x, level);
    }
}

ds_form ds_expansion_form(ds_expansion *e, ds_expr x, int level) {
    if (x->id >= e->memo_count) {
        slong count = 2 * x->id + 64;
        e->memos = flint_realloc(e->memos, (size_t)count * sizeof *e->memos);
        memset(e->memos + e->memo_count, 0, (size_t)(count - e->memo_count) * sizeof *e->memos);
        e->memo_count = count;
    }
    if (!e->memos[x->id].forms[level]) {
        /* Level 0 always comes first: it records the guards. */
        if (level > 0 && e->work >= 2L * MAX_WORK)
            return ds_expansion_form(e, x, 0);
        if (level > 0)
            ds_expansion_form(e, x, 0);
        ds_form *form = ds_expansion_alloc(e, 1, sizeof *form);
        *form = compute(e, x, level);
        e->memos[x->id].forms[level] = form;
    }
    return *e->memos[x->id].forms[level];
}

ds_expr ds_expand(ds_expansion *e, ds_expr x) {
    ds_expr res = ds_form_node(e, ds_expansion_form(e, x, 0));
    return e->small && e->one_sided ? NULL : res;
}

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
