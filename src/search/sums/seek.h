/* The value of a sum or a product, with its plan. */
#ifndef DS_SEARCH_SUMS_SEEK_H
#define DS_SEARCH_SUMS_SEEK_H

#include "check/sums/check.h"

/* Encloses the DS_BINDER `sum`, which is in a's pool and has no kids, to within a's tolerance as an
   absolute one; if the value is thought to be as large as `scale`, only their ratio counts for a
   product. The scale may be NULL. res is what ds_check_sum makes of the plan, which starts empty.
   DESINC_REFUTED says that it diverges, and DESINC_INVALID that a term has no value. */
desinc_status ds_seek_sum(arb_t res, ds_sum_plan *plan, desinc_answer *a, ds_expr sum,
                          const mag_t scale);

#endif
