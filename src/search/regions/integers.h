/* The tactics for goals with integer variables. See prover.h for what a tactic is. */
#ifndef DS_SEARCH_REGIONS_INTEGERS_H
#define DS_SEARCH_REGIONS_INTEGERS_H

#include "search/regions/seek.h"

/* The integer variables that f or a hypothesis uses, as a mask. */
ulong ds_integers_in_use(const ds_goal *g);

/* In integers.c: for a goal that has such a variable, it takes the place of all other tactics. */
ds_proof ds_by_integers(ds_prover *p, const ds_goal *g, int level);

/* Goes through the values of the integer variables, if they are few. */
ds_proof ds_by_few_points(ds_prover *p, const ds_goal *g, int level);

/* In residues.c: takes whole periods out of waves, and whole parts out of floors. */
ds_proof ds_by_residues(ds_prover *p, const ds_goal *g, int level);

/* Whether x is a wave or a floor. */
int ds_repeats(ds_expr x);

/* In induction.c. */
ds_proof ds_by_induction(ds_prover *p, const ds_goal *g, int level);

/* In integers.c too: for a goal in real variables, the tactics that take a sum out of it. */
ds_proof ds_by_sums(ds_prover *p, const ds_goal *g, int level);

/* The sums and products in x that vary, innermost first. */
ds_shortlist ds_sums_in(ds_expr x);

/* A step that cuts a sum in f towards another with the same term. Returns 0 if there is none. */
int ds_find_cut(ds_tree_step *res, ds_prover *p, const ds_goal *g);

/* The coefficient of the sum in x, or NULL if x is not linear in it. */
ds_expr ds_slope_in_sum(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr sum);

#endif
