/* A change of variable that makes an algebraic or removable singularity at an end regular. Derived
   in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_POWER_H
#define DS_CHECK_INTEGRAL_POWER_H

#include "check/integral/part.h"

enum { DS_MAX_ROOT = 24 };

/* The task in w, where w^k is the distance from its end at this side, or 1/|t| at an infinite one.
   Its x is NULL if there is none, and else may only be evaluated on boxes. */
ds_task ds_by_power(ds_pool *pool, const ds_task *task, int side);

#endif
