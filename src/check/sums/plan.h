/* The plan of a sum or a product: its range, cut into segments with a rule for each. Any plan is
   sound. Derived in docs/derivations/sums.md. */
#ifndef DS_CHECK_SUMS_PLAN_H
#define DS_CHECK_SUMS_PLAN_H

#include "check/integral/part.h"

typedef enum {
    DS_ONE_BY_ONE,
    DS_ONE_BALL,       /* the number of terms times a ball that holds them all */
    DS_LEFT_OUT,       /* 0, with a bound from the expansion at infinity */
    DS_BY_DIFFERENCES, /* Gregory's formula, and Euler's for each wave */
    DS_SEGMENT_METHODS
} ds_segment_method;

enum {
    DS_MAX_SUMMANDS = 10000000,
    DS_MAX_MODULUS = 64,
    DS_MAX_DIFFERENCES = 1 << 14,
    DS_MAX_RADIUS = 1 << 30,
    DS_MAX_SUM_PREC = 1 << 20,
    DS_FULL_SPREAD = 16
};

typedef struct {
    int method;
    ds_expr stop;  /* the first index after it; the last segment has none */
    slong modulus; /* this many terms in a row count as one, but for DS_ONE_BY_ONE */
    int logs;      /* a tail is expanded in t, log t or log log t */

    /* Of DS_BY_DIFFERENCES. The term is split into waves, as by ds_split_waves, unless `terms` is
       0. Derivatives are bounded on discs, of which the first has this radius. */
    slong terms, order, radius;
    ds_expr *cuts;    /* the ends of cells, which boxes cover; */
    slong cut_count;  /* or if there are none, the discs lie in a sector, */
    slong spread;     /* and grow as t^(spread/16) */
    ds_part integral; /* of what does not oscillate, */
    int in_log;       /* or if this is set, its panels in log t */
} ds_segment;

typedef struct {
    ds_segment *segments;
    slong count, prec;
    mag_struct aim; /* of each integral; it only steers the precision */
} ds_sum_plan;

/* Each leaves its argument all zero, which is how it starts. */
void ds_segment_clear(ds_segment *segment);
void ds_sum_plan_clear(ds_sum_plan *plan);

#endif
