/* Bessel functions for large arguments. */
#ifndef DS_CORE_FUNCTIONS_BESSEL_FAR_H
#define DS_CORE_FUNCTIONS_BESSEL_FAR_H

#include "desinc/compat.h"

/* K from its rest, for Re z > 0. */
void ds_besselk_far(acb_t res, const acb_t nu, const acb_t z, slong prec);

#endif
