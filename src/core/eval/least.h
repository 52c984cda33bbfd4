/* Lower bounds of sizes that a ball cannot hold, as when exp(z) spans many orders of magnitude. */
#ifndef DS_CORE_EVAL_LEAST_H
#define DS_CORE_EVAL_LEAST_H

#include "core/eval/program.h"

/* Bounds a quotient whose divisor's ball holds 0, from the registers of the steps before it. Leaves
   res alone unless the step is one, and the divisor is seen to stay away from 0. */
void ds_bound_quotient(acb_t res, const ds_program *program, acb_srcptr registers, slong step);

#endif
