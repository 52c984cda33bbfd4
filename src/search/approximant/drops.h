/* Cuts beyond which a part of f can be left out. */
#ifndef DS_SEARCH_APPROXIMANT_DROPS_H
#define DS_SEARCH_APPROXIMANT_DROPS_H

#include "search/approximant/sketch.h"

/* Appends two sketches that cover this one, of which that at the given end drops a part: one that
   vanishes fast, or with `whole` all of f but its limit. Returns 0 if none is found. */
int ds_outline_drop(ds_outline *res, const ds_sketch *sketch, int end, int whole, ds_brief *brief);

#endif
