/* The term of an inner sum, taken apart. Derived in docs/derivations/sums.md. */
#ifndef DS_CHECK_SUMS_FACTORS_H
#define DS_CHECK_SUMS_FACTORS_H

#include "core/expr/make.h"

enum { DS_MAX_SHIFTS = 4 };

/* scale own(k) exp(rate k) (-1)^(k alternates), times each (base + shift)^power; for a whole k at
   which every base + shift is positive. Only `own` and the base hold k, and no other variable. */
typedef struct {
    ds_expr scale, own, rate, shift[DS_MAX_SHIFTS], power[DS_MAX_SHIFTS];
    int count, alternates;
} ds_factors;

typedef struct {
    ds_pool *pool;
    ds_expr k, spare; /* the index, and a variable that is not in use */
    ds_expr base;     /* k or k^2; or NULL, and then all that holds k alone goes into `own` */
    int side; /* with no base, 1 or -1 allows a result whose size is a bound, above or below */
} ds_index;

/* The scale has given up if x has no such form. */
ds_factors ds_factors_of(const ds_index *c, ds_expr x);

#endif
