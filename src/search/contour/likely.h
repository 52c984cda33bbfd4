/* The plan that most integrals over a finite interval or a half-line can use, found with no survey
   and no comparison of maps. */
#ifndef DS_SEARCH_CONTOUR_LIKELY_H
#define DS_SEARCH_CONTOUR_LIKELY_H

#include "check/contour/plan.h"
#include "check/question/problem.h"

/* Sets the shift, the scale and a map of their chart. Returns 0 if there is no likely plan. */
int ds_likely_frame(ds_plan *plan, ds_problem *problem);

/* Sets the rest, from that frame's model. Returns 0 if the plan would not be cheap. */
int ds_likely_contour(ds_plan *plan, const ds_model *model, ds_problem *problem);

#endif
