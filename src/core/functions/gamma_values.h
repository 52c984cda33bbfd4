/* The gamma function, its logarithm and that logarithm's derivatives, on boxes. */
#ifndef DS_CORE_FUNCTIONS_GAMMA_VALUES_H
#define DS_CORE_FUNCTIONS_GAMMA_VALUES_H

#include "desinc/compat.h"

void ds_gamma(acb_t res, const acb_t z, slong prec);
void ds_rgamma(acb_t res, const acb_t z, slong prec); /* 1/gamma, which is entire */
void ds_lgamma(acb_t res, const acb_t z, slong prec);
void ds_polygamma(acb_t res, const acb_t n, const acb_t z, slong prec);

#endif
