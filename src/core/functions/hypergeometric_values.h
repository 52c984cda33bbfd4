/* The hypergeometric functions 1F1(a; b; z) and 2F1(a, b; c; z), on boxes of their parameters and
   of z. Each is finite only where it is analytic in z, and in every parameter that is not exact. */
#ifndef DS_CORE_FUNCTIONS_HYPERGEOMETRIC_VALUES_H
#define DS_CORE_FUNCTIONS_HYPERGEOMETRIC_VALUES_H

#include "desinc/compat.h"

void ds_hyp1f1(acb_t res, acb_srcptr parameters, const acb_t z, slong prec);
void ds_hyp2f1(acb_t res, acb_srcptr parameters, const acb_t z, slong prec);

/* The derivative by u, at 0, of the sum of (a+u)_k (b+u)_k z^k/((c+u)_k (1+u)_k), for |z| < 1. */
void ds_hyp2f1_shifted(acb_t res, acb_srcptr parameters, const acb_t z, slong prec);

#endif
