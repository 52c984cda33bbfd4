/* The range of S over an interval, from how far S strays from its chords. */
#ifndef DS_SINC_RANGE_H
#define DS_SINC_RANGE_H

#include "sinc/samples.h"

typedef struct {
    mag_t curvature;   /* bounds |S''| */
    mag_ptr deviation; /* bounds |S - chord| on each [k, k + 1] near the nodes */
    mag_t outside;     /* bounds |S| on the others */
    slong len;
} ds_range;

void ds_range_init(ds_range *r, const ds_samples *c);
void ds_range_clear(ds_range *r);

/* Encloses S over [lower, upper], given a ball `ends` that holds its values at both ends.
   res may alias ends. */
void ds_range_enclose(arb_t res, const ds_range *r, const ds_samples *c, const arf_t lower,
                      const arf_t upper, const arb_t ends);

#endif
