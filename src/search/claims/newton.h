/* A quick plan for the simple zeros of a smooth function on a bounded interval. */
#ifndef DS_SEARCH_CLAIMS_NEWTON_H
#define DS_SEARCH_CLAIMS_NEWTON_H

#include "check/signs/check.h"

/* Works in floats, so the check may yet refuse the plan, unless `careful` has each cell tried in
   balls too. Returns 0 at the first difficulty. */
int ds_plan_simple_zeros(ds_sign_plan *plan, ds_evaluators *evaluators, const ds_subject *subject,
                         int careful);

#endif
