/* Where a function is not seen to be analytic: its kinks, jumps and singular points. */
#ifndef DS_SEARCH_SIGNS_BREAKS_H
#define DS_SEARCH_SIGNS_BREAKS_H

#include "check/signs/evaluator.h"
#include "desinc/status.h"

/* Those between the two ends (NULL if infinite), as increasing constants. The list is a proposal.
   Release *res with flint_free, also on failure, when the message says where the search stuck. */
desinc_status ds_find_breaks(ds_expr **res, slong *count, ds_evaluators *evaluators, ds_expr f,
                             const ds_expr end[2]);

#endif
