/* The search for a tree: its state, and what all its tactics share. Nothing here is trusted.

   A tactic proposes steps for a goal, and returns the first whose goals were all proved, or NULL.
   The level is how many more guesses a proof may stack on one another. */
#ifndef DS_SEARCH_REGIONS_PROVER_H
#define DS_SEARCH_REGIONS_PROVER_H

#include "check/regions/rules.h"
#include "core/eval/visits.h"
#include "search/regions/sampler.h"
#include "search/signs/factors.h"

enum { DS_NOT_NEGATIVE = DS_NIL | DS_POSITIVE };

typedef const ds_tree_step *ds_proof;

/* The normal form of an expression where these variables have these signs. */
typedef struct ds_known_form {
    ulong positive, never_negative;
    int found;
    ds_factored form;
    struct ds_known_form *other, *earlier; /* for the same expression, and for any */
} ds_known_form;

typedef struct {
    ds_pool *pool;
    ds_rules rules;
    ds_tree *tree;
    double limit; /* on the meter's steps spent */
    struct ds_record **records;
    int depth, eliminations, in_cover; /* how many of each are in hand */
    ds_visits normal[2];               /* by opening: the factors of normal forms */
    ds_visits factored[2];             /* by opening: the normal forms that have been found */
    struct ds_known_form *last_form;
    int in_chord;
    int was_plausible; /* the last step that was tried applied, and its goals seemed true */
    int inductions;
    int avoids_zones;     /* while it bounds a ratio for one */
    int opened, halved;   /* the corners and the tails that are in hand */
    int in_shape, slopes; /* whether a shape is being read, and those of how many slopes */
    double lost_in_zones, lost_in_shapes; /* the steps of the attempts that failed */
    ds_goal doubtful; /* at a point with integer coordinates that was not proved; or f is NULL */
    const ds_goal *replaced; /* a tactic sets it to say that no other need be tried */
} ds_prover;

/* It may spend this many of the meter's steps. */
void ds_prover_init(ds_prover *p, ds_evaluators *evaluators, ds_tree *tree, double steps);
void ds_prover_clear(ds_prover *p);

int ds_prover_is_spent(const ds_prover *p);

/* What is known of a goal. It lasts as long as the prover. */
typedef struct ds_record {
    ulong key;
    int surveyed, failed_below; /* no level below this finds a proof */
    int had_zones, had_shape;
    ds_survey survey;
    ds_proof proof;
    struct ds_record *next;
} ds_record;

ds_record *ds_record_of(ds_prover *p, const ds_goal *g);

/* ds_survey_of, made once for each goal. */
ds_survey ds_look_at(ds_prover *p, const ds_goal *g);
int ds_seems_true(ds_prover *p, const ds_goal *g);

/* The signs that x is seen to take on g's region. */
int ds_seen_signs(ds_prover *p, const ds_goal *g, ds_expr x);

/* The step, if it applies and leaves no goal. The result then owns the step's plan. */
ds_proof ds_try_leaf(ds_prover *p, const ds_goal *g, ds_tree_step step);

/* g without its hypotheses. */
static inline ds_goal ds_on_box(const ds_goal *g) {
    ds_goal res = *g;
    res.count = 0;
    return res;
}

static inline int ds_dimension(ds_expr x) {
    int res = 0;
    for (ulong rest = x->variables; rest; rest &= rest - 1)
        res++;
    return res;
}

/* The first variable that x uses, or -1. */
static inline int ds_first_variable(ds_expr x) {
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(x, v))
            return v;
    return -1;
}

#endif
