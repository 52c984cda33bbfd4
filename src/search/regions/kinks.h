/* Minima at which abs, min or max changes its branch. */
#ifndef DS_SEARCH_REGIONS_KINKS_H
#define DS_SEARCH_REGIONS_KINKS_H

#include "search/regions/branch.h"

/* The terrain's goal, held to the kinks beside the point. Returns whether there are any. */
int ds_goal_on_kinks(ds_goal *res, ds_terrain *t, const double *point);

/* Proves b's goal by cases on the kinks beside the terrain's lowest low, with branch and bound on
   each. In a case the kink is a constraint, whose multiple can be subtracted. */
ds_proof ds_by_kinks(ds_prover *p, ds_branching *b);

#endif
