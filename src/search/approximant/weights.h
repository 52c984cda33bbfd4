/* Weights, for a relative tolerance. See docs/derivations/relative.md. */
#ifndef DS_SEARCH_APPROXIMANT_WEIGHTS_H
#define DS_SEARCH_APPROXIMANT_WEIGHTS_H

#include "search/approximant/sketch.h"

/* Appends the sketch, or if it may be cut pieces of it, each with a weight that leaves a quotient
   of about one size. Returns 0, and appends nothing, if no such weights are found. */
int ds_outline_weigh(ds_outline *res, const ds_sketch *sketch, int may_cut, ds_brief *brief);

/* Appends the sketch with f itself for its weight. */
void ds_outline_direct(ds_outline *res, const ds_sketch *sketch, const desinc_function *f);

#endif
