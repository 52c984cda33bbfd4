/* Exact rewriting of rational subexpressions in a variable s > 0. */
#ifndef DS_CORE_EXPR_RATIONAL_H
#define DS_CORE_EXPR_RATIONAL_H

#include "core/expr/make.h"

/* An expression with the same domain and the same values as x for s > 0, in which rational parts
   that cancel have cancelled and square roots of perfect squares are gone. */
ds_expr ds_simplify(ds_pool *pool, ds_expr x);

/* The same, and if all of x is rational, as a quotient of two polynomials in lowest terms. */
ds_expr ds_as_quotient(ds_pool *pool, ds_expr x);

/* Writes each sum p + q sqrt(r) that cancels as s^direction grows as (p^2 - q^2 r)/(p - q sqrt(r)).
   The result equals x wherever it is defined. For DS_BOTH_ENDS it keeps both forms, and the domain
   of x, but can no longer be expanded. */
enum { DS_BOTH_ENDS = 2 };
ds_expr ds_rationalise(ds_pool *pool, ds_expr x, int direction);

#endif
