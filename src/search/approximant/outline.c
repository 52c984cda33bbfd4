#include "search/approximant/outline.h"

#include "check/approximant/piece.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/text/number.h"
#include "search/approximant/stages.h"
#include "search/contour/moving.h"

/* Each stage appends what it makes of one sketch. */
typedef desinc_status (*stage)(ds_outline *res, const ds_sketch *sketch, ds_brief *brief);

static desinc_status run(ds_outline *outline, stage step, ds_brief *brief) {
    ds_outline next = {NULL, 0};
    desinc_status status = DESINC_OK;
    for (slong i = 0; status == DESINC_OK && i < outline->count; i++)
        status = step(&next, outline->sketches + i, brief);
    ds_outline_clear(outline);
    *outline = next;
    if (status == DESINC_OK && next.count > DS_MAX_PIECES)
        status = ds_fail(DESINC_UNDECIDED, "f needs more than %d pieces, the limit", DS_MAX_PIECES);
    return status;
}

static desinc_status as_it_is(ds_outline *res, const ds_sketch *sketch) {
    ds_outline_append(res, sketch->span.end[0], sketch->span.end[1], sketch);
    return DESINC_OK;
}

static desinc_status breaks_of(ds_outline *res, const ds_sketch *sketch, ds_brief *brief) {
    if (sketch->recipe.part)
        return as_it_is(res, sketch);
    return ds_outline_breaks(res, sketch, brief->f->node, DS_MAX_PIECES, &brief->budget);
}

/* Breaks that never come to an end need no cuts once f is as good as constant. */
static desinc_status past_quiet_ends(ds_outline *res, const ds_sketch *sketch, int end,
                                     ds_brief *brief) {
    if (end == 2)
        return breaks_of(res, sketch, brief);
    ds_outline pair = {NULL, 0};
    if (!ds_infinite_sign(sketch->span.end[end]) || !ds_outline_drop(&pair, sketch, end, 1, brief))
        return past_quiet_ends(res, sketch, end + 1, brief);
    desinc_status status = DESINC_OK;
    for (int i = 0; status == DESINC_OK && i < 2; i++)
        status = past_quiet_ends(res, pair.sketches + i, end + 1, brief);
    ds_outline_clear(&pair);
    return status;
}

/* Where no breaks are found, the search for one series says best what is wrong. */
static desinc_status at_breaks(ds_outline *res, const ds_sketch *sketch, ds_brief *brief) {
    desinc_status status = breaks_of(res, sketch, brief);
    if (status == DESINC_OK)
        return status;
    int relative = brief->options->modes & DS_RELATIVE;
    if (!relative && ds_span_chart(&sketch->span) != &ds_chart_finite && brief->budget.steps > 0)
        status = past_quiet_ends(res, sketch, 0, brief);
    if (status == DESINC_OK || (brief->f->node->switches && !(brief->style & DS_DIRECT)))
        return status;
    ds_outline_clear(res);
    return as_it_is(res, sketch);
}

static desinc_status weigh(ds_outline *res, const ds_sketch *sketch, ds_brief *brief) {
    if (!(brief->style & DS_DIRECT) &&
        ds_outline_weigh(res, sketch, brief->style & DS_AT_BREAKS, brief))
        return DESINC_OK;
    if (!brief->f->text)
        return ds_fail(DESINC_UNDECIDED, "under a relative tolerance a callback must keep one sign "
                                         "and about one size, and it is not seen to");
    /* f is its own weight. */
    ds_sketch *s = ds_outline_append(res, sketch->span.end[0], sketch->span.end[1], NULL);
    s->recipe.weight = ds_copy(brief->f->text);
    mag_set_ui_2exp_si(s->least, 1, -2);
    return DESINC_OK;
}

desinc_status ds_outline_find(ds_outline *res, const desinc_function *f, desinc_options *options,
                              int style) {
    double effort = (double)options->effort * DS_STEPS_PER_EFFORT;
    ds_brief brief = {f,
                      options,
                      options->modes & DS_PRIMITIVE ? DS_INTEGRATE : DS_APPROXIMATE,
                      {.steps = effort},
                      style};
    ds_outline_append(res, options->span.end[0], options->span.end[1], NULL);
    desinc_status status = style ? ds_progress_stage("cutting") : DESINC_OK;
    if (status == DESINC_OK && f->text && ds_plans_by_octaves() && !options->map)
        status = run(res, ds_outline_far, &brief);
    if (status == DESINC_OK && style & DS_AT_BREAKS)
        status = run(res, at_breaks, &brief);
    brief.budget.steps = effort;
    if (status == DESINC_OK && options->modes & DS_RELATIVE)
        status = run(res, weigh, &brief);
    /* Splitting that was not asked for is a last try before a refusal. */
    brief.budget.steps = options->modes & DS_SPLIT ? 2 * effort : effort / 2;
    if (status == DESINC_OK && style & DS_TO_SAVE)
        status = run(res, ds_outline_split, &brief);
    return status;
}
