/* A zero of a function as an exact constant. */
#ifndef DS_CORE_EXPR_ZERO_H
#define DS_CORE_EXPR_ZERO_H

#include "core/expr/make.h"

/* The zero of g between the constants a < b; NULL unless g is proved analytic and strictly monotone
   on [a, b], with opposite signs near its ends. */
ds_expr ds_zero_of(ds_pool *pool, ds_expr g, ds_expr a, ds_expr b);

#endif
