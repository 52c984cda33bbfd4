/* A strategy that does not guess. It clears f of denominators and roots, and parts the region into
   zones: a tail for each infinite end, a strip along each edge on which f is 0, and boxes for the
   rest. Described in docs/derivations/zones.md. */
#ifndef DS_SEARCH_REGIONS_ZONES_H
#define DS_SEARCH_REGIONS_ZONES_H

#include "search/regions/seek.h"

/* In zones.c: the strategy for a goal that has been cleared. */
ds_proof ds_by_zone(ds_prover *p, const ds_goal *g, int level);

/* Algebra makes little of calls within calls, other than the logarithms in powers. */
int ds_has_nested_call(ds_expr x);

/* Whether x holds a sum of two squares with calls in it, as the modulus of a function does. */
int ds_has_modulus(ds_expr x);

/* In clearing.c. What is left of f goes to the other tactic. */
ds_proof ds_clear_for(ds_tactic then, ds_prover *p, const ds_goal *g, int level);

/* In phases.c. The interval between two multiples of pi/2 in which x seems to stay. */
int ds_quadrant_of(ds_range *res, ds_prover *p, const ds_goal *g, ds_expr x);

/* In log_sums.c. NULL at once, unless f is a sum of logarithms. */
ds_proof ds_by_log_sum(ds_prover *p, const ds_goal *g, int level);

/* In strips.c. The two ends of the side, and then 0 and 1; NULL for one that is not inside. */
enum { DS_AT_0 = 2, DS_LANDMARKS = 4 };
ds_expr ds_landmark(ds_pool *pool, const ds_range *side, int place);

/* Whether f seems to be 0 along an edge of the box, or a usual line across it. */
int ds_touches_line(ds_prover *p, const ds_goal *g);
int ds_has_singular_edge(const ds_goal *g);
ds_proof ds_by_strip(ds_prover *p, const ds_goal *g, int level);

/* In tails.c. The variables of f whose sides are unbounded, as a mask. */
ulong ds_unbounded_variables(const ds_goal *g);
ds_proof ds_by_tail(ds_prover *p, const ds_goal *g, int level);

/* In points.c. The boxes have stuck in a bounded region, perhaps at a point where f is 0. */
ds_proof ds_by_point(ds_prover *p, const ds_goal *g, const ds_goal *stuck, int level);

/* In steps.c: how the others put steps together. */

/* The step, with its last goal left to the tactic and the others sought. */
ds_proof ds_step_then(ds_tactic then, ds_prover *p, const ds_goal *g, ds_tree_step step, int level);

/* The step, with all its goals left to the tactic. */
ds_proof ds_step_by(ds_tactic tactic, ds_prover *p, const ds_goal *g, ds_tree_step step, int level);

/* The step that follows f along v from the finite end at which it seems worst. Its rule is "box" if
   f seems not to be monotone. */
ds_tree_step ds_from_worst_end(ds_prover *p, const ds_goal *g, int v);
ds_proof ds_follow(ds_tactic on_face, ds_tactic on_slope, ds_prover *p, const ds_goal *g,
                   ds_tree_step step, int level);

/* Lemmas that are proved, each from those before it. */
typedef struct {
    ds_goal goal; /* with them all as hypotheses */
    int first;    /* the hypothesis that is the first of them */
    ds_proof proof[DS_MAX_HYPOTHESES];
} ds_chain;

/* Returns 0 if the proof is NULL, or there is no room. */
int ds_add_link(ds_chain *c, ds_expr x, int signs, ds_proof proof);

/* Adds the lemmas that show f to be defined, so that the checker meets each only once. */
int ds_link_domains(ds_chain *c, ds_prover *p, int level);

/* The lemmas, and then a proof of the chain's goal, which may be NULL. */
ds_proof ds_after_chain(ds_prover *p, const ds_chain *c, ds_proof res);

/* Cuts the side of v at x. The part on this side goes to the tactic, and the other is a zone. */
ds_proof ds_cut_off(ds_tactic then, ds_prover *p, const ds_goal *g, int v, int side, ds_expr x,
                    int level);

/* Hands the goal on with a lemma for each call in one variable that seems to have one sign, where
   its extent does not show that. This is so of cos y up to pi/2, an end that is only a ball. */
ds_proof ds_with_signs(ds_tactic then, ds_prover *p, const ds_goal *g, int level);

/* f = cofactor * core, where the cofactor seems to be positive, or 0 if the goal allows that. */
typedef struct {
    ds_expr cofactor, core;
} ds_multiple;

/* Turns both signs round if need be. Returns 0 if the cofactor seems to change sign. */
int ds_make_positive(ds_multiple *m, ds_prover *p, const ds_goal *g);

/* From a proof, which may be NULL, that the core has the goal's signs. */
ds_proof ds_as_multiple(ds_prover *p, const ds_goal *g, const ds_multiple *m, ds_proof of_core,
                        int level);

/* The signs of x on g's region, from its extent if that shows one, and else as they seem. */
int ds_likely_signs(ds_prover *p, const ds_goal *g, ds_expr x);
int ds_evident_signs(ds_prover *p, const ds_goal *g, ds_expr x);

/* A variable that neither f nor a hypothesis uses, or -1. */
int ds_unused_variable(const ds_goal *g);

/* The formula that the table gives for the function, at x; or NULL. The table has pairs of a name
   and a formula, and ends with NULL. func may be NULL. */
ds_expr ds_written_out(ds_pool *pool, const char *const *table, const ds_func *func, ds_expr x);

#endif
