/* Derivatives and limits in the first variable, from power series on each side of the point. */
#ifndef DS_CHECK_OPINION_SERIES_H
#define DS_CHECK_OPINION_SERIES_H

#include "check/opinion/value.h"

/* The nth derivative of x, whose own value has been found. It has none at a kink or a jump. */
ds_outcome ds_plain_derivative(acb_t res, ds_plain_evaluator *e, ds_term *x, slong n);

/* The two-sided limit of x, or DS_UNKNOWN. */
ds_outcome ds_plain_limit(acb_t res, ds_plain_evaluator *e, ds_term *x);

#endif
