/* Where search and proof meet: the search proposes, and only the checker's word is taken. */
#ifndef DS_SEARCH_CONTOUR_CONFIRM_H
#define DS_SEARCH_CONTOUR_CONFIRM_H

#include "search/contour/search.h"

/* A plan, and errors that the checker has found for it to add up to at most the problem's goal.
   With mesh_is_given, the plan comes with its map, frame and mesh, and gains only a contour.
   The obstacle is the caller's to clear. */
desinc_status ds_prove(ds_plan *plan, ds_errors *errors, ds_obstacle *obstacle, ds_problem *problem,
                       int mesh_is_given);

#endif
