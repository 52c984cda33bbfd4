/* The tactics for goals with sums and products. See prover.h for what a tactic is. */
#ifndef DS_SEARCH_REGIONS_SUMS_H
#define DS_SEARCH_REGIONS_SUMS_H

#include "search/regions/closed_forms.h"
#include "search/regions/integers.h"

/* In sums.c. */
ds_proof ds_by_closed_form(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_estimate(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_cancelling(ds_prover *p, const ds_goal *g, int level);

/* In majorants.c. */
ds_proof ds_by_integral_test(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_majorant(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_least_slack(ds_prover *p, const ds_goal *g, int level);

/* Gives the step the outermost sum of g, and `each` the goal for one index, whose f is the term, or
   a factor's logarithm. Returns 0 if there is none. */
int ds_open_last_sum(ds_tree_step *step, ds_goal *each, ds_prover *p, const ds_goal *g);

/* What proves the goal for one index, that U(k) - U(k + 1) - g(k) has its signs. */
typedef struct {
    ds_proof (*prove)(ds_prover *p, const ds_goal *each, const void *data, int level);
    const void *data;
} ds_term_prover;

/* Completes the step, which has its estimate U. If terms.prove is NULL, any tactic may serve. */
ds_proof ds_by_telescoping(ds_prover *p, const ds_goal *g, ds_tree_step step, ds_term_prover terms,
                           int level);

#endif
