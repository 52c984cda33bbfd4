/* The range of S over an interval, from how far S strays from its chords. */
#ifndef DS_CORE_SINC_RANGE_H
#define DS_CORE_SINC_RANGE_H

#include "core/sinc/samples.h"

typedef struct ds_range ds_range;

ds_range *ds_range_new(const ds_samples *c);
void ds_range_free(ds_range *r);

/* Encloses S over [lower, upper], given a ball `ends` that holds its values at both ends. */
void ds_range_enclose(arb_t res, const ds_range *r, const ds_samples *c, const arf_t lower,
                      const arf_t upper, const arb_t ends);

#endif
