/* Leaving out a part that is negligible on a real tail. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_ASYMPTOTICS_DROP_H
#define DS_CORE_ASYMPTOTICS_DROP_H

#include "core/expr/make.h"

/* A subexpression, and the constant or simpler expression that is to stand for it. */
typedef struct {
    ds_expr part, value;
} ds_drop;

/* f with the value in place of the part. */
ds_expr ds_drop_kept(ds_pool *pool, ds_expr f, ds_drop drop);

/* f minus that, by the mean value theorem, so that nothing cancels. It holds a DS_SOME, and can
   only be bounded on the real axis; where it is, f is defined. */
ds_expr ds_drop_error(ds_pool *pool, ds_expr f, ds_drop drop);

/* Taylor's theorem in the part, about a value that may vary: f is the first n >= 1 terms plus
   Lagrange's remainder, wherever both are defined for every value of the remainder's DS_SOME. */
typedef struct {
    ds_expr polynomial, remainder;
} ds_drop_series;

ds_drop_series ds_series_in_part(ds_pool *pool, ds_expr f, ds_drop drop, int n);

/* part - value, which is the other operand if the part is a sum that holds the value. */
ds_expr ds_drop_gap(ds_pool *pool, ds_drop drop);

#endif
