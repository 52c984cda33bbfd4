/* Fitting a contour and a mesh to one model and map. */
#ifndef DS_SEARCH_CONTOUR_FIT_H
#define DS_SEARCH_CONTOUR_FIT_H

#include "search/contour/column.h"

/* The greatest height sought. */
double ds_fit_strip(const ds_map *map, double rate, double log_goal);

/* Sets the plan's contour and, unless fixed, its h, M and N. Returns 0 on giving up. */
int ds_fit_plan(ds_plan *plan, ds_fit *fit);

#endif
