/* Many points at once. */
#include <stdlib.h>

#include "check/approximant/eval.h"
#include "check/approximant/formula.h"
#include "check/approximant/position.h"
#include "check/approximant/sum.h"
#include "core/base/parallel.h"
#include "core/base/status.h"
#include "core/text/number.h"

enum { GRAIN = 64, BATCH = 4096, VECTORS = 5 };

/* An ordinary point: one that is strictly inside a piece, and narrow. */
typedef struct {
    const ds_piece *piece; /* NULL for any other */
    slong index;
} entry;

typedef struct {
    const desinc_approx *a;
    arb_ptr res, y, read, gathered, sums;
    entry *entries;
    arb_srcptr t;
    const char *const *texts;
    slong prec;
} batch;

static arb_srcptr point_of(const batch *b, slong i) {
    return b->texts ? b->read + i : b->t + i;
}

static void locate_range(slong begin, slong end, void *context) {
    const batch *b = context;
    for (slong i = begin; i < end; i++) {
        int read = !b->texts ||
                   (desinc_number_parse(b->read + i, b->texts[i], b->a->point_prec) == DESINC_OK &&
                    !ds_is_ball(b->texts[i]));
        read = read && !ds_is_near_hole(b->a, point_of(b, i));
        const ds_piece *p = ds_eval_likely_piece(b->a, point_of(b, i));
        b->entries[i] = (entry){read && ds_position(b->y + i, p, point_of(b, i)) ? p : NULL, i};
        arb_indeterminate(b->res + i);
    }
}

static int by_piece(const void *first, const void *second) {
    const entry *x = first, *y = second;
    if (x->piece == y->piece)
        return (x->index > y->index) - (x->index < y->index);
    return !x->piece || (y->piece && x->piece > y->piece) ? 1 : -1;
}

/* Each piece's series takes its own points as one batch; one that is skipped goes in as NaN. */
static void sum_series(const batch *b, slong len) {
    if (b->a->count > 1)
        qsort(b->entries, (size_t)len, sizeof(entry), by_piece);
    for (slong i = 0; i < len; i++) {
        const entry *e = b->entries + i;
        if (e->piece && !ds_sum_can_skip(e->piece, b->y + e->index))
            arb_set(b->gathered + i, b->y + e->index);
        else
            arb_indeterminate(b->gathered + i);
    }
    for (slong first = 0, last = 0; first < len; first = last) {
        const ds_piece *p = b->entries[first].piece;
        while (++last < len && (b->entries[last].piece == p || !b->entries[last].piece))
            continue;
        if (p)
            ds_series_eval_vec(b->sums + first, p->series, b->gathered + first, last - first);
    }
}

static void finish_range(slong begin, slong end, void *context) {
    const batch *b = context;
    for (slong i = begin; i < end; i++) {
        const entry *e = b->entries + i;
        arb_ptr res = b->res + e->index;
        if (!e->piece)
            continue;
        if (arb_is_finite(b->gathered + i))
            arb_swap(res, b->sums + i);
        else
            arb_zero(res);
        ds_sum_finish(res, e->piece, b->y + e->index, DS_ENCLOSURE, b->prec);
        ds_weigh(res, e->piece, point_of(b, e->index));
    }
}

/* The unusual points go one by one, in order, so that threads never change a result. */
static desinc_status run_batch(arb_ptr res, batch *b, slong len, char *first_message) {
    desinc_status first = DESINC_OK;
    ds_parallel(locate_range, b, len, GRAIN);
    sum_series(b, len);
    ds_parallel(finish_range, b, len, GRAIN);
    for (slong i = 0; i < len; i++) {
        desinc_status status = DESINC_OK;
        if (b->texts && !ds_eval_meets_tolerance(b->a, b->res + i))
            status = desinc_approx_eval_str(b->res + i, b->a, b->texts[i]);
        else if (!b->texts && (!arb_is_finite(b->res + i) ||
                               (ds_is_relative(b->a) && arb_contains_zero(b->res + i))))
            status = desinc_approx_eval(b->res + i, b->a, b->t + i, b->prec);
        arb_swap(res + i, b->res + i);
        if (status != DESINC_OK && !first_message[0]) {
            first = status;
            snprintf(first_message, DS_MESSAGE_SIZE, "%s", desinc_message());
        }
    }
    return first;
}

static desinc_status run_batches(arb_ptr res, batch b, slong len) {
    desinc_status first = ds_eval_check_guarantee(b.a);
    for (slong i = 0; first != DESINC_OK && i < len; i++)
        arb_indeterminate(res + i);
    if (first != DESINC_OK || len <= 0)
        return first;
    char message[DS_MESSAGE_SIZE] = "";
    slong room = FLINT_MIN(len, BATCH);
    b.res = _arb_vec_init(VECTORS * room);
    b.y = b.res + room;
    b.read = b.y + room;
    b.gathered = b.read + room;
    b.sums = b.gathered + room;
    b.entries = flint_malloc((size_t)room * sizeof(entry));
    for (slong done = 0; done < len; done += room) {
        batch part = b;
        if (b.texts)
            part.texts += done;
        else
            part.t += done;
        desinc_status status = run_batch(res + done, &part, FLINT_MIN(room, len - done), message);
        first = first != DESINC_OK ? first : status;
    }
    _arb_vec_clear(b.res, VECTORS * room);
    flint_free(b.entries);
    return first == DESINC_OK ? first : ds_fail(first, "%s", message);
}

desinc_status desinc_approx_eval_vec(arb_ptr res, const desinc_approx *a, arb_srcptr t, slong len,
                                     slong prec) {
    return run_batches(res, (batch){.a = a, .t = t, .prec = prec}, len);
}

desinc_status desinc_approx_eval_str_vec(arb_ptr res, const desinc_approx *a, const char *const *t,
                                         slong len) {
    return run_batches(res, (batch){.a = a, .texts = t}, len);
}
