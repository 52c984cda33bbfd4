/* Looking for a short number at which an inequality fails. */
#ifndef DS_SEARCH_CLAIMS_WITNESS_H
#define DS_SEARCH_CLAIMS_WITNESS_H

#include "check/claims/inequality.h"
#include "search/signs/request.h"

/* Each returns 1 once the answer has a witness. */
int ds_witness_on_grid(desinc_answer *a, int link);

/* After a request that failed: at its lead, at the plan's cuts, or on the way to an open end. */
int ds_witness_after_search(desinc_answer *a, int link, const ds_sign_request *request,
                            const ds_sign_plan *plan);

/* Where the sides cross, by a plan that lists their crossings. */
int ds_witness_at_crossing(desinc_answer *a, int link, const ds_sign_plan *plan);

#endif
