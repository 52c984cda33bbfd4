/* Expressions that take only whole values, and the powers that they allow. */
#ifndef DS_CORE_EXPR_WHOLE_H
#define DS_CORE_EXPR_WHOLE_H

#include "core/expr/pool.h"

/* 1 if the form of x shows that it is an integer wherever it has a value and the variables in the
   mask are integers; 0 says nothing. */
int ds_is_whole(ds_expr x, ulong integers);

/* ds_runnable, but a power whose exponent varies keeps its value where the base is 0; and where it
   is negative, if the variables in the mask are integers and make the exponent whole. */
ds_expr ds_with_all_powers(ds_pool *pool, ds_expr x, ulong integers);

#endif
