/* The limit of a formula, proved to exist or not to. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_ASYMPTOTICS_LIMIT_OF_H
#define DS_CORE_ASYMPTOTICS_LIMIT_OF_H

#include "core/expr/make.h"
#include "desinc/status.h"

/* DESINC_OK comes with a constant value, or with the sign of an infinite limit. DESINC_REFUTED says
   that there is no limit, finite or not; it and DESINC_UNDECIDED set the message. */
typedef struct {
    desinc_status status;
    ds_expr value;
    int infinite;
} ds_found_limit;

/* f is real, holds no other variable, and is as typed: a runnable power has lost its values at
   negative bases. point is NULL for the infinity of sign `side`; else side is 1 from above, -1 from
   below, and 0 for every side on which f is defined. */
ds_found_limit ds_limit_of(ds_pool *pool, ds_expr f, ds_expr variable, ds_expr point, int side);

#endif
