/* Approximants under the hypotheses of the paper's theorems. */
#ifndef DS_APPROX_PAPER_H
#define DS_APPROX_PAPER_H

#include "approx/approx.h"

/* Gives an approximant with no pieces its one. */
desinc_status ds_paper_build(desinc_approx *a, const desinc_function *f);

#endif
