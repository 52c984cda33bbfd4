/* Bounds on a real tail: subdivision as far as needed, then the expansion for all the rest.
   Derived in docs/derivations/tails.md. */
#ifndef DS_CHECK_CONTOUR_TAIL_H
#define DS_CHECK_CONTOUR_TAIL_H

#include "check/maps/probe.h"

/* Past this l = |log s| no tail is followed. */
#define DS_FARTHEST 0x1p400

/* For the x beyond `from` on one side: sup |F|, or for an integral the integral of |F|.
   It is infinite on failure. Refinement stops at `enough`. */
void ds_tail_bound(mag_t res, ds_probe *probe, int side, const arb_t from, const mag_t enough);

#endif
