/* The search for a plan. Nothing here is trusted: it only proposes. */
#ifndef DS_SEARCH_SEARCH_H
#define DS_SEARCH_SEARCH_H

#include "bound/plan.h"
#include "search/survey.h"

/* The steps of evaluation that one unit of effort allows a search, and a proof. */
#define DS_STEPS_PER_EFFORT 12000000L

typedef struct {
    const desinc_function *f;
    const ds_span *span;
    ds_purpose purpose;
    const ds_map *map; /* NULL to choose */
    const mag_struct *goal;
    slong most;  /* samples */
    slong steps; /* those left; the search takes what it uses */
    ds_progress *progress;
} ds_problem;

/* A plan that should meet the goal. On failure the obstacle, which starts empty, says why. */
desinc_status ds_search(ds_plan *res, ds_obstacle *obstacle, ds_problem *problem);

/* Fits the plan anew, for the goal divided by e^margin: its contour, and its mesh unless kept. */
desinc_status ds_search_refit(ds_plan *plan, ds_problem *problem, double margin, int keep_mesh);

#endif
