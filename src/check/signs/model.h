/* Taylor models on cells, and Newton's method. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_MODEL_H
#define DS_CHECK_SIGNS_MODEL_H

#include "check/signs/cell.h"

/* As ds_taylor_model, for the cell as x runs over [-1, 1], or over (0, 1] from an end that is left
   out. res has room for resolution.points >= 1 terms. */
slong ds_cell_model(arb_ptr res, ds_evaluators *evaluators, const ds_evaluator *evaluator,
                    const arf_t left, const arf_t right, ds_resolution resolution);

/* Sets evaluator->over to a numerator and a denominator, which may be 1. Wherever both have values
   and the second is not 0, the expression has a value, which is their quotient. */
void ds_clear_divisors(ds_evaluator *evaluator, ds_pool *pool);

/* One step of Newton's method: moves the bracket's ends inward, and keeps every zero that lay
   strictly between them so. Returns 0 if the slope is not seen to keep one sign. */
int ds_newton_step(arf_ptr bracket, ds_evaluators *evaluators, const ds_evaluator *evaluator,
                   slong prec);

#endif
