#include "check/sums/plan.h"

void ds_segment_clear(ds_segment *segment) {
    ds_part_clear(&segment->integral);
    flint_free(segment->cuts);
    *segment = (ds_segment){.stop = NULL};
}

void ds_sum_plan_clear(ds_sum_plan *plan) {
    for (slong i = 0; i < plan->count; i++)
        ds_segment_clear(plan->segments + i);
    flint_free(plan->segments);
    mag_clear(&plan->aim);
    *plan = (ds_sum_plan){.segments = NULL};
}
