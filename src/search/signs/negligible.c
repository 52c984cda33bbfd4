#include "search/signs/negligible.h"

#include "core/eval/visits.h"
#include "core/expr/print.h"

typedef struct {
    ds_drop *found;
    int count;
    ds_pool *pool;
    ds_expansion *e;
    ds_end end;
    ds_visits seen;
} scan;

static void visit(scan *s, ds_expr x) {
    if (x->constant || !ds_is_first_visit(&s->seen, x) || s->count == DS_MAX_DROPS)
        return;
    if (x->op == DS_CALL && ds_is_printable(x)) {
        ds_expr along = ds_along(s->pool, x, s->end, 0), limit = NULL, unused = NULL;
        ds_trend trend = ds_expansion_trend(s->e, &limit, along);
        if (trend == DS_CONVERGES)
            trend = ds_expansion_trend(s->e, &unused, ds_sub(s->pool, along, limit));
        if (trend == DS_VANISHES_FAST && ds_is_printable(limit))
            s->found[s->count++] = (ds_drop){x, limit};
    }
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        visit(s, x->kid[i]);
}

int ds_negligible_parts(ds_drop *res, ds_pool *pool, ds_expr f, ds_end end) {
    scan s = {res, 0, pool, ds_expansion_new(pool, 1), end, {0}};
    visit(&s, f);
    ds_expansion_free(s.e);
    ds_visits_clear(&s.seen);
    return s.count;
}
