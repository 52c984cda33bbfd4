/* Proofs by subdivision over one column of the contour. Derived in docs/derivations/contour.md. */
#ifndef DS_CHECK_CONTOUR_COVER_H
#define DS_CHECK_CONTOUR_COVER_H

#include "check/maps/probe.h"

typedef struct {
    double left, right, low, high;
} ds_rectangle;

/* One formula serves the whole of a column, so that it is one analytic function there. */
typedef struct ds_cover {
    ds_probe *probe;
    int formula, side;
    double left, right;
    double trouble; /* the x at which the last call failed, or found most */
    /* NULL in a proof. The search rehearses one with this estimate of sup |F| for the probe's
       bound; it returns 0 if that is infinite, and res may be NULL. */
    int (*estimate)(mag_t res, const struct ds_cover *c, ds_rectangle r, ds_check check);
    void *estimator;
} ds_cover;

ds_cover ds_cover_new(ds_probe *probe, int formula, double left, double right);

/* 1 if the formula's guards pass on the column's base, where it therefore equals F. */
int ds_cover_base(ds_cover *c);

/* A height y <= top such that the formula is analytic on the column from `low` up to y. Boxes
   smaller than `fineness` times their height above the axis are not split, and the result is `low`
   as soon as it is known to be below `least`. */
double ds_cover_height(ds_cover *c, double low, double top, double least, double fineness);

/* A segment of the contour: along the top of the column at height `low` if x is NULL, else up the
   vertical at x from `low` to `high`. Only one that crosses the real axis may have low = 0. */
typedef struct {
    const arb_struct *x;
    double low, high;
} ds_segment;

/* Bounds what the segment and its mirror image add to the error at mesh size h; infinite on
   failure. Refinement stops at `enough`, or when it no longer helps. */
void ds_cover_segment(mag_t res, ds_cover *c, ds_segment segment, const arb_t h,
                      const mag_t enough);

#endif
