/* What a conditional approximant assumes, in words that come from parsed numbers alone. */
#ifndef DS_CHECK_APPROXIMANT_ASSUMPTIONS_H
#define DS_CHECK_APPROXIMANT_ASSUMPTIONS_H

#include "check/approximant/approx.h"

/* Lists the theorem's hypotheses. */
void ds_assume_hypotheses(desinc_approx *a);

/* Adds to those that the given values are right. */
void ds_assume_values(desinc_approx *a);

/* A sentence of ds_function_tail_assumption written afresh from its parts; NULL if it is no such
   sentence. Release with flint_free. */
char *ds_tail_assumption_afresh(const char *sentence);

#endif
