/* The trapezoidal rule under a map, on one piece of the interval. The problem's purpose is
 * DS_INTEGRATE. */
#ifndef DS_CHECK_INTEGRAL_TRAPEZOID_H
#define DS_CHECK_INTEGRAL_TRAPEZOID_H

#include "check/question/problem.h"

/* Encloses the integral to within twice the goal, by the plan that the source gets through the
   check; for a NULL source, by the plan as it is. *evaluations grows by the samples taken. */
desinc_status ds_trapezoid_sum(arb_t res, slong *evaluations, ds_plan *plan, ds_problem *problem,
                               ds_plan_source source);

#endif
