/* The search for a factor that touches 0 but is never negative. */
#ifndef DS_SEARCH_SIGNS_SQUARES_H
#define DS_SEARCH_SIGNS_SQUARES_H

#include "check/signs/proxy.h"

/* Its square is NULL if none is found. */
ds_proxy_plan ds_find_square(ds_pool *pool, ds_expr x);

#endif
