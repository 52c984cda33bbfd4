/* Logarithms that make a change of scale costly. */
#ifndef DS_SEARCH_CONTOUR_LOGARITHMS_H
#define DS_SEARCH_CONTOUR_LOGARITHMS_H

#include "core/expr/pool.h"

/* Whether x, on the half-line from `start` in the direction of `sign`, has a short expansion at an
   end at the scale 1, and a long one at other scales. */
int ds_needs_unit_scale(ds_pool *pool, ds_expr x, ds_expr start, slong sign);

#endif
