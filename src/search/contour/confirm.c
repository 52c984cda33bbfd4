#include "search/contour/confirm.h"

#include <math.h>

#include "check/maps/samples.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/text/number.h"

enum { MAX_REFITS = 3, FEW_SAMPLES = 2000 };

/* The digits asked for are the user's choice, but those that a huge f adds count as effort. */
static desinc_status afford_samples(const ds_plan *plan, const ds_problem *problem,
                                    slong first_steps) {
    slong count = plan->M + plan->N + 1, allowed = FLINT_MAX(first_steps, DS_STEPS_PER_EFFORT);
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

/* Checks the plan, and refits it with a margin while its bound comes out too large. */
static desinc_status confirm(ds_checked *c, ds_plan *plan, ds_problem *problem, int keep_mesh) {
    double margin = 0;
    for (int refits = 0;; refits++) {
        desinc_status status = ds_check_plan(c, plan, problem, DS_STEPS_PER_EFFORT);
        if (status == DESINC_OK || refits == MAX_REFITS || problem->steps <= 0 || ds_is_stopped())
            return status;
        margin += fmin(fmax(ds_excess_of(&c->errors, problem), 0), 4 << refits) + 1;
        if ((status = ds_search_refit(plan, problem, margin, keep_mesh)) != DESINC_OK)
            return status;
    }
}

static desinc_status search(ds_checked *c, ds_plan *plan, ds_problem *problem) {
    slong first = problem->steps;
    desinc_status status = ds_search(plan, problem);
    if (status == DESINC_OK)
        status = afford_samples(plan, problem, first);
    if (status != DESINC_OK)
        return status;
    status = confirm(c, plan, problem, 0);
    if (status == DESINC_OK || problem->map || problem->excluded || ds_is_stopped())
        return status;
    /* The checker rejects this map's plans, so another gets one try. */
    problem->steps = first;
    problem->excluded = plan->map;
    status = search(c, plan, problem);
    problem->excluded = NULL;
    return status;
}

desinc_status ds_seek_plan(ds_checked *c, ds_plan *plan, ds_problem *problem) {
    if (plan->map && ds_check_plan(c, plan, problem, 0) == DESINC_OK)
        return DESINC_OK;
    return ds_unless_stopped(search(c, plan, problem));
}

desinc_status ds_seek_contour(ds_checked *c, ds_plan *plan, ds_problem *problem) {
    slong first = problem->steps;
    desinc_status status = ds_search_refit(plan, problem, 0, 1);
    if (status == DESINC_OK)
        status = afford_samples(plan, problem, first);
    return ds_unless_stopped(status == DESINC_OK ? confirm(c, plan, problem, 1) : status);
}
