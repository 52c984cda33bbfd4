/* One way to write a sum of products, so that the search knows a goal when it meets it again. */
#ifndef DS_SEARCH_REGIONS_SORTED_H
#define DS_SEARCH_REGIONS_SORTED_H

#include "search/signs/factors.h"

/* Orders the terms and factors in each part of the form. The first term of a base is added. */
void ds_sort_factors(ds_factored *form, ds_pool *pool);

#endif
