/* The checker of an integral's plan, in balls alone. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_CHECK_H
#define DS_CHECK_INTEGRAL_CHECK_H

#include "check/integral/work.h"

/* Sums a DS_TRAPEZOID part by its plan, to within twice the plan's aim. With a problem, whose goal,
   map and limits are set, it first finds the plan. */
desinc_status ds_trapezoid_part(ds_part *part, ds_work *w, const ds_task *task,
                                const ds_problem *search);

/* Encloses the task's integral by the part, which also shows that it exists, and lists the tail
   bounds that it assumed. Returns 0 if res is not finite. */
int ds_check_part(acb_t res, ds_work *w, const ds_task *task, ds_part *part);

#endif
