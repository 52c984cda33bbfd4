/* Finding how hard one cell has to be looked at. */
#ifndef DS_SEARCH_SIGNS_RESOLUTION_H
#define DS_SEARCH_SIGNS_RESOLUTION_H

#include "check/signs/cell.h"

/* A value to 8 significant bits if a bounded rise in precision gives them. Returns its signs;
 *lost gets the bits that cancel, and on entry guesses them. */
int ds_sample_signs(arb_t res, slong *lost, ds_evaluators *evaluators, ds_evaluator *evaluator,
                    const arf_t x);

/* Tries a resolution, and returns 1 if it serves; else sets the verdict's hints. */
typedef int (*ds_trial)(ds_verdict *hints, ds_resolution resolution, void *context);

/* Looks for a resolution that serves with few points. resolution->reach comes in as a guess, and on
   failure goes out as the best seen. */
int ds_find_resolution(ds_resolution *resolution, ds_trial trial, void *context, slong prec,
                       slong lost);

/* The same for a Taylor model, with its centre where resolution->reach says. */
int ds_find_model(ds_resolution *resolution, ds_trial trial, void *context, slong prec, slong lost);

/* Whether the evaluator has Taylor models that cost less than its interpolants. */
int ds_suits_models(const ds_evaluator *evaluator);

/* Whether a model about x, which has no value, shows a strict sign just to the left of it (side 1)
   or to the right (side 0). */
int ds_is_removable(ds_evaluators *evaluators, ds_evaluator *evaluator, const arf_t x, int side);

#endif
