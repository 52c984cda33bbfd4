/* A region as a bounded core, for branch and bound, and the outer parts, for the other tactics. */
#ifndef DS_SEARCH_REGIONS_CORE_H
#define DS_SEARCH_REGIONS_CORE_H

#include "search/regions/branch.h"

/* Proves b's goal. Its infinite ends are cut off, and so are open ones at which branching sticks.
   An outer part is sought at this level; below 0, only extents are tried on it. */
ds_proof ds_by_core(ds_prover *p, ds_branching *b, int level);

/* The same for any goal that asks for one sign. b gives only the limits, and gets the results. */
ds_proof ds_by_branching(ds_prover *p, const ds_goal *g, ds_branching *b);

/* The same for a goal that a step has made of whole's, with its limits and its precision. */
ds_proof ds_branch_apart(ds_prover *p, ds_branching *whole, const ds_goal *g);

#endif
