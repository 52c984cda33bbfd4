/* The leading term of an expression in which larger terms cancel, as one variable tends to an end.
   Derived in docs/derivations/regions.md#faces. */
#ifndef DS_CHECK_REGIONS_LEADING_H
#define DS_CHECK_REGIONS_LEADING_H

#include "core/asymptotics/limit.h"

/* Near the end, an expression is k times the scale, which is a function of t alone. Wherever the
   coefficient has a value, k tends to it. */
typedef struct {
    ds_expr coefficient, scale;
} ds_leading_term;

/* The scale is a whole power of t, or of its distance from the end. The coefficient has given up
   if none is found. x has a value all the way to the end. */
ds_leading_term ds_leading_term_of(ds_pool *pool, ds_expr x, ds_expr variable, ds_end end);

#endif
