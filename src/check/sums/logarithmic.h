/* A tail's integral by Gauss's rule in l = log t, on its expansion. Unlike the term itself, that is
   analytic however far t winds around 0. Derived in docs/derivations/sums.md. */
#ifndef DS_CHECK_SUMS_LOGARITHMIC_H
#define DS_CHECK_SUMS_LOGARITHMIC_H

#include "check/integral/work.h"

/* Gauss's rule of n >= 2 points between these values of l errs by at most
   res[0] rho^(-2n) + res[1]. Asymptotic series are cut off once they are right to prec bits. */
void ds_log_panel_error(mag_ptr res, const ds_far *far, const arb_t left, const arb_t right,
                        slong rho, slong prec);

/* The task's integral. Each panel ends at l = its `right`, but the last at a finite end's. */
void ds_log_integral(arb_t res, ds_work *w, const ds_task *task, const ds_part *part, slong prec);

#endif
