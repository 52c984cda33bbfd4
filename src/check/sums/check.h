/* The checker of a sum's or a product's plan. Derived in docs/derivations/sums.md. */
#ifndef DS_CHECK_SUMS_CHECK_H
#define DS_CHECK_SUMS_CHECK_H

#include "check/integral/work.h"
#include "check/sums/plan.h"

/* The terms for start <= n < stop, in groups of q, as the sum of x over end[0] <= t < end[1]. A
   NULL start or stop is infinite. x is NULL if the groups do not fit. */
ds_task ds_segment_task(ds_pool *pool, ds_expr sum, ds_expr start, ds_expr stop, slong q);

/* Each encloses that sum, or leaves res not finite. */
void ds_sum_by_ball(arb_t res, ds_work *w, const ds_task *task, slong prec);
void ds_sum_left_out(arb_t res, ds_work *w, const ds_task *task, int logs);

/* Whether each term of the groups is seen to tend to 0. */
int ds_terms_vanish(ds_work *w, ds_expr sum, slong q, int down);

/* Encloses the DS_BINDER `sum`, which is in the pool of w and has no kids. */
desinc_status ds_sum_value(arb_t res, ds_work *w, ds_expr sum, ds_sum_plan *plan);

/* The same, with work of its own. Returns 1 if res is finite, and else sets the message. */
int ds_check_sum(arb_t res, desinc_answer *a, ds_expr sum, ds_sum_plan *plan);

#endif
