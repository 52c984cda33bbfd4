/* What one series is asked to achieve, and the check that a plan achieves it. */
#ifndef DS_CHECK_QUESTION_PROBLEM_H
#define DS_CHECK_QUESTION_PROBLEM_H

#include "check/contour/plan.h"
#include "core/base/meter.h"

/* The steps of evaluation that one unit of effort allows a search, and a proof. */
#define DS_STEPS_PER_EFFORT 12000000L

/* What stood in the way of a search. Finding one also sets the message. */
typedef enum {
    DS_NO_OBSTACLE,
    DS_SINGULARITY,
    DS_BAD_END,
    DS_DIVERGENCE,
    DS_TOO_COSTLY
} ds_obstacle;

typedef struct {
    const desinc_function *f;
    const ds_span *span;
    ds_purpose purpose;
    const ds_map *map;      /* NULL to choose */
    const ds_map *excluded; /* NULL, or a map whose plan the checker could not afford */
    const mag_struct *goal;
    slong most;           /* samples */
    slong steps;          /* those left; the search takes what it uses */
    ds_obstacle obstacle; /* as the last search noted it */
    int may_hurry;        /* the search may spend a few samples to save time */
} ds_problem;

/* A plan as the checker saw it. It starts zeroed, and only the functions below write to it, so that
   no bound passes through the hands of a search. */
typedef struct {
    ds_plan plan; /* its own copy; the map is NULL until there is a model */
    ds_model model;
    ds_errors errors;
    int passed;
} ds_checked;

void ds_checked_clear(ds_checked *c);

/* Starts afresh, with the model for the plan's chart, frame and removable singularities. */
desinc_status ds_check_frame(ds_checked *c, const ds_plan *plan, const ds_problem *problem);

/* Then takes the plan's map, mesh and contour, which pass if their errors add up to at most the
   goal. The check may take `least` steps even if the problem has fewer left. */
desinc_status ds_check_mesh(ds_checked *c, const ds_plan *plan, ds_problem *problem, slong least);

/* Both steps. */
desinc_status ds_check_plan(ds_checked *c, const ds_plan *plan, ds_problem *problem, slong least);

/* A search that gets a plan through those checks. It may set the plan, or take it as it is. */
typedef desinc_status (*ds_plan_source)(ds_checked *c, ds_plan *plan, ds_problem *problem);

/* Runs the source, and succeeds only if c then holds a plan that passed for this problem. */
desinc_status ds_check_source(ds_checked *c, ds_plan *plan, ds_problem *problem,
                              ds_plan_source source);

/* The logarithm of how far the errors are over the goal. */
double ds_excess_of(const ds_errors *errors, const ds_problem *problem);

#endif
