/* Regions, and the lemmas that are stated on them.

   A proof is the text of a Coq term. It may use the region's variables x0, x1, ..., and H, which
   says that they lie in the region. NULL stands for a proof that was not found. */
#ifndef DS_COQ_REGION_H
#define DS_COQ_REGION_H

#include "coq/term.h"

typedef const char *ds_coq_proof;

enum { DS_COQ_MAX_GIVEN = 28, DS_COQ_MAX_CONDITIONS = DS_COQ_MAX_GIVEN + 2 * DS_COQ_VARIABLES };

/* 0 < x if it is strict, and else 0 <= x. Or the end x of a side, which is open if it is strict
   and infinite if x is NULL. */
typedef struct {
    ds_coq_term x;
    int strict;
} ds_coq_condition;

/* A box with constant ends, cut down by hypotheses. */
typedef struct {
    unsigned variables;
    ds_coq_condition end[DS_COQ_VARIABLES][2];
    int count;
    ds_coq_condition given[DS_COQ_MAX_GIVEN];
} ds_coq_shape;

typedef struct {
    ds_coq *coq;
    ds_coq_shape shape;
    int number;            /* of its definition; 0 if it has no variable and no hypothesis */
    const char *arguments; /* its variables, each after a space */
    struct ds_coq_samples *samples;
} * ds_coq_region;

/* Equal shapes give the same region. */
ds_coq_region ds_coq_region_of(ds_coq *c, const ds_coq_shape *shape);

/* The region with no variable. A proof on it serves on every region. */
ds_coq_region ds_coq_nowhere(ds_coq *c);

/* Adds a hypothesis, if there is room and it is not NULL. */
void ds_coq_assume(ds_coq_shape *shape, ds_coq_term x, int strict);

/* Leaves out the hypotheses that use the variable. */
void ds_coq_forget(ds_coq_shape *shape, int variable);

ds_coq_region ds_coq_with_end(ds_coq_region r, int variable, int side, ds_coq_term end, int strict);

typedef struct {
    ds_coq_condition is;
    ds_coq_proof proof;
} ds_coq_known;

/* All that r says, as signs: the ends of its sides, and then its hypotheses. Returns how many. */
int ds_coq_conditions(ds_coq_known res[DS_COQ_MAX_CONDITIONS], ds_coq_region r);

/* "0 < f" or "0 <= f". */
const char *ds_coq_sign_text(ds_coq_term f, int strict);

/* States a lemma on r, and returns its name. The script starts with H in hand. */
const char *ds_coq_lemma(ds_coq_region r, const char *statement, const char *script);

/* The same for a statement that has a proof already. */
const char *ds_coq_named(ds_coq_region r, const char *statement, ds_coq_proof proof);

/* A lemma of r as a proof on r. */
ds_coq_proof ds_coq_cite(ds_coq_region r, const char *lemma);

/* A lemma of r applied to the value for one variable, if that is not NULL, and to the others. The
   proof that these lie in r is still to follow. */
const char *ds_coq_at(ds_coq_region r, const char *lemma, int variable, ds_coq_term value);

/* A tactic that closes its goal by that, if the context shows the point to lie in r. */
const char *ds_coq_use(ds_coq_region r, const char *lemma, int variable, ds_coq_term value);

/* A tactic that puts the ends of r's sides into the context, and if asked its hypotheses too. */
const char *ds_coq_unpack(ds_coq_region r, int with_given);

/* The proof that a point lies in a region, from those of its conditions. */
ds_coq_proof ds_coq_conjunction(ds_coq *c, const ds_coq_proof *parts, int count);

/* A proof on `wider`, whose conditions are among r's, as one on r. */
ds_coq_proof ds_coq_restrict(ds_coq_region r, ds_coq_region wider, const char *statement,
                             ds_coq_proof proof);

#endif
