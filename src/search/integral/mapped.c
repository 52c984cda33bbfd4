#include "search/integral/mapped.h"

#include "search/contour/confirm.h"
#include "search/contour/likely.h"

/* What the likely plan may take to find, and again to check. */
enum { LIKELY_STEPS = 300000 };

static int try_likely(ds_trapezoid *rule, ds_plan *plan, ds_problem *problem) {
    ds_problem brief = *problem;
    slong allowed = brief.steps = FLINT_MIN(problem->steps / 8, LIKELY_STEPS);
    ds_progress_stage("search");
    int passed = ds_likely_frame(plan, &brief) &&
                 ds_trapezoid_model(rule, plan, problem) == DESINC_OK &&
                 ds_likely_contour(plan, &rule->model, &brief) &&
                 ds_trapezoid_check(rule, plan, &brief, LIKELY_STEPS) == DESINC_OK;
    problem->steps -= allowed - brief.steps;
    return passed;
}

desinc_status ds_seek_trapezoid(ds_trapezoid *rule, ds_plan *plan, ds_problem *problem) {
    if (try_likely(rule, plan, problem))
        return DESINC_OK;
    ds_plan_clear(plan);
    ds_plan_init(plan);
    ds_errors errors;
    ds_obstacle obstacle;
    ds_errors_init(&errors);
    problem->rule = rule;
    desinc_status status = ds_prove(plan, &errors, &obstacle, problem, 0);
    problem->rule = NULL;
    ds_obstacle_clear(&obstacle);
    ds_errors_clear(&errors);
    return status;
}
