#include "search/contour/likely.h"

#include "core/base/box.h"
#include "search/contour/placements.h"

int ds_likely_frame(ds_plan *plan, ds_problem *problem) {
    if (problem->map || ds_span_chart(problem->span) == &ds_chart_line)
        return 0;
    ds_placements ps;
    ds_placements_init(&ps, problem);
    plan->map = ps.plain;
    /* A slow tail is best served at a scale that takes in every feature. */
    const ds_place *widest = ps.all;
    for (const ds_place *p = ps.all; p < ps.all + ps.count; p++)
        if (arb_gt(&p->at.scale->value, &widest->at.scale->value))
            widest = p;
    ds_place_plan(plan, &ps, widest);
    ds_placements_clear(&ps);
    return 1;
}

int ds_likely_contour(ds_plan *plan, const ds_model *model, ds_problem *problem) {
    if (model->frame.chart == &ds_chart_half)
        plan->map = ds_map_find(model->side[1].trend == DS_VANISHES_FAST ? "phi3-tilde" : "phi2");
    ds_placement placement;
    ds_placement_init(&placement, problem, model, 0);
    double bits = fmax(30, -ds_log_of(problem->goal) / M_LN2);
    double most = fmin((double)problem->most, bits * log2(bits));
    int fitted = ds_placement_glance(&placement) && ds_placement_fit(plan, &placement, 0, most) &&
                 (double)(plan->M + plan->N) < 1.25 * most && plan->M + plan->N < problem->most;
    ds_placement_clear(&placement);
    return fitted;
}
