#include "search/approximant/sketch.h"

#include <math.h>

#include "check/approximant/build.h"
#include "core/base/box.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/text/number.h"

ds_sketch *ds_outline_append(ds_outline *outline, const char *left, const char *right,
                             const ds_sketch *like) {
    outline->sketches = ds_grow(outline->sketches, &outline->count, sizeof(ds_sketch));
    ds_sketch *s = outline->sketches + outline->count - 1;
    s->span = (ds_span){{ds_copy(left), ds_copy(right)}};
    mag_init(s->least);
    ds_plan_init(&s->plan);
    if (like) {
        ds_recipe_set(&s->recipe, &like->recipe);
        mag_set(s->least, like->least);
    }
    return s;
}

int ds_outline_cut(ds_outline *res, const ds_sketch *sketch, const char *cut) {
    char *const *end = sketch->span.end;
    if (!cut || ds_number_compare(end[0], cut) != -1 || ds_number_compare(cut, end[1]) != -1)
        return 0;
    ds_outline_append(res, end[0], cut, sketch);
    ds_outline_append(res, cut, end[1], sketch);
    return 1;
}

void ds_outline_move(ds_outline *res, ds_outline *from) {
    for (slong i = 0; i < from->count; i++) {
        res->sketches = ds_grow(res->sketches, &res->count, sizeof(ds_sketch));
        res->sketches[res->count - 1] = from->sketches[i];
    }
    from->count = 0;
    ds_outline_clear(from);
}

void ds_outline_clear(ds_outline *outline) {
    for (slong i = 0; i < outline->count; i++) {
        ds_sketch *s = outline->sketches + i;
        flint_free(s->span.end[0]);
        flint_free(s->span.end[1]);
        ds_recipe_clear(&s->recipe);
        mag_clear(s->least);
        ds_plan_clear(&s->plan);
    }
    flint_free(outline->sketches);
    *outline = (ds_outline){NULL, 0};
}

void ds_goal_of_series(mag_t res, const mag_t errors, ds_purpose purpose, int drops) {
    double share = drops ? 0.875 : 1;
    /* A primitive's bound is some ten times its number of nodes over the checker's. */
    if (purpose == DS_INTEGRATE)
        share /= 1000 + 60 * fmax(0, -ds_log_of(errors));
    mag_t factor;
    mag_init(factor);
    mag_set_d_lower(factor, share);
    if (share == 1)
        mag_set(res, errors);
    else
        mag_mul_lower(res, errors, factor);
    mag_clear(factor);
}

void ds_goal_of_sketch(mag_t res, const ds_sketch *sketch, const ds_brief *brief) {
    ds_piece_tolerance(res, brief->options, sketch->least);
    ds_goal_within(res, res);
    /* The pieces of a primitive share the tolerance. */
    if (brief->purpose == DS_INTEGRATE)
        mag_mul_2exp_si(res, res, -3);
    ds_goal_of_series(res, res, brief->purpose, sketch->recipe.part != NULL);
}
