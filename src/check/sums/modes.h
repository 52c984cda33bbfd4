/* A term as a sum of modes, and bounds of their differences. Derived in docs/derivations/sums.md.
 */
#ifndef DS_CHECK_SUMS_MODES_H
#define DS_CHECK_SUMS_MODES_H

#include "check/integral/waves.h"
#include "check/integral/work.h"
#include "check/sums/plan.h"

/* The real part of z^t a(t), where z = exp(pi i turn) and a = amplitude exp(i drift). */
typedef struct {
    ds_pair amplitude, a;
    ds_expr turn, drift; /* turn is 0 if z is known to be 1 */
} ds_mode;

/* For a whole t at which all are defined, the term is the rest plus the modes. `flat` adds up those
   with z = 1, and the first of them holds the guard of the split. */
typedef struct {
    ds_expr flat, rest;
    ds_mode *modes;
    slong count;
} ds_modes;

/* Returns 0 if a wave has no frequency far out. Release res->modes with flint_free either way. */
int ds_split_modes(ds_modes *res, ds_pool *pool, ds_expr x, slong terms);

/* A lower bound of |1 - z|; or 1 for z = 1. */
void ds_mode_gap(mag_t res, const ds_mode *mode);

/* The expansion of x log(t)^(1/16). If that is bounded, x tends to 0. */
const ds_far *ds_far_vanishing(ds_work *w, ds_expr x);

/* Each bounds the error that the segment's rule makes on the modes: for lower <= t < upper, by a
   box; and for all t from `start` on, by a sector, which also shows that they tend to 0. */
void ds_cell_error(mag_t res, ds_work *w, const ds_modes *m, const ds_segment *s, ds_expr lower,
                   ds_expr upper);
void ds_sector_error(mag_t res, ds_work *w, const ds_modes *m, const ds_segment *s, ds_expr start);

#endif
