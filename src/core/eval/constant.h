/* The values of constants at any precision. */
#ifndef DS_CORE_EVAL_CONSTANT_H
#define DS_CORE_EVAL_CONSTANT_H

#include "core/eval/node.h"

/* Encloses the constant x, to about prec significant bits unless it cancels without end. */
void ds_constant_eval(arb_t res, ds_expr x, slong prec);

/* The same with every step at precision prec. */
void ds_constant_run(arb_t res, ds_expr x, slong prec);

/* The extra bits after which cancellation in x is given up. */
slong ds_constant_patience(ds_expr x);

/* A DS_ZERO, from its bracket. */
void ds_zero_eval(arb_t res, ds_expr x, slong prec);

/* The balls of an order, of each parameter in a list, or of nothing for NULL. res has room for
   DS_MOST_PARAMETERS. */
void ds_order_balls(acb_ptr res, ds_expr order);

#endif
