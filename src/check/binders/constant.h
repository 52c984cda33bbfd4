/* A binder with no parameters, by the plan of an integral or of a sum. */
#ifndef DS_CHECK_BINDERS_CONSTANT_H
#define DS_CHECK_BINDERS_CONSTANT_H

#include "check/answer/answer.h"
#include "check/integral/part.h"
#include "check/sums/plan.h"

enum { DS_MAX_CONSTANT_BITS = 1 << 17 };

typedef struct {
    slong bits;     /* the precision that it is meant for */
    mag_struct aim; /* the absolute tolerance for which the plan was made */
    ds_part integral;
    ds_sum_plan sum;
    /* The rest is the checker's. */
    int checked;
    arb_struct value;
} ds_constant_plan;

void ds_constant_plan_clear(ds_constant_plan *plan);

/* An answer to work in, with the pool lent to it; release with ds_binder_answer_free. */
desinc_answer *ds_binder_answer(ds_pool *pool, const ds_constant_plan *plan, slong effort);
void ds_binder_answer_free(desinc_answer *a);

/* Gives the answer the integral's ends in increasing order, and returns the integrand, with the
   sign that this needs; or NULL, with a message. */
desinc_function *ds_binder_integrand(desinc_answer *a, ds_expr binder);

/* Sets the plan's value, which is not finite if the plan fails. */
void ds_check_constant_plan(ds_constant_plan *plan, ds_pool *pool, ds_expr binder, slong effort);

#endif
