/* The tactics for goals with integer variables. See prover.h for what a tactic is. */
#ifndef DS_SEARCH_REGIONS_INTEGERS_H
#define DS_SEARCH_REGIONS_INTEGERS_H

#include "search/regions/seek.h"

/* The integer variables that f or a hypothesis uses, as a mask. */
ulong ds_integers_in_use(const ds_goal *g);

/* In integers.c: for a goal that has such a variable, it takes the place of all other tactics. */
ds_proof ds_by_integers(ds_prover *p, const ds_goal *g, int level);

/* In residues.c: takes whole periods out of waves, and whole parts out of floors. */
ds_proof ds_by_residues(ds_prover *p, const ds_goal *g, int level);

#endif
