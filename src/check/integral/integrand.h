/* An integrand, rewritten for its interval. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_INTEGRAND_H
#define DS_CHECK_INTEGRAL_INTEGRAND_H

#include "core/text/function.h"

/* A formula that equals f's principal value almost everywhere that it is defined. It takes no
   logarithm or power of an argument that was seen on the cut between the ends, and does not divide
   by a wave exp(z). NULL if f needs no change. An infinite end is NULL. */
ds_expr ds_integrand(ds_pool *pool, const desinc_function *f, const ds_expr end[2]);

#endif
