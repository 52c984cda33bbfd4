/* Intervals and Taylor's formula in doubles, for one node. They imitate core/eval/intervals.h and
   core/eval/expand.h, and call those for any function that has no version here. */
#ifndef DS_SEARCH_REGIONS_ROUGH_RANGE_H
#define DS_SEARCH_REGIONS_ROUGH_RANGE_H

#include <math.h>

#include "core/eval/node.h"
#include "search/regions/rough_model.h"

/* The precision at which the checker sees what doubles do. */
enum { DS_ROUGH_BITS = 64 };

/* The lower end is NaN if there may be no value. The noise estimates what rounding has done to the
   ends. It is infinite if it may have changed more than that, as at the edge of a domain. */
typedef struct {
    double lower, upper, noise;
} ds_rough_range;

static inline int ds_rough_is_defined(ds_rough_range x) {
    return !isnan(x.lower);
}

/* A kid that is not there is NULL. */
ds_rough_range ds_rough_operate(ds_expr node, const ds_rough_range *const *kids);

/* As ds_expand_on. The last ball is 0 if y is one point. */
int ds_rough_expand(ds_rough_ball *res, ds_expr g, double c, ds_rough_range y, int d);

/* As ds_expand_jointly. */
int ds_rough_expand_jointly(ds_rough_ball *res, ds_expr g, const double *c,
                            const ds_rough_range *y);

/* The double nearest to a constant. */
static inline double ds_rough_constant(ds_expr x) {
    return ds_is_defined(x) ? arf_get_d(arb_midref(&x->value), ARF_RND_NEAR) : NAN;
}

#endif
