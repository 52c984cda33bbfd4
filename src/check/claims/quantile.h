/* The solutions of P(t) = level, where P is the integral of f from the interval's left end. Derived
   in docs/derivations/integrals.md. */
#ifndef DS_CHECK_CLAIMS_QUANTILE_H
#define DS_CHECK_CLAIMS_QUANTILE_H

#include "check/answer/answer.h"

/* Calls that each run a search, and hand over only what its check has proved. */
typedef struct {
    desinc_status (*integrate)(arb_t res, desinc_guarantee *guarantee, slong *evaluations,
                               const desinc_function *f, const desinc_options *options);
    desinc_status (*compare)(desinc_answer **res, const desinc_function *f, const char *relation,
                             const desinc_function *g, const desinc_options *options);
    desinc_status (*zeros)(desinc_answer *a, const desinc_function *f, ds_expr level);
} ds_provers;

/* Adds them to the answer. */
desinc_status ds_solve_primitive(desinc_answer *a, const desinc_function *f, ds_expr level,
                                 const ds_provers *by);

#endif
