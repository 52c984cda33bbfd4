/* Whether a piece's stored balls hold the numbers that they stand for. */
#ifndef DS_CHECK_CERTIFICATE_RECOMPUTE_H
#define DS_CHECK_CERTIFICATE_RECOMPUTE_H

#include "check/approximant/piece.h"
#include "check/contour/theorem.h"

/* The limits and the samples of the model. theorem may be NULL. */
desinc_status ds_recompute_values(const ds_piece *p, const ds_model *model,
                                  const ds_theorem *theorem);

/* Those of a primitive. `start` moves from its value at the left end to that at the right. */
desinc_status ds_recompute_primitive(arb_t start, const ds_piece *p, const ds_model *model);

#endif
