#include "check/question/problem.h"

#include <math.h>

#include "check/contour/contour.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/base/text.h"

double ds_excess_of(const ds_errors *errors, const ds_problem *problem) {
    mag_t total;
    mag_init(total);
    ds_errors_total(total, errors);
    double excess = ds_log_of(total) - ds_log_of(problem->goal);
    mag_clear(total);
    return excess;
}

void ds_checked_clear(ds_checked *c) {
    ds_plan_clear(&c->plan);
    ds_model_clear(&c->model);
    ds_errors_clear(&c->errors);
    *c = (ds_checked){.passed = 0};
}

desinc_status ds_check_frame(ds_checked *c, const ds_plan *plan, const ds_problem *problem) {
    ds_checked_clear(c);
    c->plan.shift = ds_copy(plan->shift);
    c->plan.scale = ds_copy(plan->scale);
    for (int i = 0; i < DS_MAX_REMOVABLE; i++)
        c->plan.removable[i] = ds_copy(plan->removable[i]);
    desinc_status status =
        ds_plan_model(&c->model, plan, problem->f, problem->span, problem->purpose);
    c->plan.map = status == DESINC_OK ? plan->map : NULL;
    return status;
}

static void copy_mesh(ds_plan *res, const ds_plan *plan) {
    res->map = plan->map;
    ds_replace(&res->h, plan->h);
    res->M = plan->M;
    res->N = plan->N;
    mag_set(res->aim, plan->aim);
    res->count = plan->count;
    res->columns = flint_realloc(res->columns, (size_t)(plan->count + 1) * sizeof(ds_column));
    for (slong i = 0; i < plan->count; i++)
        res->columns[i] = plan->columns[i];
}

static desinc_status check_goal(const ds_errors *errors, const ds_problem *problem) {
    mag_t total;
    mag_init(total);
    ds_errors_total(total, errors);
    int met = mag_cmp(total, problem->goal) <= 0;
    mag_clear(total);
    return met ? DESINC_OK
               : ds_fail(DESINC_UNDECIDED,
                         "the contour gives a bound 10^%.3g times too large; try a "
                         "looser tolerance, another map or more effort",
                         ds_excess_of(errors, problem) / M_LN10);
}

desinc_status ds_check_mesh(ds_checked *c, const ds_plan *plan, ds_problem *problem, slong least) {
    const ds_map *map = c->plan.map;
    c->passed = 0;
    /* Of a map, a model knows these two things alone. */
    if (!map || plan->map->chart != map->chart || plan->map->halved != map->halved)
        return ds_fail(DESINC_UNDECIDED, "the plan's map does not suit the model");
    copy_mesh(&c->plan, plan);
    slong allowed = FLINT_MAX(problem->steps, least), left = allowed;
    desinc_status status = ds_contour_check(&c->errors, &c->model, &c->plan, &left);
    problem->steps -= allowed - left;
    if (status == DESINC_OK)
        status = check_goal(&c->errors, problem);
    c->passed = status == DESINC_OK;
    return status;
}

desinc_status ds_check_plan(ds_checked *c, const ds_plan *plan, ds_problem *problem, slong least) {
    desinc_status status = ds_check_frame(c, plan, problem);
    return status == DESINC_OK ? ds_check_mesh(c, plan, problem, least) : status;
}

desinc_status ds_check_source(ds_checked *c, ds_plan *plan, ds_problem *problem,
                              ds_plan_source source) {
    const ds_problem asked = *problem;
    desinc_status status = source(c, plan, problem);
    if (status != DESINC_OK)
        return status;
    if (!c->passed || c->model.f != asked.f || c->model.span != asked.span ||
        c->model.purpose != asked.purpose)
        return ds_fail(DESINC_UNDECIDED, "no plan has passed its check");
    return check_goal(&c->errors, &asked);
}
