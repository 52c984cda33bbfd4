/* The search for a proof that Coq accepts. A tactic returns one for its goal, or NULL. Each step is
   explained in docs/derivations/coq.md. */
#ifndef DS_COQ_TACTICS_H
#define DS_COQ_TACTICS_H

#include "coq/equality.h"

/* 0 < f on r, or 0 <= f. The level is how many more guesses a proof may stack on one another. */
typedef struct {
    ds_coq_region r;
    ds_coq_term f;
    int strict, level;
} ds_coq_goal;

/* In seek.c. f may be NULL. */
ds_coq_proof ds_coq_seek(ds_coq_goal g);
/* Another sign on g's region, or the same on another region. */
ds_coq_proof ds_coq_seek_sign(ds_coq_goal g, ds_coq_term f, int strict);
ds_coq_proof ds_coq_seek_on(ds_coq_goal g, ds_coq_region r);
/* A side condition. */
ds_coq_proof ds_coq_aside(ds_coq_region r, ds_coq_term f, int strict);
/* 0 < x, and *sign is 1; or 0 < -x, and it is -1. */
ds_coq_proof ds_coq_one_sign(int *sign, ds_coq_region r, ds_coq_term x);
/* x <> 0. */
ds_coq_proof ds_coq_nonzero(ds_coq_region r, ds_coq_term x);
/* g, from a proof of 0 < f. */
ds_coq_proof ds_coq_weakened(ds_coq_goal g, ds_coq_proof strict);
/* g, from the same sign of a term that equals f. */
ds_coq_proof ds_coq_by_equality(ds_coq_goal g, ds_coq_equality e);
/* g, from a proof of that sign for a term with the same normal form. */
ds_coq_proof ds_coq_by_normal_forms(ds_coq_goal g, ds_coq_term form, ds_coq_proof proof);
/* g as a lemma with this script. */
ds_coq_proof ds_coq_by_script(ds_coq_goal g, const char *script);
/* The name of a lemma that states g. */
const char *ds_coq_goal_lemma(ds_coq_goal g, ds_coq_proof proof);

static inline const char *ds_coq_kind(int strict) {
    return strict ? "pos" : "nonneg";
}

static inline ds_coq_goal ds_coq_guessing(ds_coq_goal g) {
    g.level--;
    return g;
}

/* In box.c. */
ds_coq_proof ds_coq_by_few_boxes(ds_coq_goal g);
ds_coq_proof ds_coq_by_boxes(ds_coq_goal g);

/* In signs.c: tactics that keep the region. Those from the third on are for a normal f. */
ds_coq_proof ds_coq_by_structure(ds_coq_goal g);
ds_coq_proof ds_coq_by_branches(ds_coq_goal g);
ds_coq_proof ds_coq_by_summands(ds_coq_goal g);
ds_coq_proof ds_coq_by_condition(ds_coq_goal g);
ds_coq_proof ds_coq_by_logarithms(ds_coq_goal g);
ds_coq_proof ds_coq_by_squares(ds_coq_goal g);
ds_coq_proof ds_coq_by_flipping(ds_coq_goal g);
/* In multiplier.c. */
ds_coq_proof ds_coq_by_multiplier(ds_coq_goal g);

/* In cuts.c: those that divide it. */
ds_coq_proof ds_coq_by_contradiction(ds_coq_goal g);
ds_coq_proof ds_coq_by_breaks(ds_coq_goal g);
ds_coq_proof ds_coq_by_touching(ds_coq_goal g);
ds_coq_proof ds_coq_by_cases(ds_coq_goal g);
ds_coq_proof ds_coq_by_quadrants(ds_coq_goal g);
ds_coq_proof ds_coq_by_rim(ds_coq_goal g);
ds_coq_proof ds_coq_by_halves(ds_coq_goal g);
/* g on the part of a side that lies towards one of its ends, from the cut on. */
ds_coq_goal ds_coq_piece(ds_coq_goal g, int variable, int side, ds_coq_term cut);
/* g, from a proof on that piece; the rest is sought. */
ds_coq_proof ds_coq_with_piece(ds_coq_goal g, int variable, int side, ds_coq_term cut,
                               ds_coq_proof piece);
/* g on both sides of the point, and at it. */
ds_coq_proof ds_coq_split_at(ds_coq_goal g, int variable, ds_coq_term point);
/* The terms at whose zeros f switches or has no value. */
ds_coq_list *ds_coq_breaks(ds_coq_term f);

/* In slopes.c: the mean value theorem. The first is for one variable. */
ds_coq_proof ds_coq_by_ends(ds_coq_goal g);
ds_coq_proof ds_coq_by_slopes(ds_coq_goal g);
/* For an f that is not normal, since the normal form would take sin(x + y) apart. */
ds_coq_proof ds_coq_by_slopes_of_waves(ds_coq_goal g);
/* Whether f, in one variable, is not seen to be positive at this end. */
int ds_coq_is_hard(ds_coq_goal g, int side);

/* In changes.c: those that change a variable. */
ds_coq_proof ds_coq_by_straightening(ds_coq_goal g);
ds_coq_proof ds_coq_by_curve(ds_coq_goal g);
ds_coq_proof ds_coq_by_scaling(ds_coq_goal g);
ds_coq_proof ds_coq_by_atom(ds_coq_goal g);
ds_coq_proof ds_coq_by_inverting(ds_coq_goal g);
/* In elimination.c. */
ds_coq_proof ds_coq_by_elimination(ds_coq_goal g);

/* In least.c. */
ds_coq_proof ds_coq_by_least(ds_coq_goal g);

/* In relax.c: a new variable for a bounded part of f. */
ds_coq_proof ds_coq_by_relaxing(ds_coq_goal g);

#endif
