/* Choosing where a tail's waves leave the real axis, and at what angle. */
#ifndef DS_SEARCH_INTEGRAL_RAYS_H
#define DS_SEARCH_INTEGRAL_RAYS_H

#include "search/integral/job.h"

/* Plans a DS_WAVES part, and returns where it starts: with `open`, past the task's start. NULL on
   failure. */
ds_expr ds_plan_waves(ds_part *res, ds_job *job, const ds_task *task, int open);

#endif
