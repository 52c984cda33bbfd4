/* The integral of the part of a term that does not oscillate. */
#ifndef DS_SEARCH_SUMS_FLAT_H
#define DS_SEARCH_SUMS_FLAT_H

#include "search/sums/job.h"

/* Each sets the segment's integral, or returns 0: by panels in a root of 1/t, by panels in log t,
   and by the search for any integral. */
int ds_plan_in_root(ds_segment *res, ds_sum_job *job, const ds_task *task);
int ds_plan_in_log(ds_segment *res, ds_sum_job *job, const ds_task *task);
int ds_plan_flat(ds_segment *res, ds_sum_job *job, const ds_task *task);

/* About the log t from which the integral of x is negligible; infinite if that is too far. */
double ds_log_reach(ds_sum_job *job, ds_expr x, double from);

#endif
