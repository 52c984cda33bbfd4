/* Where a statement is tried: at each cut, inside each stretch, and far into each end. */
#ifndef DS_CHECK_OPINION_POINTS_H
#define DS_CHECK_OPINION_POINTS_H

#include "check/opinion/trial.h"

/* The evaluator has been moved to t. It may lie outside the interval. */
typedef void (*ds_visit)(ds_trial *trial, const arb_t t, void *context);

/* Visits points until the trial has ended, or only `reserve` steps are left. */
void ds_visit_points(ds_trial *trial, double reserve, ds_visit visit, void *context);

/* Gets an enclosure of the integral of f from the left end to t. */
typedef void (*ds_visit_sum)(ds_trial *trial, const arb_t t, const acb_t sum, void *context);

/* Adds up balls around f on equal cells from a finite left end, for about this many steps. It
   visits each cell's right end, and stops where f cannot be enclosed. Returns 1 if that was the
   interval's right end; then `sum` holds the whole integral. visit may be NULL. */
int ds_visit_sums(acb_t sum, ds_trial *trial, double steps, ds_visit_sum visit, void *context);

#endif
