/* What the search for one integral's plan and its check share. */
#ifndef DS_CHECK_INTEGRAL_WORK_H
#define DS_CHECK_INTEGRAL_WORK_H

#include "check/answer/answer.h"
#include "check/integral/part.h"

/* An integrand's expansion at infinity. */
typedef struct ds_far {
    ds_expr x;
    ds_evaluator *evaluator; /* of x v l^2, for tails */
    /* For the search. */
    ds_trend trend;
    ds_expr wave;
    struct ds_far *next;
} ds_far;

/* A task's integral, as the checker found it by a trapezoidal rule with this aim. */
typedef struct ds_sum {
    ds_task task;
    mag_struct aim;
    arb_struct value;
    struct ds_sum *next;
} ds_sum;

/* A change of variable that ds_changed_task has made. Nothing else writes these. */
typedef struct {
    ds_task from, to;
    ds_part_method method;
    slong side;
} ds_kept_task;

enum { DS_PAID_RULES = 64, DS_KEPT_TASKS = 8 };

typedef struct {
    desinc_answer *a;
    const desinc_function *f;
    desinc_function *own; /* f, if it is complex and was rewritten */
    mag_t tolerance;      /* absolute. It steers the precision, and no bound rests on it. */
    slong leaves;         /* the shares handed out */
    slong extra;          /* the bits that the last panel lost */
    ds_far *fars;
    ds_sum *sums;
    ds_kept_task tasks[DS_KEPT_TASKS];
    slong task_count;
    slong rules[DS_PAID_RULES][2], rule_count; /* the last points and precisions paid for */
} ds_work;

void ds_work_init(ds_work *w, desinc_answer *a, const desinc_function *f);
void ds_work_clear(ds_work *w);

/* The error that the next leaf may make. All the shares add up to half the tolerance. */
void ds_next_share(mag_t res, const ds_work *w);

/* Made once for each x. */
const ds_far *ds_far_of(ds_work *w, ds_expr x);

/* Bounds the integral of |x| over all v with log v >= start; infinite on failure. */
void ds_far_bound(mag_t res, ds_work *w, const ds_far *far, const arb_t start);
/* Whether that bound from l on is finite, and at most the level unless that is NULL. */
int ds_far_is_below(ds_work *w, const ds_far *far, double l, const mag_t level);

#endif
