/* Cuts for a primitive on an unbounded interval. Its patches are costly where the integrand falls
   steeply, so no map may run far out there. */
#include "search/approximant/stages.h"

#include "core/asymptotics/limit.h"
#include "core/text/number.h"

typedef enum { SLOWLY, FAST, FAST_TO_ZERO } approach;

/* Fast is faster than any power of t, towards an infinite end. */
static approach approach_at(const ds_sketch *sketch, int end, const ds_brief *brief) {
    if (!ds_infinite_sign(sketch->span.end[end]))
        return SLOWLY;
    ds_pool *pool = ds_pool_new();
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_end at = {NULL, end};
    ds_expr x = ds_quotient(pool, brief->f, &sketch->recipe), unused = NULL,
            limit = ds_limit_at(pool, x, at).value,
            gap = limit ? ds_along(pool, ds_sub(pool, x, limit), at, 0) : NULL;
    approach res = SLOWLY;
    if (gap && ds_expansion_trend(e, &unused, gap) == DS_VANISHES_FAST)
        res = ds_equals_si(limit, 0) ? FAST_TO_ZERO : FAST;
    ds_expansion_free(e);
    ds_pool_free(pool);
    return res;
}

/* Beside any other limit, the bound on what is dropped would drown in cancellation. */
static void without_tail(ds_outline *res, const ds_sketch *sketch, ds_brief *brief) {
    for (int end = 0; end < 2; end++)
        if (approach_at(sketch, end, brief) == FAST_TO_ZERO &&
            ds_outline_drop(res, sketch, end, 1, brief))
            return;
    ds_outline_append(res, sketch->span.end[0], sketch->span.end[1], sketch);
}

/* A map of the whole line runs far out on one side at least. */
desinc_status ds_outline_far(ds_outline *res, const ds_sketch *sketch, ds_brief *brief) {
    ds_outline halves = {NULL, 0};
    if (ds_span_chart(&sketch->span) == &ds_chart_line &&
        (approach_at(sketch, 0, brief) != SLOWLY || approach_at(sketch, 1, brief) != SLOWLY))
        ds_outline_cut(&halves, sketch, "0");
    for (slong i = 0; i < FLINT_MAX(halves.count, 1); i++)
        without_tail(res, halves.count ? halves.sketches + i : sketch, brief);
    ds_outline_clear(&halves);
    return DESINC_OK;
}
