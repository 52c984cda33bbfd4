/* The trapezoidal rule under a map, on one piece of the interval. The problem's purpose is
   DS_INTEGRATE, results are within twice its goal, and *evaluations grows by the samples taken. */
#ifndef DS_CHECK_INTEGRAL_TRAPEZOID_H
#define DS_CHECK_INTEGRAL_TRAPEZOID_H

#include "search/contour/search.h"

/* Finds a plan that the checker accepts. res is initialised; the obstacle is the caller's to clear.
 */
desinc_status ds_trapezoid_find(ds_plan *res, ds_obstacle *obstacle, ds_problem *problem);

/* Checks a plan from any source, and sums it. There is no search. It fails unless the plan's bound
   is at most the goal; plan->aim, which a certificate must keep, is the goal it was found for. */
desinc_status ds_trapezoid_sum(arb_t res, slong *evaluations, const ds_plan *plan,
                               ds_problem *problem);

/* Both in one, with one check where the two calls make two. plan, unless NULL, gets the plan. */
desinc_status ds_trapezoid_find_and_sum(arb_t res, slong *evaluations, ds_plan *plan,
                                        ds_obstacle *obstacle, ds_problem *problem);

#endif
