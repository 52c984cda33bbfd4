/* The search for an integral's plan. Nothing in this folder is trusted: it only proposes. */
#ifndef DS_SEARCH_INTEGRAL_JOB_H
#define DS_SEARCH_INTEGRAL_JOB_H

#include "check/integral/work.h"

typedef struct {
    ds_work w;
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

#endif
