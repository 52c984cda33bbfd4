/* Values at a few points. They steer the search away from false goals, and prove nothing. */
#ifndef DS_COQ_SAMPLES_H
#define DS_COQ_SAMPLES_H

#include "coq/region.h"

enum { DS_COQ_PREC = 256, DS_COQ_MAX_MARKS = 400 };

/* What a term is seen to do. A value that cannot be told from 0 counts as 0 only at a point where
   the working precision should have been enough. */
enum { DS_COQ_BELOW = 1, DS_COQ_NIL = 2, DS_COQ_ABOVE = 4, DS_COQ_UNDEFINED = 8 };

/* A coordinate that equals an end's ds_coq_approx stands for that end. */
typedef struct {
    double x[DS_COQ_VARIABLES];
    int is_tame; /* it is neither far out nor very near an open end */
} ds_coq_point;

typedef struct ds_coq_samples {
    ds_coq_point *point; /* in the region; in increasing order if it has one variable */
    int count;
    unsigned excluding; /* the hypotheses that failed at some point of the box */
} ds_coq_samples;

const ds_coq_samples *ds_coq_samples_of(ds_coq_region r);

/* Increasing points of the variable's side. Returns how many. */
int ds_coq_marks(double res[DS_COQ_MAX_MARKS], ds_coq_region r, int variable);

/* The ball lasts until the next evaluation. It is not finite where an operation is undefined. */
arb_srcptr ds_coq_value(ds_coq_region r, ds_coq_term x, const ds_coq_point *p);
int ds_coq_sign_at(ds_coq_region r, ds_coq_term x, const ds_coq_point *p);

/* Of a constant; NaN if it has no value. */
double ds_coq_approx(ds_coq_term x);
/* Infinite if the end is. */
double ds_coq_end_approx(ds_coq_region r, int variable, int side);

/* All that x is seen to do on r. */
int ds_coq_seen(ds_coq_region r, ds_coq_term x);

/* Whether 0 < x, or 0 <= x, is not seen to fail. */
int ds_coq_seems(ds_coq_region r, ds_coq_term x, int strict);

/* 1 if that is so for x, else -1 if it is for -x, else 0. */
int ds_coq_seen_sign(ds_coq_region r, ds_coq_term x, int strict);

/* A short rational strictly between two numbers, which may be infinite; or NULL. */
ds_coq_term ds_coq_between(ds_coq *c, double a, double b);

#endif
