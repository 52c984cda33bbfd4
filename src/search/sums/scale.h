/* A guess at the size of a sum, for a relative tolerance. */
#ifndef DS_SEARCH_SUMS_SCALE_H
#define DS_SEARCH_SUMS_SCALE_H

#include "core/expr/make.h"

/* The largest term that some samples show; 1 if they show none, and for a product. */
void ds_sum_scale(mag_t res, ds_pool *pool, ds_expr sum);

#endif
