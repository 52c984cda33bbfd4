/* Segments for finitely many terms. */
#ifndef DS_SEARCH_SUMS_FINITE_H
#define DS_SEARCH_SUMS_FINITE_H

#include "search/sums/job.h"

/* Whether so few terms are best added one by one. */
int ds_are_few(const ds_sum_job *job, ds_expr start, ds_expr stop);

/* Adds segments for start <= n < stop to the plan. */
desinc_status ds_plan_finite(ds_sum_job *job, ds_expr start, ds_expr stop);

#endif
