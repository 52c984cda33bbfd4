/* Symbolic derivatives, of runnable expressions. Derived in docs/derivations/rewriting.md. */
#ifndef DS_CORE_EXPR_DERIVATIVE_H
#define DS_CORE_EXPR_DERIVATIVE_H

#include "core/expr/make.h"

/* A derivative gives up once it has made this many nodes, or is deeper than this. */
enum { DS_MAX_NODES = 200000, DS_MAX_DEPTH = 2000 };

/* The derivative by one variable. Wherever balls show both x and the result to be defined, x has
   this derivative; so the result is undefined at a kink or a jump. */
ds_expr ds_derivative(ds_pool *pool, ds_expr x, ds_expr variable);

/* g'(y), for a power, a call or a floor x = g(y). */
ds_expr ds_outer_derivative(ds_pool *pool, ds_expr x);

/* Whether the node's own operation is analytic for all real values of its arguments. */
int ds_is_total(ds_expr x);

/* Whether x is seen to be defined and analytic on the whole real line. */
int ds_is_smooth(ds_expr x);

/* The nth derivative by the variable, which is also undefined wherever x is. */
ds_expr ds_nth_derivative(ds_pool *pool, ds_expr x, ds_expr variable, slong n);

/* Whether x calls a function whose order is not a constant, even within a binder. */
int ds_has_varying_order(ds_expr x);

#endif
