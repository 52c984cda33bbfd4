/* Meshes that meet a goal under a theorem's hypotheses. */
#ifndef DS_SEARCH_CONTOUR_MESH_H
#define DS_SEARCH_CONTOUR_MESH_H

#include "check/contour/theorem.h"

/* The least n whose stated bound is at most the goal, or 0 if none is within the limits. */
slong ds_mesh_least_n(const ds_theorem *th, const mag_t goal);

/* Proposes the plan's h, M and N freely. M or N passes the limits if nothing else will do. */
void ds_mesh_tight(ds_plan *plan, const ds_theorem *th, const mag_t goal);

/* x, rounded down in size to this many significant bits, so that it is short to write. */
double ds_shorten(double x, int bits);

#endif
