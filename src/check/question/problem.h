/* What one series is asked to achieve, and the check that a plan achieves it. */
#ifndef DS_CHECK_QUESTION_PROBLEM_H
#define DS_CHECK_QUESTION_PROBLEM_H

#include "check/contour/plan.h"
#include "core/base/meter.h"

/* The steps of evaluation that one unit of effort allows a search, and a proof. */
#define DS_STEPS_PER_EFFORT 12000000L

typedef struct {
    const desinc_function *f;
    const ds_span *span;
    ds_purpose purpose;
    const ds_map *map;      /* NULL to choose */
    const ds_map *excluded; /* NULL, or a map whose plan the checker could not afford */
    const mag_struct *goal;
    slong most;                /* samples */
    slong steps;               /* those left; the search takes what it uses */
    struct ds_trapezoid *rule; /* if set, plans are checked as this trapezoidal rule */
} ds_problem;

/* Fails unless the plan's errors add up to at most the goal. The model is the plan's. The check may
   take `least` steps even if the problem has fewer left. */
desinc_status ds_prove_plan(ds_errors *errors, const ds_model *model, const ds_plan *plan,
                            ds_problem *problem, slong least);

/* The logarithm of how far the errors are over the goal. */
double ds_excess_of(const ds_errors *errors, const ds_problem *problem);

#endif
