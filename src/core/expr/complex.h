/* The real and imaginary parts of an expression that holds i, for a real variable. */
#ifndef DS_CORE_EXPR_COMPLEX_H
#define DS_CORE_EXPR_COMPLEX_H

#include "core/expr/make.h"

typedef struct {
    ds_expr re, im;
} ds_pair;

/* A product leaves out its terms with a factor 0, unless all of x or y is 0. */
ds_pair ds_pair_mul(ds_pool *pool, ds_pair x, ds_pair y);
ds_pair ds_pair_add(ds_pool *pool, ds_pair x, ds_pair y);
ds_pair ds_pair_conj(ds_pool *pool, ds_pair x);

/* Two real expressions that are x's parts wherever both are defined. They are NULL if a function
   other than the commonest is taken of a complex argument. */
ds_pair ds_complex_parts(ds_pool *pool, ds_expr x);

/* |x| as a product of roots, for an x that has parts. It is defined just where they are. */
ds_expr ds_modulus_by_factors(ds_pool *pool, ds_expr x);

#endif
