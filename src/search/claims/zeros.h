/* Proposes a plan of signs for f less a constant, and returns what its check says. */
#ifndef DS_SEARCH_CLAIMS_ZEROS_H
#define DS_SEARCH_CLAIMS_ZEROS_H

#include "check/answer/answer.h"

desinc_status ds_find_zeros(desinc_answer *a, const desinc_function *f, ds_expr level);

#endif
