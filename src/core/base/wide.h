/* Functions of wide boxes, from the ends of their sides. Products of balls lose the signs and the
   least sizes that these keep, and spend bits that a wide box does not have. */
#ifndef DS_CORE_BASE_WIDE_H
#define DS_CORE_BASE_WIDE_H

#include "desinc/compat.h"

/* Whether z is finite and so wide that about 20 bits of its real part say all. The functions below
   take only such z, which their results may alias. */
int ds_is_wide(const acb_t z);

/* e^z, and unless `inverse` is NULL e^-z. */
void ds_wide_exp(acb_t res, acb_t inverse, const acb_t z);

/* factor sinh z, and unless `cosine` is NULL factor cosh z, for a factor of ordinary size. */
void ds_wide_sinh_cosh(acb_t sine, acb_t cosine, const acb_t z, const arb_t factor);

#endif
