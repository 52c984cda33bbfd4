/* The search for a range's lowest value, where some variables are integers. */
#ifndef DS_SEARCH_REGIONS_LATTICE_H
#define DS_SEARCH_REGIONS_LATTICE_H

#include "search/regions/lowest.h"

/* Looks at many values of those variables, or at all if they are few. */
void ds_incumbent_lattice(ds_incumbent *low);

/* Looks where each has the value that g's box gives it, if that is one point. */
void ds_incumbent_within(ds_incumbent *low, const ds_goal *g);

#endif
