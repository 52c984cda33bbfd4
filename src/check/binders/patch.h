/* A binder as an analytic function on one box of its parameters. Derived in
   docs/derivations/binders.md. */
#ifndef DS_CHECK_BINDERS_PATCH_H
#define DS_CHECK_BINDERS_PATCH_H

#include "check/binders/family.h"

/* A stretch's integrand, as it is and expanded. Each is made when it is first needed. */
typedef struct {
    ds_stretch_kind kind;
    ds_expr x;
    ds_machine machine[2];
    mag_ptr bounds; /* of the integrand's size on each strip's ellipse */
} ds_stretch_state;

typedef struct {
    ds_patch_plan plan;
    /* The rest is the checker's, and starts all zero. */
    enum { DS_UNCHECKED, DS_PASSED, DS_FAILED } state;
    slong prec;
    ds_stretch_state stretch[DS_STRETCH_KINDS];
    ds_machine terms; /* of a sum, or the whole of an anchored primitive */
    mag_struct rest;  /* bounds what no strip or term takes in */
} ds_patch;

void ds_stretch_clear(ds_stretch_state *s);
void ds_patch_clear(ds_patch *patch);

/* The integrand at z, which in a tail is log t. */
int ds_stretch_value(acb_t res, ds_stretch_state *s, ds_pool *pool, int expanded, const acb_t z,
                     ds_check check, slong prec);

/* Bounds its size on the strip's ellipse, for the parameters' present boxes. */
void ds_strip_bound(mag_t res, ds_stretch_state *s, ds_pool *pool, const arb_t left,
                    const ds_strip *strip, slong prec);

/* Whether the plan holds these kids inside its box. */
int ds_patch_serves(const ds_patch_plan *plan, int arity, const acb_srcptr *kids);

/* About how many values of the integrand one use takes. */
static inline slong ds_patch_cost(const ds_patch_plan *plan) {
    slong strips = 0;
    for (int k = 0; k < DS_STRETCH_KINDS; k++)
        strips += plan->strip_count[k];
    return plan->head + 16 * strips;
}

/* Checks the plan, the first time. Returns 1 if the binder is analytic inside its box. */
int ds_patch_passes(ds_patch *patch, ds_family *family);

/* Its value at kids that a patch which has passed serves. */
void ds_patch_value(acb_t res, ds_patch *patch, ds_family *family, const acb_srcptr *kids,
                    slong bits);

/* Takes in the terms from number 0 to count - 1, by a machine for the term at t. */
void ds_take_terms(acb_t res, ds_machine *terms, ds_binder_kind kind, slong count, ds_check check,
                   slong prec);

#endif
