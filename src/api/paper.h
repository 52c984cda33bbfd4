/* Approximants under the hypotheses of the paper's theorems. */
#ifndef DS_API_PAPER_H
#define DS_API_PAPER_H

#include "check/approximant/approx.h"

/* Gives an approximant with no pieces its one. */
desinc_status ds_paper_build(desinc_approx *a, const desinc_function *f);

#endif
