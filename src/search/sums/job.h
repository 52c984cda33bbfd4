/* The search for a sum's plan. Nothing in this folder is trusted: it only proposes. */
#ifndef DS_SEARCH_SUMS_JOB_H
#define DS_SEARCH_SUMS_JOB_H

#include "check/sums/check.h"
#include "search/integral/job.h"

typedef struct {
    ds_job integrals; /* its work's tolerance is the error that each bound may make */
    ds_work *w;       /* that work */
    ds_pool *pool;
    ds_expr sum;
    mag_srcptr scale;  /* of the value, or NULL */
    ds_sum_plan *plan; /* the segments so far */
    slong modulus;     /* the least in which the term is simpler, or 1; 0 until it is asked for */
} ds_sum_job;

/* Moves the segment, which runs up to `stop`, to the end of the plan. */
void ds_add_segment(ds_sum_job *job, ds_segment *segment, ds_expr stop);

/* The least number of terms after which the term's waves and floors repeat; or 1. */
slong ds_modulus_of(ds_sum_job *job);

/* The number of terms to which a divisor that oscillates is expanded; 0 if x has no wave. */
slong ds_wave_terms(ds_sum_job *job, ds_expr x);

/* The bits by which the error is too large; 0 if it is not. */
double ds_excess_bits(const ds_sum_job *job, const mag_t error);

/* The integer nearest to x/q on the side of `up`. */
ds_expr ds_whole_quotient(ds_pool *pool, ds_expr x, slong q, int up);

/* An integer at least as large as x. */
ds_expr ds_whole_above(ds_pool *pool, double x);

#endif
