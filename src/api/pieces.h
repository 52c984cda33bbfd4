/* Giving a piece its plan, its bound and its samples. The search proposes, and only the checker's
   word is taken. */
#ifndef DS_API_PIECES_H
#define DS_API_PIECES_H

#include "check/approximant/approx.h"

/* What the pieces of one approximant share while they are made, from left to right. */
typedef struct {
    const desinc_function *f;
    slong steps, samples; /* those left */
    arb_t start;          /* a primitive's value at the next piece's left end */
    int obstacle;         /* the kind that stopped a search */
} ds_making;

/* The piece has its recipe and `least`; its plan, if it has one, is tried before any search. */
desinc_status ds_prove_piece(desinc_approx *a, ds_piece *p, ds_making *making);

/* Proves the bound of the one piece with the mesh that it has. */
desinc_status ds_prove_given_mesh(desinc_approx *a, const desinc_function *f);

/* The limits and the series of a placed piece, from its model. theorem may be NULL. */
desinc_status ds_sample_piece(desinc_approx *a, ds_piece *p, const ds_model *model,
                              const ds_theorem *theorem);

#endif
