/* What one plan integrates. Derived in docs/derivations/binders.md. */
#ifndef DS_CHECK_BINDERS_INTEGRAND_H
#define DS_CHECK_BINDERS_INTEGRAND_H

#include "check/binders/family.h"

/* Gives the parameters the plan's box. Returns a precision that suits it. */
slong ds_family_enter(ds_family *family, const ds_patch_plan *plan);

/* What is integrated over a stretch: by log t in a tail, and else by t. */
ds_expr ds_family_integrand(const ds_family *family, const ds_patch_plan *plan,
                            ds_stretch_kind kind, ulong whole);

#endif
