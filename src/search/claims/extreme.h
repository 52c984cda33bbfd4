/* Proposes a place and a plan for an infimum, and returns what their check says. */
#ifndef DS_SEARCH_CLAIMS_EXTREME_H
#define DS_SEARCH_CLAIMS_EXTREME_H

#include "check/claims/extreme.h"

/* Adds f's infimum to the answer, or for sign -1 its supremum. */
desinc_status ds_find_extreme(desinc_answer *a, const desinc_function *f, int sign);

/* No plan stands behind an unbounded range, so this fails if it finds that f is not real somewhere.
 */
desinc_status ds_look_over(desinc_answer *a, const desinc_function *f);

#endif
