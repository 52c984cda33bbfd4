/* The solutions of P(t) = level, where P is the integral of f from the interval's left end. Derived
   in docs/derivations/integrals.md. */
#ifndef DS_CHECK_CLAIMS_QUANTILE_H
#define DS_CHECK_CLAIMS_QUANTILE_H

#include "check/answer/answer.h"

/* Adds them to the answer. */
desinc_status ds_solve_primitive(desinc_answer *a, const desinc_function *f, ds_expr level);

#endif
