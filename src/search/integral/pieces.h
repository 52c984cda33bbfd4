/* Cutting an integral into its ends, its singular points and what lies between. */
#ifndef DS_SEARCH_INTEGRAL_PIECES_H
#define DS_SEARCH_INTEGRAL_PIECES_H

#include "search/integral/job.h"

/* res starts all zero, and is so again on failure, when the message says why. */
int ds_plan_integral(ds_part *res, ds_job *job, const ds_task *task);

#endif
