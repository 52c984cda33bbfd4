/* The order of growth of an expression, as some variables go to infinity. */
#ifndef DS_SEARCH_REGIONS_SCALES_H
#define DS_SEARCH_REGIONS_SCALES_H

#include "search/regions/zones.h"

/* f = scale * mantissa. The mantissa is made by arithmetic from bounded parts and the ratios, each
   of which is a smaller scale over a larger one. */
typedef struct {
    ds_expr scale, mantissa;
    ds_shortlist ratios;
} ds_scaled;

/* For a goal each of whose unbounded sides has one finite end, and does not hold 0. */
ds_scaled ds_scaled_form(ds_prover *p, const ds_goal *g);

/* Whether the extent of x on g's region is bounded. */
int ds_is_evidently_bounded(ds_prover *p, const ds_goal *g, ds_expr x);

#endif
