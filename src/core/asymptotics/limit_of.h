/* A limit as a user asks for it. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_ASYMPTOTICS_LIMIT_OF_H
#define DS_CORE_ASYMPTOTICS_LIMIT_OF_H

#include "core/expr/make.h"
#include "desinc/status.h"

/* DESINC_REFUTED if it is proved not to exist. A failure sets the message. */
typedef struct {
    desinc_status status;
    ds_expr value; /* a constant, or NULL */
    int infinite;  /* the sign of an infinite limit, or 0 */
} ds_found_limit;

/* f is runnable, in variable 0. point is NULL for the infinity of sign `side`; else side is 1 from
   above, -1 from below, and 0 for every side on which f is defined. */
ds_found_limit ds_limit_of(ds_pool *pool, ds_expr f, ds_expr point, int side);

#endif
