#include "check/signs/plan.h"

#include "core/base/memory.h"

ds_cell *ds_track_append(ds_track *track) {
    track->cells = ds_grow(track->cells, &track->count, sizeof(ds_cell));
    return track->cells + track->count - 1;
}

ds_stretch_plan *ds_sign_plan_append(ds_sign_plan *plan) {
    plan->stretches = ds_grow(plan->stretches, &plan->count, sizeof(ds_stretch_plan));
    return plan->stretches + plan->count - 1;
}

const arf_struct *ds_track_end(const ds_track *track) {
    return track->count ? &track->cells[track->count - 1].right : &track->start;
}

void ds_track_clear(ds_track *track) {
    for (slong i = 0; i < track->count; i++)
        arf_clear(&track->cells[i].right);
    flint_free(track->cells);
    arf_clear(&track->start);
    *track = (ds_track){.present = 0};
}

void ds_sign_plan_clear(ds_sign_plan *plan) {
    for (slong i = 0; i < 3 * plan->count; i++)
        ds_track_clear(plan->stretches[i / 3].track + i % 3);
    flint_free(plan->stretches);
    *plan = (ds_sign_plan){.count = 0};
}
