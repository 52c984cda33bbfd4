/* Antiderivatives, for a search to propose. */
#ifndef DS_SEARCH_REGIONS_ANTIDERIVATIVE_H
#define DS_SEARCH_REGIONS_ANTIDERIVATIVE_H

#include "search/regions/terms.h"

/* An F whose slope in the variable seems to be minus the goal's f, or NULL. Where the integral of f
   converges, F tends to 0. */
ds_expr ds_falling_antiderivative(ds_prover *p, const ds_goal *g, int v);

#endif
