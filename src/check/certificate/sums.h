/* The plan of a sum or a product, to and from JSON, as in plans.h. */
#ifndef DS_CHECK_CERTIFICATE_SUMS_H
#define DS_CHECK_CERTIFICATE_SUMS_H

#include "check/certificate/plans.h"
#include "check/sums/plan.h"

int ds_read_sum_plan(ds_sum_plan *res, ds_pool *pool, const json_t *object);
json_t *ds_sum_plan_json(const ds_sum_plan *plan);

#endif
