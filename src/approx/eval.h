/* The steps of an evaluation that batches share with single points. */
#ifndef DS_APPROX_EVAL_H
#define DS_APPROX_EVAL_H

#include "approx/approx.h"

typedef enum { DS_SUM, DS_ENCLOSURE } ds_wanted;

desinc_status ds_eval_check_guarantee(const desinc_approx *a);

/* The precision at which a number is first read. */
slong ds_eval_point_prec(const desinc_approx *a);

/* Whether an enclosure at y may take 0 for the series. */
int ds_eval_can_skip(const desinc_approx *a, const arb_t y);

/* Turns res from the series at y into the result. */
void ds_eval_finish(arb_t res, const desinc_approx *a, const arb_t y, ds_wanted what, slong prec);

#endif
