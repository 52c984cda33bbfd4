/* The limit of an expression as one variable tends to an end, while the others stay fixed. Derived
   in docs/derivations/regions.md#faces. */
#ifndef DS_CHECK_REGIONS_FACE_H
#define DS_CHECK_REGIONS_FACE_H

#include "core/asymptotics/limit.h"

/* By parts, each largest part in the variable alone must have a finite limit. By growth they need
   not, but the expression must have a value all the way to the end. */
typedef enum { DS_BY_PARTS, DS_BY_GROWTH } ds_face_method;

/* Whether f cannot jump, and no order or sum in it uses the variable. */
int ds_is_continuous_in(ds_expr f, int variable);

/* Wherever the result has a value, x tends to it. x is continuous in the variable. The result may
   have given up. */
ds_expr ds_face_of(ds_pool *pool, ds_expr x, ds_expr variable, ds_end end, ds_face_method method);

#endif
