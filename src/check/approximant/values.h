/* The samples and limits of a piece, from its function. */
#ifndef DS_CHECK_APPROXIMANT_VALUES_H
#define DS_CHECK_APPROXIMANT_VALUES_H

#include "check/approximant/piece.h"
#include "check/contour/theorem.h"
#include "core/base/meter.h"

/* Balls of radius at most 2^-accuracy around F at the nodes. With a theorem, which may be NULL,
   a node where its majorant is that small is not evaluated. */
desinc_status ds_values_sample(arb_ptr res, const ds_piece *p, const ds_model *model,
                               const ds_theorem *theorem, slong accuracy);

desinc_status ds_values_limit(arb_t res, const ds_model *model, int side, slong accuracy);

/* Widens x, whose radius is at most 2^-(accuracy + 2), to one of exactly 2^-accuracy with a short
   midpoint. The room this leaves lets a later check decide that it holds the true value. */
void ds_values_round(arb_t x, slong accuracy);

#endif
