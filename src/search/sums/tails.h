/* A segment for all the terms far out. */
#ifndef DS_SEARCH_SUMS_TAILS_H
#define DS_SEARCH_SUMS_TAILS_H

#include "search/sums/job.h"

/* The terms from `first` on, and before `stop` unless that is NULL; or if `down` is set, those from
   -first downward. */
typedef struct {
    ds_expr first, stop;
    int down;
} ds_tail;

/* Plans the tail from some point on, which takes the place of `first`. DESINC_REFUTED if it
   diverges. */
desinc_status ds_plan_tail(ds_segment *res, ds_sum_job *job, ds_tail *tail);

#endif
