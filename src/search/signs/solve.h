/* Exact solutions of h(t) = q. They are proposals: whoever uses one finds out what holds there. */
#ifndef DS_SEARCH_SIGNS_SOLVE_H
#define DS_SEARCH_SIGNS_SOLVE_H

#include "check/signs/evaluator.h"

/* A solution in [left, right], in closed form if one is found, or else as a zero; or NULL. h holds
   no switch. */
ds_expr ds_solve(ds_evaluators *evaluators, ds_expr h, ds_expr q, const arf_t left,
                 const arf_t right);

#endif
