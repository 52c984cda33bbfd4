/* Closed forms of sums, for a search to propose. */
#ifndef DS_SEARCH_REGIONS_CLOSED_FORMS_H
#define DS_SEARCH_REGIONS_CLOSED_FORMS_H

#include "search/regions/terms.h"

/* A U for which U(v) - U(v + 1) seems to be the goal's f on its region, or NULL. Where the sum of f
   converges, U tends to 0. */
ds_expr ds_antidifference(ds_prover *p, const ds_goal *g, int v);

#endif
