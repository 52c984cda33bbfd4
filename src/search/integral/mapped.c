#include "search/integral/mapped.h"

#include "core/base/box.h"
#include "search/contour/confirm.h"
#include "search/contour/placements.h"

/* Most integrals over a finite interval or a half-line can use a plan that takes no survey and no
   comparison of maps. Sets its shift, its scale and a map of their chart; returns 0 if there is
   none. */
static int likely_frame(ds_plan *plan, ds_problem *problem) {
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

static int holds_asymptotic_series(ds_expr x) {
    if (!x || x->constant || !x->costly || x->size > 1e5)
        return 0;
    return (x->op == DS_CALL && x->func->rest_bound) || holds_asymptotic_series(x->kid[0]) ||
           holds_asymptotic_series(x->kid[1]);
}

/* An asymptotic series is bounded only in a sector. Far out, a double-exponential map leaves that
   at a tiny height, whereas psi2 takes a whole strip into it. */
static const char *half_line_map(const ds_model *model) {
    if (model->side[1].trend == DS_VANISHES_FAST)
        return "phi3-tilde";
    return holds_asymptotic_series(model->value) ? "psi2" : "phi2";
}

/* Sets the rest, from that frame's model. Returns 0 if the plan would not be cheap. */
static int likely_contour(ds_plan *plan, const ds_model *model, ds_problem *problem) {
    if (model->frame.chart == &ds_chart_half)
        plan->map = ds_map_find(half_line_map(model));
    ds_placement placement;
    ds_placement_init(&placement, problem, model, 0);
    double bits = fmax(30, -ds_log_of(problem->goal) / M_LN2);
    double most =
        fmin((double)problem->most, bits * (plan->map->pace == DS_PACE_SE ? bits / 4 : log2(bits)));
    int fitted = ds_placement_glance(&placement) && ds_placement_fit(plan, &placement, 0, most) &&
                 (double)(plan->M + plan->N) < 1.25 * most && plan->M + plan->N < problem->most;
    ds_placement_clear(&placement);
    return fitted;
}

/* What the likely plan may take to find, and again to check. */
enum { LIKELY_STEPS = 300000 };

static int try_likely(ds_checked *rule, ds_plan *plan, ds_problem *problem) {
    ds_problem brief = *problem;
    slong allowed = brief.steps = FLINT_MIN(problem->steps / 8, LIKELY_STEPS);
    ds_progress_stage("search");
    int passed = likely_frame(plan, &brief) && ds_check_frame(rule, plan, problem) == DESINC_OK &&
                 likely_contour(plan, &rule->model, &brief) &&
                 ds_check_mesh(rule, plan, &brief, LIKELY_STEPS) == DESINC_OK;
    problem->steps -= allowed - brief.steps;
    return passed;
}

desinc_status ds_seek_trapezoid(ds_checked *rule, ds_plan *plan, ds_problem *problem) {
    if (try_likely(rule, plan, problem))
        return DESINC_OK;
    ds_plan_clear(plan);
    ds_plan_init(plan);
    return ds_seek_plan(rule, plan, problem);
}
