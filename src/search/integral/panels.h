/* Covering a bounded interval with panels. */
#ifndef DS_SEARCH_INTEGRAL_PANELS_H
#define DS_SEARCH_INTEGRAL_PANELS_H

#include "core/asymptotics/limit.h"
#include "search/integral/job.h"

/* Whether panels can run up to this end of the task. */
int ds_is_regular_end(ds_job *job, const ds_task *task, int side);

/* Returns 1, with that as the message, if f is proved not to be real close to the end. */
int ds_says_not_real(ds_job *job, const ds_task *task, ds_end end);

/* For a task with two such ends. Returns 0 with a singular point in *cut, or else with a message.
   If cut is NULL, it gives up soon where f may be singular. */
int ds_plan_panels(ds_part *res, ds_expr *cut, ds_job *job, const ds_task *task);

/* The same, for no more effort than a few panels take. */
int ds_plan_brief_panels(ds_part *res, ds_job *job, const ds_task *task);

#endif
