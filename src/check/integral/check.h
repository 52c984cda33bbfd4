/* The checker of an integral's plan, in balls alone. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_CHECK_H
#define DS_CHECK_INTEGRAL_CHECK_H

#include "check/integral/trapezoid.h"
#include "check/integral/work.h"

/* ds_trapezoid_sum for the task, with the problem's goal, map and limits. The work keeps the sum,
   so that the check of the whole plan need not repeat it. */
desinc_status ds_trapezoid_part(ds_work *w, const ds_task *task, ds_plan *plan, ds_problem problem,
                                ds_plan_source source);

/* Encloses the task's integral by the part, which also shows that it exists, and lists the tail
   bounds that it assumed. Returns 0 if res is not finite. */
int ds_check_part(acb_t res, ds_work *w, const ds_task *task, ds_part *part);

#endif
