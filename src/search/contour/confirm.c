#include "search/contour/confirm.h"

#include <math.h>

#include "check/integral/trapezoid.h"
#include "check/maps/samples.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/text/number.h"

enum { MAX_REFITS = 3, FEW_SAMPLES = 2000 };

/* The digits asked for are the user's choice, but those that a huge f adds count as effort. */
static desinc_status afford_samples(const ds_plan *plan, const ds_problem *problem, slong allowed) {
    slong count = plan->M + plan->N + 1;
    if (count < FEW_SAMPLES)
        return DESINC_OK;
    ds_model model;
    desinc_status status = ds_plan_model(&model, plan, problem->f, problem->span, problem->purpose);
    slong accuracy = (slong)fmax(0, -ds_log_of(problem->goal) / M_LN2);
    double steps = status != DESINC_OK
                       ? 0
                       : ds_samples_surcharge(&model, plan->map, ds_text_approx(plan->h), -plan->M,
                                              count, accuracy);
    ds_model_clear(&model);
    if (steps > (double)allowed)
        return ds_fail(DESINC_UNDECIDED,
                       "f is so large beside the tolerance that its %ld samples would pass the "
                       "limit on effort; try a shorter interval, or %.0f times the effort",
                       (long)count, ceil(steps / (double)allowed));
    return status;
}

static desinc_status check(ds_errors *errors, const ds_plan *plan, ds_problem *problem) {
    if (problem->rule) {
        desinc_status status = ds_trapezoid_model(problem->rule, plan, problem);
        if (status == DESINC_OK)
            status = ds_trapezoid_check(problem->rule, plan, problem, DS_STEPS_PER_EFFORT);
        mag_set(errors->truncation, problem->rule->errors.truncation);
        mag_set(errors->discretization, problem->rule->errors.discretization);
        return status;
    }
    ds_model model;
    desinc_status status = ds_plan_model(&model, plan, problem->f, problem->span, problem->purpose);
    if (status == DESINC_OK)
        status = ds_prove_plan(errors, &model, plan, problem, DS_STEPS_PER_EFFORT);
    ds_model_clear(&model);
    return status;
}

/* Checks the plan, and refits it with a margin while its bound comes out too large. */
static desinc_status confirm(ds_plan *plan, ds_errors *errors, ds_problem *problem, int keep_mesh) {
    double margin = 0;
    for (int refits = 0;; refits++) {
        desinc_status status = check(errors, plan, problem);
        if (status == DESINC_OK || refits == MAX_REFITS || problem->steps <= 0 || ds_is_stopped())
            return status;
        margin += fmin(fmax(ds_excess_of(errors, problem), 0), 4 << refits) + 1;
        if ((status = ds_search_refit(plan, problem, margin, keep_mesh)) != DESINC_OK)
            return status;
    }
}

desinc_status ds_prove(ds_plan *plan, ds_errors *errors, ds_obstacle *obstacle, ds_problem *problem,
                       int mesh_is_given) {
    *obstacle = (ds_obstacle){.kind = DS_NO_OBSTACLE};
    slong allowed = FLINT_MAX(problem->steps, DS_STEPS_PER_EFFORT), first = problem->steps;
    desinc_status status =
        mesh_is_given ? ds_search_refit(plan, problem, 0, 1) : ds_search(plan, obstacle, problem);
    if (status == DESINC_OK)
        status = afford_samples(plan, problem, allowed);
    if (status == DESINC_OK &&
        (status = confirm(plan, errors, problem, mesh_is_given)) != DESINC_OK && !mesh_is_given &&
        !problem->map && !problem->excluded && !ds_is_stopped()) {
        ds_obstacle_clear(obstacle);
        problem->steps = first;
        problem->excluded = plan->map;
        status = ds_prove(plan, errors, obstacle, problem, 0);
        problem->excluded = NULL;
    }
    return ds_unless_stopped(status);
}
