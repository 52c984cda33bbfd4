/* The weights of Euler's and Gregory's formulas, kept between calls by each thread. */
#ifndef DS_CHECK_SUMS_WEIGHTS_H
#define DS_CHECK_SUMS_WEIGHTS_H

#include "desinc/compat.h"

/* The coefficients in E of the first n terms in D = E - 1 of 1/(1 - z E); or for z = 1, of
   1/log(E) - 1/D. They last until the thread's next call. */
acb_srcptr ds_difference_weights(const acb_t z, slong n, slong prec);

#endif
