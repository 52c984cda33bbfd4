/* Parts of an integrand that are all but equal to something simpler as t grows. */
#ifndef DS_SEARCH_INTEGRAL_DOMINANT_H
#define DS_SEARCH_INTEGRAL_DOMINANT_H

#include "search/signs/negligible.h"

/* Adds to the `count` drops, up to DS_MAX_DROPS, the sums and calls in f that grow or fall, and in
   which a term is smaller than the others by more than any power; as in cosh(t), for exp(t)/2.
   Returns the new count. */
int ds_dominant_parts(ds_drop *res, int count, ds_pool *pool, ds_expr f);

#endif
