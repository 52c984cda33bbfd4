/* From a plan of signs to a list of zeros. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_CLAIMS_ZEROS_H
#define DS_CHECK_CLAIMS_ZEROS_H

#include "check/claims/subject.h"

/* What has the signs of f - level. */
ds_subject ds_zeros_subject(desinc_answer *a, const desinc_function *f, ds_expr level);

/* Checks the plan for the subject, which is f less a constant, and adds its zeros to the answer. */
desinc_status ds_check_zeros(desinc_answer *a, const desinc_function *f, const ds_subject *subject,
                             const ds_sign_plan *plan);

/* States that the values are all the solutions of f = level, or of the same for f's primitive. */
void ds_state_zeros(desinc_answer *a, const desinc_function *f, ds_expr level);

#endif
