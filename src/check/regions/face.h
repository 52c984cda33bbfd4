/* The limit of an expression as one variable tends to an end, while the others stay fixed. Derived
   in docs/derivations/regions.md#faces. */
#ifndef DS_CHECK_REGIONS_FACE_H
#define DS_CHECK_REGIONS_FACE_H

#include "check/regions/goal.h"

/* Wherever the result has a value, and g's f has one all along the variable's side, f tends to it
   at that end. f cannot jump, and no order in it uses the variable. The result may have given up.
 */
ds_expr ds_face_of(ds_pool *pool, const ds_goal *g, int variable, int side);

#endif
