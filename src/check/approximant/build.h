/* Giving the pieces of a new approximant their plans, bounds and samples. A search proposes, and
   only the checker's word is taken. */
#ifndef DS_CHECK_APPROXIMANT_BUILD_H
#define DS_CHECK_APPROXIMANT_BUILD_H

#include "check/approximant/approx.h"

/* What the pieces of one approximant share while they are made, from left to right. */
typedef struct {
    const desinc_function *f;
    ds_plan_source source;
    /* The share of a piece's errors that its series should aim at; any value is sound. */
    void (*aim)(mag_t res, const mag_t errors, ds_purpose purpose, int drops);
    slong steps, samples; /* those left */
    ds_obstacle obstacle; /* as the last search noted it */
} ds_making;

/* The errors that stay within the tolerance with a quarter to spare, and room for rounding. */
void ds_goal_within(mag_t res, const mag_t tolerance);

/* Each piece has its recipe and `least`, and may have a plan for the source to start from. */
desinc_status ds_prove_pieces(desinc_approx *a, ds_making *making);

/* Proves the bound of the one piece with the mesh that it has. */
desinc_status ds_prove_given_mesh(desinc_approx *a, const desinc_function *f,
                                  ds_plan_source source);

/* The limits and the series of a placed piece, from its model. theorem may be NULL. */
desinc_status ds_sample_piece(desinc_approx *a, ds_piece *p, const ds_model *model,
                              const ds_theorem *theorem);

/* The rest serve a new approximant and a saved one alike. */

/*
   Turns the errors that the checker found for the piece's plan and model into the piece's own:
   those of a primitive's series, and of a dropped part of f. The limits must be set. */
void ds_errors_complete(ds_errors *errors, const desinc_approx *a, const ds_piece *p,
                        const desinc_function *f, const ds_model *model);

/* Adds those that a primitive brings along from the piece before. */
void ds_errors_carry(ds_errors *errors, const desinc_approx *a, const ds_piece *p);

/* Fails unless, on all of the placed piece, the recipe's conditions are shown to be defined, and
   any `least` plus the bound to be at most the size of the approximand. */
desinc_status ds_real_check(const ds_piece *p, const desinc_function *f);

#endif
