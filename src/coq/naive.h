/* A forecast of the tactic `interval` in hardware floats, with plain interval arithmetic. Each
   interval here is wider than the one that Coq finds, so Coq succeeds where this does. */
#ifndef DS_COQ_NAIVE_H
#define DS_COQ_NAIVE_H

#include "coq/region.h"

/* What a bisection takes. The work is in operations on intervals of hardware floats. */
typedef struct {
    int succeeds, depth;
    double work;
} ds_coq_forecast;

/* The work of one call of an elementary function, and the bits that it may lose; and how many times
   as much work long floats take. */
enum { DS_COQ_CALL_WORK = 60, DS_COQ_LOST_BITS = 19, DS_COQ_LONG_FLOAT_WORK = 25 };

/* The bounded sides of f's variables, which are halved in turn. */
unsigned ds_coq_bounded(ds_coq_region r, ds_coq_term f);

/* For 0 < f on r's box. It gives up past this much work. */
ds_coq_forecast ds_coq_forecast_naive(ds_coq_region r, ds_coq_term f, double most);

#endif
