#include "search/integral/mapped.h"

#include "search/contour/confirm.h"
#include "search/contour/likely.h"

/* What the likely plan may take to find, and again to check. */
enum { LIKELY_STEPS = 300000 };

static int try_likely(ds_checked *rule, ds_plan *plan, ds_problem *problem) {
    ds_problem brief = *problem;
    slong allowed = brief.steps = FLINT_MIN(problem->steps / 8, LIKELY_STEPS);
    ds_progress_stage("search");
    int passed = ds_likely_frame(plan, &brief) &&
                 ds_check_frame(rule, plan, problem) == DESINC_OK &&
                 ds_likely_contour(plan, &rule->model, &brief) &&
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
