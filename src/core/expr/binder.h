/* Sums, products and integrals as nodes. Each is a closed function of its kids, so nothing that is
   put into one can be captured. Derived in docs/derivations/binders.md. */
#ifndef DS_CORE_EXPR_BINDER_H
#define DS_CORE_EXPR_BINDER_H

#include "core/expr/make.h"

/* An end is NULL if it is infinite. Those of a sum or a product are whole, and belong to it. */
typedef struct {
    ds_binder_kind kind;
    ds_expr f, end[2];
} ds_bound;

/* The binder of the variable in b.f, which may be as typed. A short sum or product is written out.
   It gives up if more than DS_KIDS other variables are left. */
ds_expr ds_bind(ds_pool *pool, ds_bound b, ds_expr variable);

/* The DS_SCOPE for b. */
ds_expr ds_scope_of(ds_pool *pool, ds_bound b, ds_expr variable, const char *name);

/* The runnable term or integrand of the DS_BINDER x at any expression, and its ends. */
ds_bound ds_binder_open(ds_pool *pool, ds_expr x, ds_expr at);

/* The same with other kids, and with `whole` as for ds_replace_all. */
ds_bound ds_binder_open_at(ds_pool *pool, ds_expr x, const ds_expr *kids, ds_expr at, ulong whole);

/* The bound variable is origin + step u, where u runs from 0: to 1 for a finite integral, and else
   upward by whole steps or without end. One end must be finite. */
void ds_bound_line(ds_expr *origin, ds_expr *step, ds_pool *pool, ds_bound b);

/* x's constructor on other kids. */
ds_expr ds_binder_at(ds_pool *pool, ds_expr x, const ds_expr *kids);

/* The same with the kids written into the body. It has the same value, but a ball for it says
   nothing of x nearby. */
ds_expr ds_binder_fold(ds_pool *pool, ds_expr x, const ds_expr *kids);

/* The derivative by kid i, under the contract of ds_derivative. */
ds_expr ds_binder_partial(ds_pool *pool, ds_expr x, int i);

/* 0, and undefined where x may be 0 for an empty range without being analytic. */
ds_expr ds_binder_off_edge(ds_pool *pool, ds_expr x);

/* 0 only if x is a finite sum or product with no binder in it, or the integral of a smooth function
   between smooth, finite ends. */
int ds_binder_may_diverge(ds_expr x);

/* 1 if its form shows x to be continuous in its kids wherever it has a value; 0 says nothing. */
int ds_binder_is_continuous(ds_expr x);

#endif
