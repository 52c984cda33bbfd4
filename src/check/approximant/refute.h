/* Looking for a rigorous contradiction to a claim. Finding none proves nothing. */
#ifndef DS_CHECK_APPROXIMANT_REFUTE_H
#define DS_CHECK_APPROXIMANT_REFUTE_H

#include "check/approximant/values.h"

/* The two decay conditions at the nodes, and a little beyond. model may be NULL. */
desinc_status ds_refute_decay(const ds_piece *p, const ds_model *model, const ds_theorem *theorem);

/* The bound, at some points between nodes. */
desinc_status ds_refute_bound(const ds_piece *p, const ds_model *model);

#endif
