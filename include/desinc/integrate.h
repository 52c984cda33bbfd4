/* Certified integrals over infinite intervals and up to singular ends. */
#ifndef DESINC_INTEGRATE_H
#define DESINC_INTEGRATE_H

#include "desinc/function.h"
#include "desinc/options.h"

/* Encloses the integral of f over the options' interval, with a radius within their tolerance.
   The guarantee is DESINC_PROVED, or DESINC_CONDITIONAL on a callback's tail bounds.
   evaluations counts those at full precision. It and guarantee may be NULL. */
DESINC_API desinc_status desinc_integrate(arb_t res, desinc_guarantee *guarantee,
                                          slong *evaluations, const desinc_function *f,
                                          const desinc_options *options);

#endif
