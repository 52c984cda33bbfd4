/* A claim in several variables whose sides have only limits on one or two curves v = c. Derived in
 * docs/derivations/regions.md#removable-singularities. */
#ifndef DS_CHECK_CLAIMS_FILLED_H
#define DS_CHECK_CLAIMS_FILLED_H

#include "check/claims/region.h"

/* 0, if the typed x is seen to have no value where the variable v is c; else NULL. That is shown
   only where the result has a value. */
ds_expr ds_hole_guard(ds_pool *pool, ds_expr x, int v, ds_expr c);

/* Sets the goals from which the link follows by a step of the rule "fill", and returns how many
   there are; or -1 if the rule does not apply. res has room for DS_MAX_BELOW. */
int ds_filled_goals(ds_goal *res, ds_pool *pool, const ds_text *text, int link,
                    const ds_tree_step *step);

#endif
