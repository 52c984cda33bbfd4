/* The checker's subdivisions, run on an estimator's estimates. */
#ifndef DS_SEARCH_CONTOUR_DRY_RUN_H
#define DS_SEARCH_CONTOUR_DRY_RUN_H

#include "check/contour/cover.h"
#include "search/floats/estimator.h"

ds_cover ds_dry_run_cover(ds_estimator *estimator, int formula, double left, double right);

/* Limits the work on one question to this many evaluations, so that a formula that cancels, or a
   region full of poles, cannot use up the whole search. Returns the limit to restore. */
slong ds_dry_run_ration(ds_estimator *estimator, int formula, double evaluations);

#endif
