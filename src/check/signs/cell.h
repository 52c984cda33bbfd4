/* The sign of an expression on one closed interval. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_CELL_H
#define DS_CHECK_SIGNS_CELL_H

#include "check/signs/evaluator.h"
#include "check/signs/signs.h"

enum { DS_MAX_POINTS = 400, DS_MAX_REACH = 1 << 16, DS_MAX_CELL_PREC = 1 << 18 };

/* A negative reach asks for a Taylor model in place of an interpolant, and says where its centre
   is. A model about an end leaves that end out of the cell, and so allows a removable singularity
   there. */
enum { DS_ABOUT_MIDDLE = -1, DS_ABOUT_LEFT = -2, DS_ABOUT_RIGHT = -3 };

/* How hard to look; any values within the limits are sound. */
typedef struct {
    slong points; /* of the interpolant, or terms of the model; 0 for one plain ball */
    slong reach, prec;
} ds_resolution;

/* The end, 0 or 1, that the verdict says nothing about; or -1. */
static inline int ds_end_left_out(ds_resolution resolution) {
    return resolution.reach < DS_ABOUT_MIDDLE ? resolution.reach == DS_ABOUT_RIGHT : -1;
}

typedef struct {
    int signs;
    /* If set, the expression is analytic and strictly monotone, with these signs at the ends. */
    int monotone, end[2];
    int may_jump;
    /* For the search, where the signs are open: a box was not finite; the points and
       the precision that it seemed to lack, at one bit a point for a model. */
    int singular;
    double more_points, more_bits;
} ds_verdict;

ds_verdict ds_cell_signs(ds_evaluators *evaluators, ds_evaluator *evaluator, const arf_t left,
                         const arf_t right, ds_resolution resolution);

/* An evaluator that equals this one on the cell, but for at most its ends, with its switches set
   for as long as they are seen to keep to one branch. hints may be NULL. */
ds_evaluator *ds_cell_branch(ds_verdict *hints, ds_evaluators *evaluators, ds_evaluator *evaluator,
                             const arf_t left, const arf_t right, ds_resolution resolution);

/* Whether the verdict shows exactly one zero, strictly inside the cell. */
static inline int ds_crosses(ds_verdict v) {
    return v.monotone && (v.end[0] | v.end[1]) == (DS_NEGATIVE | DS_POSITIVE) &&
           ds_is_strict(v.end[0]) && ds_is_strict(v.end[1]);
}

#endif
