/* Proofs that an expression is exactly a rational number. Derived in docs/derivations/constants.md.
 */
#ifndef DS_CORE_EXPR_IDENTITY_H
#define DS_CORE_EXPR_IDENTITY_H

#include "core/eval/node.h"

/* 1 if x is proved equal to q wherever it is defined; 0 says nothing. Without Calcium the proof is
   by polynomial algebra alone, which is much quicker. */
int ds_is_identically(ds_expr x, const fmpq_t q, int with_calcium);

#endif
