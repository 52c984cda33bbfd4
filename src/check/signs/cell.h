/* The sign of an expression on one closed interval. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_CELL_H
#define DS_CHECK_SIGNS_CELL_H

#include "check/signs/evaluator.h"
#include "check/signs/signs.h"

enum { DS_MAX_POINTS = 400, DS_MAX_REACH = 1 << 16, DS_MAX_CELL_PREC = 1 << 18 };

/* How hard to look; any values within the limits are sound. */
typedef struct {
    slong points; /* of the interpolant; 0 for one plain ball */
    slong reach, prec;
} ds_resolution;

typedef struct {
    int signs;
    /* If set, the expression is analytic and strictly monotone, with these signs at the ends. */
    int monotone, end[2];
    int may_jump;
    /* For the search, where the signs are open: a box was not finite; the points and
       the precision that an interpolant seemed to lack. */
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
