/* The elementary functions that carry f's size. See docs/derivations/relative.md. */
#ifndef DS_SEARCH_APPROXIMANT_MONOMIALS_H
#define DS_SEARCH_APPROXIMANT_MONOMIALS_H

#include "core/asymptotics/limit.h"

/* x y, written as one chain of factors. */
ds_expr ds_times(ds_pool *pool, ds_expr x, ds_expr y);

/* The product of f's factors that are exponentials, or powers of a linear function. */
ds_expr ds_monomial_factors(ds_pool *pool, ds_expr f);

/* A function of t that is a constant multiple of f's leading term at each end of the span between
   two points, which are NULL if infinite. It is NULL if none is found, and on the whole line unless
   it is 1. */
ds_expr ds_leading_monomials(ds_pool *pool, ds_expr f, const ds_expr point[2]);

#endif
