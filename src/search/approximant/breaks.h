/* Cuts at kinks, jumps and singular points. */
#ifndef DS_SEARCH_APPROXIMANT_BREAKS_H
#define DS_SEARCH_APPROXIMANT_BREAKS_H

#include "search/approximant/sketch.h"

/* Appends the parts of the sketch between the places where x, in t, is not seen to be analytic.
   Appends nothing, and fails, if those are not found or there are more parts than `most`. */
desinc_status ds_outline_breaks(ds_outline *res, const ds_sketch *sketch, ds_expr x, slong most,
                                ds_budget *budget);

#endif
