/* The integrals that a part's kids stand for. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_IDENTITY_H
#define DS_CHECK_INTEGRAL_IDENTITY_H

#include "check/integral/work.h"

/* For a method from DS_MIRROR to DS_BY_LOG, or DS_EXP_UP_TO: the same integral in the new variable.
   Its x is NULL if the method does not suit the interval. */
ds_task ds_substituted(ds_pool *pool, const ds_task *task, ds_part_method method);

/* The same, also for DS_BY_POWER at this side. The last few are kept. */
ds_task ds_changed_task(ds_work *w, const ds_task *task, ds_part_method method, slong side);

/* x(centre + v) + extra + x(centre - v), for v > 0 */
ds_expr ds_folded(ds_pool *pool, ds_expr x, ds_expr centre, ds_expr extra);

/* The tasks of a part's kids, for the methods after DS_PIECES other than DS_WAVES and DS_EVEN.
   Returns their number, or 0 if the method does not apply. */
int ds_kid_tasks(ds_task res[2], ds_work *w, const ds_task *task, const ds_part *part);

/* The method that takes this end of the task to infinity; DS_PIECES if it is there already. */
ds_part_method ds_outward(const ds_task *task, int side);

#endif
