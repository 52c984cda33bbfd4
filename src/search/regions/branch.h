/* Branch and bound on a bounded box: the lowest box is cut first, in doubles. Balls are asked only
   where doubles cannot tell. */
#ifndef DS_SEARCH_REGIONS_BRANCH_H
#define DS_SEARCH_REGIONS_BRANCH_H

#include "search/regions/attempt.h"

typedef struct ds_branching {
    ds_terrain *terrain;
    /* The goal is that the terrain stays above this level, on a part of its box. */
    ds_goal goal;
    double level;
    slong boxes;    /* the most that it may make */
    int bits;       /* of a leaf that doubles cannot settle */
    int confirms;   /* every leaf is tried in balls; else the check of the whole tree may fail */
    slong patience; /* the most, once f seems to come near the level in many places; or if this is
                       0, to touch it */
    /* NULL, or called with each new low that is not well above the level. It may lower the level,
       and change the goal's f to match. */
    void (*on_low)(struct ds_branching *b, ds_low *low);
    void *context;

    /* After a failure: */
    ds_goal stuck;
    int seems_false; /* at the middle of that box, or at a low */
    int is_spent;    /* more boxes might help */
} ds_branching;

/* NULL if it fails, or if the box is not bounded. It then leaves no step in the tree. */
ds_proof ds_branch(ds_prover *p, ds_branching *b);

/* Whether g asks for one sign, in real variables. */
int ds_suits_branching(const ds_goal *g);

#endif
