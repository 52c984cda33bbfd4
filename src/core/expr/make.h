/* Constructors. They fold constants, but never drop a subexpression that depends on the variable:
   0*log(t) and t/t keep their singularities. */
#ifndef DS_CORE_EXPR_MAKE_H
#define DS_CORE_EXPR_MAKE_H

#include "core/expr/pool.h"

ds_expr ds_fraction(ds_pool *pool, slong numerator, ulong denominator);
ds_expr ds_integer(ds_pool *pool, slong n);
ds_expr ds_dyadic(ds_pool *pool, const arf_t x);
ds_expr ds_pi(ds_pool *pool);
/* A constant that has no value. */
ds_expr ds_undefined(ds_pool *pool);
/* Variable number 0, which is t; and any other below FLINT_BITS. */
ds_expr ds_var(ds_pool *pool);
ds_expr ds_variable(ds_pool *pool, int number);
ds_expr ds_add(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_sub(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_mul(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_div(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_neg(ds_pool *pool, ds_expr x);
ds_expr ds_powi(ds_pool *pool, ds_expr x, slong n);
/* Any exponent; unless it is an integer, the base must be positive. */
ds_expr ds_pow(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_sqrt(ds_pool *pool, ds_expr x);
ds_expr ds_exp(ds_pool *pool, ds_expr x);
ds_expr ds_log(ds_pool *pool, ds_expr x);
/* order is NULL unless func takes one. See also ds_apply. */
/* What stands for the order of a function with so many parameters: NULL, the one, or a list. */
ds_expr ds_order_of(ds_pool *pool, const ds_expr *parameters, int count);
ds_expr ds_call(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x);

ds_expr ds_floor(ds_pool *pool, ds_expr x, int fraction);
/* One of three as x is negative, positive or 0; undefined at 0 if `at` is NULL. */
ds_expr ds_select(ds_pool *pool, ds_expr x, ds_expr below, ds_expr above, ds_expr at);
/* abs(x), min(x, y), (x < y) and so on; y is NULL where the shape takes one argument. */
ds_expr ds_switch(ds_pool *pool, ds_shape shape, ds_expr x, ds_expr y);

#endif
