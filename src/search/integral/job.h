/* The search for an integral's plan. Nothing in this folder is trusted: it only proposes. */
#ifndef DS_SEARCH_INTEGRAL_JOB_H
#define DS_SEARCH_INTEGRAL_JOB_H

#include "check/integral/work.h"

typedef struct ds_job {
    ds_work w;
    /* Plans any integral. An identity leads to others, and hands them back to this. */
    int (*plan_integral)(ds_part *res, struct ds_job *job, const ds_task *task);
    slong bits;                  /* the accuracy that is asked for */
    int nesting;                 /* of the identities that lead to the present task */
    slong cuts;                  /* the singular points that were passed */
    double cut_steps;            /* the effort that each is allowed for free */
    char used[DS_MAX_GAUSS + 1]; /* by their points, the rules whose nodes are paid for */
    int refuted;                 /* divergence is proved, and the message says so */
    mag_t ceiling;  /* a cell's integral that seems larger than this ends the search, */
    int too_large;  /* which this notes, */
    arf_t large_at; /* with the place */
} ds_job;

static inline int ds_job_goes_on(const ds_job *job) {
    return !job->refuted && !job->too_large && job->w.a->budget.steps > 0;
}

/* Gives res a kid for each task. On failure res is all zero again, and the message says why. */
int ds_plan_kids(ds_part *res, ds_job *job, const ds_task *kids, int count);

/* Makes res a part of this method, and plans its kids. */
int ds_plan_identity(ds_part *res, ds_job *job, const ds_task *task, ds_part_method method);

#endif
