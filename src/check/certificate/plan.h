/* The plan of one series or one trapezoidal sum, to and from JSON. */
#ifndef DS_CHECK_CERTIFICATE_PLAN_H
#define DS_CHECK_CERTIFICATE_PLAN_H

#include "check/certificate/values.h"
#include "check/contour/plan.h"

int ds_read_contour(ds_plan *plan, const json_t *contour);
json_t *ds_contour_json(const ds_plan *plan);

#endif
