/* What the mean value theorem says of a sum or an integral as t grows. Derived in
   docs/derivations/binders.md. */
#ifndef DS_CORE_ASYMPTOTICS_ESTIMATE_H
#define DS_CORE_ASYMPTOTICS_ESTIMATE_H

#include "core/expr/make.h"

/* Where `valid` is positive, the binder is continuous in t, and is known + scale mean for some
   value of the DS_SOME in the mean. `known` is NULL if nothing was found. */
typedef struct {
    ds_expr known, scale, mean, valid;
} ds_estimate;

/* For the integral of g from *from, which this chooses, to y, which moves with t. The integrand is
   in t too. *from is NULL for the infinity that y tends to, whose sign is then in *sign. */
ds_estimate ds_estimate_primitive(ds_expr *from, int *sign, ds_pool *pool, ds_expr g, ds_expr y,
                                  slong terms);

/* For a sum or an integral with one kid, which tends to a point where the binder is not analytic:
   either a majorant makes it converge uniformly, or the integrand is singular at one end there. */
ds_estimate ds_estimate_edge(ds_pool *pool, ds_expr x);

#endif
