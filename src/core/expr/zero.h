/* A zero of a function as an exact constant. */
#ifndef DS_CORE_EXPR_ZERO_H
#define DS_CORE_EXPR_ZERO_H

#include "core/expr/make.h"

/* Whether the runnable g is proved to be analytic on [a, b], with a slope that is nowhere 0. */
int ds_is_monotone(ds_pool *pool, ds_expr g, const arf_t a, const arf_t b, slong prec);

/* The zero of g between the constants a < b; NULL unless g is proved analytic and strictly monotone
   on [a, b], with opposite signs near its ends. */
ds_expr ds_zero_of(ds_pool *pool, ds_expr g, ds_expr a, ds_expr b);

#endif
