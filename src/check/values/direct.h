/* A function's value at one point, straight from its formula. Derived in
   docs/derivations/values.md. */
#ifndef DS_CHECK_VALUES_DIRECT_H
#define DS_CHECK_VALUES_DIRECT_H

#include "check/approximant/query.h"
#include "check/values/refine.h"

/* What the points of one call share. It does not change, so threads may share it too. */
typedef struct {
    const desinc_function *f;
    desinc_options *options;
    ds_accuracy accuracy;
    ds_pool *pool;
    ds_expr end[2]; /* NULL if infinite */
} ds_direct;

/* To be cleared even on failure. f must outlive it. */
desinc_status ds_direct_init(ds_direct *res, const desinc_function *f,
                             const desinc_options *options);
void ds_direct_clear(ds_direct *d);

/* Each has a machine for f's program. The first returns 1 if the point is an ordinary one, at which
   a few runs meet the tolerance. The second takes any point or ball. */
int ds_direct_ordinary(acb_t res, const ds_direct *d, ds_machine *m, const char *t);
desinc_status ds_direct_value(acb_t res, const ds_direct *d, ds_machine *m, const char *t);

#endif
