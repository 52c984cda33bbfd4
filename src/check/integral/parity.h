/* Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_PARITY_H
#define DS_CHECK_INTEGRAL_PARITY_H

#include "check/integral/part.h"

/* Whether the task's interval is symmetric about 0, and its integrand is real and seen to be even.
 */
int ds_is_even_task(ds_pool *pool, const ds_task *task);

#endif
