/* Choosing Gauss's rule for one cell. */
#ifndef DS_SEARCH_INTEGRAL_RULE_H
#define DS_SEARCH_INTEGRAL_RULE_H

#include "check/integral/panel.h"
#include "search/floats/machine.h"

/* Sets the ellipse that seems to need the fewest points for the next share of the tolerance, and
   returns their number; infinity if none serves. *rung says where to start, and where it ended. */
double ds_choose_ellipse(ds_panel *res, int *rung, ds_work *w, const ds_gauss_cell *cell,
                         slong bits);

/* The same, but floats that run the cell's program choose the ellipse, and balls only confirm it.
   A number above `most` is not confirmed. */
double ds_guess_ellipse(ds_panel *res, int *rung, ds_work *w, const ds_gauss_cell *cell, slong bits,
                        ds_fmachine *floats, double most);

/* At least this many points, from few enough choices that their nodes are often ready. */
slong ds_usual_points(double points);

#endif
