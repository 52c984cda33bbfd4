/* Recursion: the term of a sum has a sampler of its own. */
#include "search/regions/partial.h"

#include "core/base/memory.h"
#include "search/regions/sampler.h"

/* The first applies where the totals are kept, which is if only the upper end varies. */
enum { MAX_KEPT = 3000, MAX_TERMS = 200 };
enum { RUN = 8, SERIES_BITS = 40 };

struct ds_partial_sum {
    ds_sampler term, end[2];
    int is_product, keeps;
    arb_ptr point, totals;
    slong count;
};

ds_partial_sum *ds_partial_sum_new(ds_expr x) {
    if (x->op != DS_BINDER || x->constant || x->n == DS_INTEGRAL || !ds_scope_end(x->body, 0))
        return NULL;
    ds_partial_sum *s = flint_calloc(1, sizeof *s);
    ds_sampler_init(&s->term, x->body->kid[0]);
    for (int side = 0; side < 2 && ds_scope_end(x->body, side); side++)
        ds_sampler_init(s->end + side, ds_scope_end(x->body, side));
    s->is_product = x->n == DS_PRODUCT;
    s->keeps = x->body->kid[0]->variables <= 1 && ds_scope_end(x->body, 0)->constant;
    s->point = _arb_vec_init(DS_KIDS + 1);
    return s;
}

static void forget(ds_partial_sum *s) {
    _arb_vec_clear(s->totals, s->count);
    s->totals = NULL;
    s->count = 0;
}

void ds_partial_sum_free(ds_partial_sum *s) {
    if (!s)
        return;
    forget(s);
    ds_sampler_clear(&s->term);
    ds_sampler_clear(s->end);
    ds_sampler_clear(s->end + 1);
    _arb_vec_clear(s->point, DS_KIDS + 1);
    flint_free(s);
}

/* Adds the total of one term more; the first total has none. */
static void extend(ds_partial_sum *s, const arb_t first) {
    s->totals = ds_grow(s->totals, &s->count, sizeof *s->totals);
    arb_ptr total = s->totals + s->count - 1;
    arb_init(total);
    arb_set_si(total, s->is_product);
    if (s->count == 1)
        return;
    arb_add_si(s->point, first, s->count - 2, DS_SAMPLER_PREC);
    (s->is_product ? arb_mul : arb_add)(total, total - 1, ds_sampler_at(&s->term, s->point),
                                        DS_SAMPLER_PREC);
}

/* A series is taken to have ended once a run of terms has hardly changed its total. */
static int series_at(acb_t res, ds_partial_sum *s, const arb_t first) {
    arb_t change;
    arb_init(change);
    forget(s);
    int has_ended = 0;
    while (!has_ended && s->count < MAX_TERMS && arb_is_int(first)) {
        for (int i = 0; i < RUN; i++)
            extend(s, first);
        arb_sub(change, s->totals + s->count - 1, s->totals + s->count - RUN, DS_SAMPLER_PREC);
        acb_set_arb(res, s->totals + s->count - 1);
        arb_add_error(acb_realref(res), change);
        has_ended = acb_rel_accuracy_bits(res) > SERIES_BITS;
    }
    arb_clear(change);
    if (!has_ended)
        acb_indeterminate(res);
    return has_ended;
}

int ds_partial_sum_at(acb_t res, ds_partial_sum *s, const acb_srcptr *kids) {
    for (int i = 0; i < DS_KIDS && kids[i]; i++)
        arb_set(s->point + i + 1, acb_realref(kids[i]));
    const arb_struct *first = ds_sampler_at(s->end, s->point);
    if (!s->end[1].count)
        return series_at(res, s, first);
    const arb_struct *last = ds_sampler_at(s->end + 1, s->point);
    double terms =
        arf_get_d(arb_midref(last), ARF_RND_NEAR) - arf_get_d(arb_midref(first), ARF_RND_NEAR) + 1;
    acb_indeterminate(res);
    if (!arb_is_int(first) || !arb_is_int(last) || !(terms <= (s->keeps ? MAX_KEPT : MAX_TERMS)) ||
        arf_cmpabs_2exp_si(arb_midref(first), 50) > 0)
        return 1;
    slong count = terms > 0 ? (slong)terms : 0;
    if (!s->keeps)
        forget(s);
    while (s->count <= count)
        extend(s, first);
    acb_set_arb(res, s->totals + count);
    return 1;
}
