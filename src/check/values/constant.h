/* The value of a formula that has no variable. Derived in docs/derivations/values.md. */
#ifndef DS_CHECK_VALUES_CONSTANT_H
#define DS_CHECK_VALUES_CONSTANT_H

#include "check/answer/answer.h"

/* Gives the answer its values and its statement. */
desinc_status ds_check_constant(desinc_answer *a, const desinc_function *f);

#endif
