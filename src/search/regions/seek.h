/* The search for a tree, and its tactics. See prover.h for what a tactic is. */
#ifndef DS_SEARCH_REGIONS_SEEK_H
#define DS_SEARCH_REGIONS_SEEK_H

#include "search/regions/terms.h"

/* Tries every tactic that the level allows. */
ds_proof ds_seek(ds_prover *p, const ds_goal *g, int level);

/* Applies the step, and seeks its goals if they all seem true. A goal that has g's variables is
   sought at the level less the cost. */
ds_proof ds_try_step(ds_prover *p, const ds_goal *g, ds_tree_step step, int level, int cost);

typedef ds_proof (*ds_tactic)(ds_prover *p, const ds_goal *g, int level);

/* The same, but the tactic gets the goals that f goes on in, unless they have fewer variables. */
ds_proof ds_try_step_by(ds_tactic then, ds_prover *p, const ds_goal *g, ds_tree_step step,
                        int level);

/* Cuts along h = 0. The part in which h has these signs is the first. */
ds_proof ds_by_curve(ds_prover *p, const ds_goal *g, ds_expr h, int signs, int level, int cost);

/* In algebra.c: tactics that keep the region. */
ds_proof ds_by_domains(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_parts(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_factors(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_pythagoras(ds_prover *p, const ds_goal *g, int level);

/* In logarithms.c, for f = a - b where both or one of a and b are products. */
ds_proof ds_by_two_products(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_one_product(ds_prover *p, const ds_goal *g, int level);

/* In squares.c, bounds.c and orthant.c: those that write f as terms of one sign. */
ds_proof ds_by_squaring(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_quadratic(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_waves(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_bounds(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_orthant(ds_prover *p, const ds_goal *g, int level);

/* In hypotheses.c. Solving is straightening, for an equation. */
ds_proof ds_by_hypothesis(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_multiplier(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_enclosing(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_weakening(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_solving(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_straightening(ds_prover *p, const ds_goal *g, int level);

/* In curves.c: those that cut it along curves, and straighten its edges. */
ds_proof ds_by_contradiction(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_elimination(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_switch(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_touching_curve(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_critical_curve(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_touching_point(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_corner(ds_prover *p, const ds_goal *g, int level);

/* In conditions.c, phases.c, shapes.c and zones.c. */
ds_proof ds_by_conditions(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_phase(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_shape(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_early_zones(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_zones(ds_prover *p, const ds_goal *g, int level);

/* In order.c. */
ds_proof ds_by_ordering(ds_prover *p, const ds_goal *g, int level);

/* In slopes.c: those that move along a variable. */
ds_proof ds_by_slope(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_isolating(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_concavity(ds_prover *p, const ds_goal *g, int level);

/* In strides.c. */
ds_proof ds_by_stride(ds_prover *p, const ds_goal *g, int level);

/* In changes.c: those that change a variable. */
ds_proof ds_by_one_part(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_end_of_order(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_relaxing(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_scaling(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_argument(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_moving_ends(ds_prover *p, const ds_goal *g, int level);

/* In cover.c: bisection into boxes. The second also tries the other tactics on a box that resists.
 */
ds_proof ds_by_boxes(ds_prover *p, const ds_goal *g, int level);
ds_proof ds_by_pieces(ds_prover *p, const ds_goal *g, int level);

/* Bisection into at most this many boxes. If it fails, *stuck is the box at which it did. */
ds_proof ds_cover(ds_goal *stuck, ds_prover *p, const ds_goal *g, slong boxes);

/* A point well inside the side. */
ds_expr ds_middle_of(ds_pool *pool, const ds_range *side);

#endif
