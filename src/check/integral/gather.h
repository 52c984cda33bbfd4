/* Putting growth that cancels into one exponent. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_GATHER_H
#define DS_CHECK_INTEGRAL_GATHER_H

#include "core/expr/make.h"

/* The real x, with the exponentials and gamma functions of each product as one exponential.
   Wherever the result is defined, x has the same value. */
ds_expr ds_gathered(ds_pool *pool, ds_expr x);

#endif
