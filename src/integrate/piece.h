/* The two ways to enclose the integral over one piece of the interval. */
#ifndef DS_INTEGRATE_PIECE_H
#define DS_INTEGRATE_PIECE_H

#include "search/search.h"

/* The trapezoidal rule under a map, to within twice the problem's goal.
   The obstacle is the caller's to clear. */
desinc_status ds_integrate_trapezoid(arb_t res, slong *evaluations, ds_obstacle *obstacle,
                                     ds_problem *problem);

/* acb_calc_integrate on a bounded piece, to the same accuracy. */
desinc_status ds_integrate_bounded(arb_t res, slong *evaluations, ds_problem *problem);

/* If f is analytic at the number t, returns 1 with exact numbers such that |f| <= *bound between t
   and *from, which lies below t if `below` is set and above otherwise. Release with flint_free. */
int ds_bound_near(char **from, char **bound, const desinc_function *f, const char *t, int below);

#endif
