/* Exponentials, logarithms and rational powers, written in as few atoms as can be seen to serve.
   Derived in docs/derivations/constants.md. */
#ifndef DS_CORE_EXPR_POWERS_H
#define DS_CORE_EXPR_POWERS_H

#include "core/expr/tower.h"

ds_ratio ds_ratio_i(ds_tower *K);
ds_ratio ds_ratio_exp(ds_tower *K, ds_ratio x);

/* 1 if x is a polynomial that is seen to be positive on D; 0 says nothing. */
int ds_ratio_is_positive(ds_tower *K, ds_ratio x);

/* x must be positive on D, or if `is_complex` is set, not 0. */
ds_ratio ds_ratio_log(ds_tower *K, ds_ratio x, int is_complex);

/* x^q, for an x that is nowhere negative on D, and nowhere 0 if q is negative. */
ds_ratio ds_ratio_root(ds_tower *K, ds_ratio x, const fmpq_t q);

/* |x|, for an x that is real on D. */
ds_ratio ds_ratio_abs(ds_tower *K, ds_ratio x);

#endif
