/* Whether a query lies in an approximant's interval. */
#ifndef DS_CHECK_APPROXIMANT_INSIDE_H
#define DS_CHECK_APPROXIMANT_INSIDE_H

#include "check/approximant/approx.h"
#include "check/approximant/query.h"

/* Fails unless all of q is shown to lie in the closed interval, or q is a caller's ball that
   passes an end as rounding would make it, and f's formula can be enclosed on the part outside.
   `beyond` then gets that enclosure; otherwise it is not finite. */
desinc_status ds_check_inside(arb_t beyond, const desinc_approx *a, ds_query *q);

#endif
