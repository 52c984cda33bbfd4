#include "check/signs/plan.h"

#include "core/base/memory.h"

ds_cell *ds_partition_append(ds_partition *partition) {
    partition->cells = ds_grow(partition->cells, &partition->count, sizeof(ds_cell));
    return partition->cells + partition->count - 1;
}

ds_stretch_plan *ds_sign_plan_append(ds_sign_plan *plan) {
    plan->stretches = ds_grow(plan->stretches, &plan->count, sizeof(ds_stretch_plan));
    return plan->stretches + plan->count - 1;
}

const arf_struct *ds_partition_end(const ds_partition *partition) {
    return partition->count ? &partition->cells[partition->count - 1].right : &partition->start;
}

void ds_partition_clear(ds_partition *partition) {
    for (slong i = 0; i < partition->count; i++)
        arf_clear(&partition->cells[i].right);
    flint_free(partition->cells);
    arf_clear(&partition->start);
    *partition = (ds_partition){.present = 0};
}

void ds_sign_plan_clear(ds_sign_plan *plan) {
    for (slong i = 0; i < 3 * plan->count; i++)
        ds_partition_clear(plan->stretches[i / 3].partition + i % 3);
    flint_free(plan->stretches);
    *plan = (ds_sign_plan){.count = 0};
}
