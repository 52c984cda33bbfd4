/* The trapezoidal rule under a map, on one piece of the interval. The problem's purpose is
 * DS_INTEGRATE. */
#ifndef DS_CHECK_INTEGRAL_TRAPEZOID_H
#define DS_CHECK_INTEGRAL_TRAPEZOID_H

#include "check/question/problem.h"

/* Starts zeroed. Only the functions below write to it, so that it holds nothing unchecked. */
typedef struct ds_trapezoid {
    ds_model model;
    const ds_map *map; /* NULL until there is a model */
    ds_expr h;         /* NULL until a plan has passed its check */
    slong M, N;
    ds_errors errors;
} ds_trapezoid;

void ds_trapezoid_clear(ds_trapezoid *rule);

/* Starts afresh, with the model for the plan's map, frame and removable singularities. */
desinc_status ds_trapezoid_model(ds_trapezoid *rule, const ds_plan *plan,
                                 const ds_problem *problem);

/* Takes the plan's mesh, if its contour bounds the error by the goal; see ds_prove_plan. */
desinc_status ds_trapezoid_check(ds_trapezoid *rule, const ds_plan *plan, ds_problem *problem,
                                 slong least);

/* Gives the rule a plan that passes its check. It may set the plan, or take it as it is. */
typedef desinc_status (*ds_trapezoid_source)(ds_trapezoid *rule, ds_plan *plan,
                                             ds_problem *problem);

/* Encloses the integral to within twice the goal, by the rule that the source gets through the
   check; for a NULL source, by the plan as it is. *evaluations grows by the samples taken. */
desinc_status ds_trapezoid_sum(arb_t res, slong *evaluations, ds_plan *plan, ds_problem *problem,
                               ds_trapezoid_source source);

#endif
