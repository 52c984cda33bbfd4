/* Sums and products within a term, as functions that have expansions. Derived in
   docs/derivations/sums.md. */
#ifndef DS_CHECK_SUMS_INNER_H
#define DS_CHECK_SUMS_INNER_H

#include "core/expr/make.h"

/* A formula that equals the runnable x wherever it is defined, and the ends of x's sums are whole.
   It has no binder that varies, if they are all of the kinds that are known here. With `roughly`,
   some more become a bound times a DS_SOME. */
ds_expr ds_without_binders(ds_pool *pool, ds_expr x, int roughly);

#endif
