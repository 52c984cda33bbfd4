/* The parts of a tail that are integrated off the real axis: its waves, and for a sum the terms of
   Abel and Plana's formula. Derived in docs/derivations/binders.md. */
#ifndef DS_CHECK_BINDERS_VERTICAL_H
#define DS_CHECK_BINDERS_VERTICAL_H

#include "check/binders/family.h"

/* Splits the waves off family->far, or leaves it as it is. */
void ds_take_waves(ds_family *family);

/* The integrand at the height t above and below the start of the tail. */
ds_expr ds_vertical_integrand(const ds_family *family, const ds_patch_plan *plan);

/* Bounds what the waves add on the rays that go on from the height H, with 1 <= H <= the start. */
void ds_rays_bound(mag_t res, ds_family *family, const ds_patch_plan *plan, const arb_t height);

#endif
