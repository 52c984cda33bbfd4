/* The steps of an evaluation that batches share with single points. */
#ifndef DS_CHECK_APPROXIMANT_EVAL_H
#define DS_CHECK_APPROXIMANT_EVAL_H

#include "check/approximant/approx.h"

desinc_status ds_eval_check_guarantee(const desinc_approx *a);

/* The piece that t seems to lie in. */
const ds_piece *ds_eval_likely_piece(const desinc_approx *a, const arb_t t);

int ds_eval_meets_tolerance(const desinc_approx *a, const arb_t x);

#endif
