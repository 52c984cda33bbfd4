/* The search for a plan. Nothing here is trusted: every plan it returns has passed the checker. */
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

/* A plan whose errors add up to at most the goal. The obstacle is the caller's to clear. */
desinc_status ds_search(ds_plan *res, ds_errors *errors, ds_obstacle *obstacle,
                        ds_problem *problem);

/* The same for a plan whose map, frame and mesh are given. */
desinc_status ds_search_contour(ds_plan *plan, ds_errors *errors, ds_problem *problem);

#endif
