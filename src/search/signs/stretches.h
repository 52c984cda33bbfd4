/* The search for a plan of signs. Nothing here is trusted: it only proposes. */
#ifndef DS_SEARCH_SIGNS_STRETCHES_H
#define DS_SEARCH_SIGNS_STRETCHES_H

#include "search/signs/request.h"

/* Returns 1 with a plan; else the request has a lead or a doubt. The plan, which starts empty, is
   to be cleared either way. */
int ds_seek_signs(ds_sign_plan *plan, ds_sign_request *request);

/* The t of a lead, as an exact number close to it if there is one. Returns 0 if it is too far out.
 */
int ds_lead_place(arb_t res, ds_evaluators *evaluators, const ds_lead *lead);

/* Forgets the lead and the doubt. */
void ds_sign_request_clear(ds_sign_request *request);

#endif
