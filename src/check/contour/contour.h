/* The checker: bounds the error of a plan in balls alone. Derived in docs/derivations/contour.md.
 */
#ifndef DS_CHECK_CONTOUR_CONTOUR_H
#define DS_CHECK_CONTOUR_CONTOUR_H

#include "check/contour/plan.h"
#include "check/maps/probe.h"

/* The parts of a plan's aim that the top of the contour, and each tail, are refined to. */
#define DS_TOP_SHARE 0.625
#define DS_TAIL_SHARE 0.0625

/* On success, sup over real x of |F - the Sinc series|, or for an integral the error of the
   trapezoidal sum, is at most the sum of the two errors. The model must be the plan's. The check
   takes the steps of evaluation that it uses from *steps, and fails if they run out.
   A primitive's bound takes an integral's two errors apart: the discretization covers the tops and
   risers out to the outer crossings, and the truncation covers both tails. */
desinc_status ds_contour_check(ds_errors *res, const ds_model *model, const ds_plan *plan,
                               slong *steps);

#endif
