/* Cuts for a primitive on an unbounded interval. Its patches are costly where the integrand falls
   steeply, and one series would need them far past the point where f has settled. */
/* Recursion: each infinite end is cut off in turn. */
#include "search/approximant/stages.h"

#include "core/asymptotics/limit.h"
#include "core/text/number.h"

/* A map crowds its nodes towards the ends, so the origin had best be one. */
static void at_origin(ds_outline *res, const ds_sketch *sketch) {
    if (!ds_outline_cut(res, sketch, "0"))
        ds_outline_append(res, sketch->span.end[0], sketch->span.end[1], sketch);
}

/* Whether the end is infinite, and f tends to a limit there faster than any power of t. */
static int settles_fast(const ds_sketch *sketch, int end, const ds_brief *brief) {
    if (!ds_infinite_sign(sketch->span.end[end]))
        return 0;
    ds_pool *pool = ds_pool_new();
    ds_expansion *e = ds_expansion_new(pool, 1);
    ds_end at = {NULL, end};
    ds_expr x = ds_quotient(pool, brief->f, &sketch->recipe),
            limit = ds_limit_at(pool, x, at).value;
    ds_expr gap = limit ? ds_along(pool, ds_sub(pool, x, limit), at, 0) : NULL;
    int fast = gap && ds_expansion_trend(e, &limit, gap) == DS_VANISHES_FAST;
    ds_expansion_free(e);
    ds_pool_free(pool);
    return fast;
}

static void cut_from(ds_outline *res, const ds_sketch *sketch, int end, ds_brief *brief) {
    ds_outline pair = {NULL, 0};
    while (end < 2 &&
           !(settles_fast(sketch, end, brief) && ds_outline_drop(&pair, sketch, end, 1, brief)))
        end++;
    if (end == 2)
        ds_outline_append(res, sketch->span.end[0], sketch->span.end[1], sketch);
    for (const ds_sketch *s = pair.sketches; s && s < pair.sketches + pair.count; s++) {
        if (!s->recipe.part && ds_span_chart(&s->span) == &ds_chart_finite)
            at_origin(res, s);
        else
            cut_from(res, s, s->recipe.part ? 2 : end + 1, brief);
    }
    ds_outline_clear(&pair);
}

desinc_status ds_outline_far(ds_outline *res, const ds_sketch *sketch, ds_brief *brief) {
    cut_from(res, sketch, 0, brief);
    return DESINC_OK;
}
