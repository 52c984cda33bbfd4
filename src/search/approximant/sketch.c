#include "search/approximant/sketch.h"

#include "core/base/memory.h"
#include "core/base/text.h"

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
