/* Interval arithmetic on a region, whose box may be open or unbounded. Derived in
 * docs/derivations/regions.md. */
#ifndef DS_CHECK_REGIONS_EXTENT_H
#define DS_CHECK_REGIONS_EXTENT_H

#include "check/regions/goal.h"
#include "core/eval/intervals.h"
#include "core/eval/visits.h"

enum { DS_REGION_PREC = 128 };

/* Unless the signs are DS_UNDEFINED, an expression has a value at each point of the region, with
   one of the signs and within the bounds, which may be infinite. */
typedef struct ds_extent {
    ds_bounds bounds;
    int signs;
    struct ds_extent *earlier;
} ds_extent;

/* The extents on one goal's region. */
typedef struct {
    ds_pool *pool;
    const ds_goal *goal;
    int is_empty; /* the region has been seen to be */
    ds_visits known;
    ds_extent *last;
} ds_extents;

/* It looks at the box and the hypotheses at once. The goal must outlast it. */
void ds_extents_init(ds_extents *e, ds_pool *pool, const ds_goal *goal);
void ds_extents_clear(ds_extents *e);

/* For a runnable x. The result lasts as long as e. */
const ds_extent *ds_extent_of(ds_extents *e, ds_expr x);

int ds_signs_of_bounds(const ds_bounds *x);

/* A node that is no leaf and no switch is defined where its arguments are, and this holds. Its x is
   NULL if no such condition is known. */
ds_hypothesis ds_domain_of(ds_pool *pool, ds_expr node);

/* The variables that the box shows to have only these signs, as a mask. */
ulong ds_variables_with(ds_pool *pool, const ds_goal *g, int signs);

#endif
