/* The search for a point of a region at which a claim fails. */
#ifndef DS_SEARCH_REGIONS_WITNESS_H
#define DS_SEARCH_REGIONS_WITNESS_H

#include "check/claims/region.h"

/* Each returns 1 if ds_refutes_at_point has confirmed a witness. */

/* Makes these rounds of descents from scattered points. Round 0 is short, and tries simple points.
 */
int ds_witness_in_region(desinc_answer *a, const ds_text *text, int link, int first, int last);

/* Tries ever larger values of a lone integer variable, where a long or slow sum has no quick value.
 */
int ds_witness_far_out(desinc_answer *a, const ds_text *text, int link);

/* Tries short points near this one. */
int ds_witness_near(desinc_answer *a, const ds_text *text, int link, arb_srcptr point);

#endif
