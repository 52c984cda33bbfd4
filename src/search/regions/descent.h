/* Local minima of a terrain. */
#ifndef DS_SEARCH_REGIONS_DESCENT_H
#define DS_SEARCH_REGIONS_DESCENT_H

#include "search/regions/terrain.h"

/* Goes downhill from a point of the box. Returns 0 unless it ends about on the constraints, with a
   value. */
int ds_go_downhill(ds_low *res, ds_terrain *t, const double *start);

/* Gives a low its sharp coordinates and multipliers, by Newton's method in balls. Each inequality
   that binds is kept so far from 0 that this costs at most `slack` in all. */
void ds_sharpen(ds_low *low, ds_terrain *t, double slack, slong prec);

#endif
