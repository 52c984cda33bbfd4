/* Guesses at the solutions of an equation for one variable. */
#ifndef DS_SEARCH_REGIONS_SOLVE_H
#define DS_SEARCH_REGIONS_SOLVE_H

#include "search/regions/terms.h"

/* Formulas in the other variables that may solve x = 0, where they have values. Only the signs that
   g's box gives the variables are used. */
ds_shortlist ds_solutions(ds_prover *p, const ds_goal *g, ds_expr x, int variable);

#endif
