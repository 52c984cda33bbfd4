/* The range of a function such as the root of a polynomial. */
#ifndef DS_SEARCH_REGIONS_INNER_H
#define DS_SEARCH_REGIONS_INNER_H

#include "search/regions/branch.h"

/* Proves b's goal by branch and bound on the argument of f's outermost function. */
ds_proof ds_by_inner_part(ds_prover *p, ds_branching *b);

#endif
