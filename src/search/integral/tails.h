/* Choosing how to reach an infinite or singular end. */
#ifndef DS_SEARCH_INTEGRAL_TAILS_H
#define DS_SEARCH_INTEGRAL_TAILS_H

#include "search/integral/job.h"

/* Plans a part that reaches the task's end at this side. Returns the point from which it does,
   which with `open` is not the task's other end, and with `movable` may lie beyond it; or NULL. */
ds_expr ds_plan_end(ds_part *res, ds_job *job, const ds_task *task, int side, int open,
                    int movable);

/* The trapezoidal rule on the whole task. With a map, all the effort may go to it. */
int ds_plan_trapezoid(ds_part *res, ds_job *job, const ds_task *task);

#endif
