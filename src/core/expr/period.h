/* Periods that can be read from an expression. */
#ifndef DS_CORE_EXPR_PERIOD_H
#define DS_CORE_EXPR_PERIOD_H

#include "core/expr/make.h"

/* a, if x is a t + b with constants a and b, and is written with arithmetic alone; else NULL. */
ds_expr ds_slope(ds_pool *pool, ds_expr x);

/* The same for a k + b, where k is a variable, and a and b may hold any other. */
ds_expr ds_slope_in(ds_pool *pool, ds_expr x, ds_expr k);

/* A positive constant P with x(t + P) = x(t) for all t, domain included; or NULL. */
ds_expr ds_period(ds_pool *pool, ds_expr x);

/* The same in the variable k, for all values of the others. */
ds_expr ds_period_in(ds_pool *pool, ds_expr x, ds_expr k);

/* Whether x is seen to be a polynomial in t for which (x(t) - x(0))/period is whole if t is. */
int ds_moves_by_periods(ds_pool *pool, ds_expr x, ds_expr period);

#endif
