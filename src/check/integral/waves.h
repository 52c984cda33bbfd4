/* An integrand far out as a sum of waves. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_WAVES_H
#define DS_CHECK_INTEGRAL_WAVES_H

#include "core/expr/complex.h"

/* The real part of amplitude exp(i phase), where the phase seems to rise. */
typedef struct {
    ds_pair amplitude;
    ds_expr phase;
} ds_wave;

/* Wherever all these are defined on the real axis, x = still + rest + the waves. */
typedef struct {
    ds_expr still, rest, guard;
    ds_wave *waves;
    slong count;
} ds_waves;

/* Returns 0 if x is not of this kind, or has no wave. A divisor that oscillates is expanded to
   `terms` terms, which leaves the rest. Release res->waves with flint_free either way. */
int ds_split_waves(ds_waves *res, ds_pool *pool, ds_expr x, slong terms);

/* The same, but a phase such as log t also makes a wave. */
int ds_split_all_waves(ds_waves *res, ds_pool *pool, ds_expr x, slong terms);

#endif
