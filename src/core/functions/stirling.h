/* The rest of Stirling's series for the nth derivative of lgamma, in y = 1/x: the integral over
   u > 0 of exp(-u) u^n k(u y), with Binet's kernel k. These are the three fields of its row. */
#ifndef DS_CORE_FUNCTIONS_STIRLING_H
#define DS_CORE_FUNCTIONS_STIRLING_H

#include "desinc/compat.h"

void ds_stirling_value(acb_t res, const acb_t order, const acb_t y, slong prec);
char *ds_stirling_coefficient(slong k);
void ds_stirling_bound(mag_t res, const acb_t order, slong n, const mag_t most, const mag_t angle);

#endif
