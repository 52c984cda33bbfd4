/* Looking for a term that has no value. */
#ifndef DS_SEARCH_SUMS_GAPS_H
#define DS_SEARCH_SUMS_GAPS_H

#include "search/sums/job.h"

/* DESINC_INVALID, with its message, if such a term is found for start <= n < stop, where NULL is
   infinite. Else the status and the message stay as they are. */
desinc_status ds_unless_undefined(desinc_status status, ds_sum_job *job, ds_expr start,
                                  ds_expr stop);

#endif
