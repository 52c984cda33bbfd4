/* The search for a plan. Nothing here is trusted: it only proposes. */
#ifndef DS_SEARCH_CONTOUR_SEARCH_H
#define DS_SEARCH_CONTOUR_SEARCH_H

#include "check/contour/plan.h"
#include "check/question/problem.h"

/* A plan that should meet the goal. On failure the problem's obstacle says why. */
desinc_status ds_search(ds_plan *res, ds_problem *problem);

/* Fits the plan anew, for the goal divided by e^margin: its contour, and its mesh unless kept. */
desinc_status ds_search_refit(ds_plan *plan, ds_problem *problem, double margin, int keep_mesh);

#endif
