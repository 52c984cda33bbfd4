/* Two proofs that a formula has no limit at an end. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_ASYMPTOTICS_NO_LIMIT_H
#define DS_CORE_ASYMPTOTICS_NO_LIMIT_H

#include "core/asymptotics/limit.h"

/* 1 if the typed tree x, in its one variable, is proved to have no value at any point near the end.
 */
int ds_is_undefined_near(ds_pool *pool, ds_expr x, ds_expr variable, ds_end end);

/* 1 if waves are proved to keep the runnable x from every limit, finite or not. */
int ds_oscillates_at(ds_pool *pool, ds_expr x, ds_end end);

/* 1 or 0 as two limits that were found are proved to differ or to be equal; else -1. */
int ds_limits_differ(ds_pool *pool, ds_limit a, ds_limit b);

#endif
