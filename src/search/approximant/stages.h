/* The stages of the search for an outline. Each has a file, and appends what it makes of one
 * sketch. */
#ifndef DS_SEARCH_APPROXIMANT_STAGES_H
#define DS_SEARCH_APPROXIMANT_STAGES_H

#include "search/approximant/sketch.h"

/* Appends the parts of the sketch between the places where x, in t, is not seen to be analytic.
   Appends nothing, and fails, if those are not found or there are more parts than `most`. */
desinc_status ds_outline_breaks(ds_outline *res, const ds_sketch *sketch, ds_expr x, slong most,
                                ds_budget *budget);

/* Appends two sketches that cover this one, of which that at the given end drops a part: one that
   vanishes fast, or with `whole` all of f but its limit. Returns 0 if none is found. */
int ds_outline_drop(ds_outline *res, const ds_sketch *sketch, int end, int whole, ds_brief *brief);

/* Appends the sketch, or pieces of it that suit a primitive which settles fast at infinity. */
desinc_status ds_outline_far(ds_outline *res, const ds_sketch *sketch, ds_brief *brief);

/* Appends the sketch, or if it may be cut pieces of it, each with a weight that leaves a quotient
   of about one size. Returns 0, and appends nothing, if no such weights are found. */
int ds_outline_weigh(ds_outline *res, const ds_sketch *sketch, int may_cut, ds_brief *brief);

/* Appends the sketch, or pieces of it, with the plans that were found on the way. */
desinc_status ds_outline_split(ds_outline *res, const ds_sketch *sketch, ds_brief *brief);

#endif
