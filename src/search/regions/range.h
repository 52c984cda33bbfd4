/* The whole search for one end of a range on a region. */
#ifndef DS_SEARCH_REGIONS_RANGE_H
#define DS_SEARCH_REGIONS_RANGE_H

#include "check/claims/optimum.h"

/* Finds the infimum (end 0) or the supremum, and has it checked, which adds it to the answer. */
desinc_status ds_find_optimum(desinc_answer *a, int end);

#endif
