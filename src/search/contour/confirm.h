/* Where search and proof meet: the search proposes, and only the checker's word is taken. */
#ifndef DS_SEARCH_CONTOUR_CONFIRM_H
#define DS_SEARCH_CONTOUR_CONFIRM_H

#include "search/contour/search.h"

/* Each is a ds_plan_source. This one tries the plan as it is, if it has a map, before any search.
 */
desinc_status ds_seek_plan(ds_checked *c, ds_plan *plan, ds_problem *problem);

/* The plan comes with its map, frame and mesh, and gains only a contour. */
desinc_status ds_seek_contour(ds_checked *c, ds_plan *plan, ds_problem *problem);

#endif
