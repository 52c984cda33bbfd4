#include "check/integral/part.h"

#include "core/base/memory.h"

ds_part *ds_part_add_kid(ds_part *part) {
    part->kids = ds_grow(part->kids, &part->kid_count, sizeof(ds_part));
    return part->kids + part->kid_count - 1;
}

ds_panel *ds_part_add_panel(ds_part *part) {
    part->panels = ds_grow(part->panels, &part->panel_count, sizeof(ds_panel));
    return part->panels + part->panel_count - 1;
}

void ds_part_clear(ds_part *part) {
    for (slong i = 0; i < part->kid_count; i++)
        ds_part_clear(part->kids + i);
    for (slong i = 0; i < part->panel_count; i++)
        arf_clear(&part->panels[i].right);
    flint_free(part->kids);
    flint_free(part->panels);
    arf_clear(&part->start);
    ds_plan_clear(&part->plan);
    *part = (ds_part){.kids = NULL};
}
