/* Proofs that an expression is exactly a rational number. Derived in docs/derivations/constants.md.
 */
#ifndef DS_CORE_EXPR_IDENTITY_H
#define DS_CORE_EXPR_IDENTITY_H

#include "core/eval/node.h"

/* 1 if the real expression x, in any number of variables, is proved equal to q wherever it is
   defined; 0 says nothing. Without Calcium the proof is much quicker. */
int ds_is_identically(ds_expr x, const fmpq_t q, int with_calcium);

/* 1 if x is proved to be 0 wherever it is defined in the box, which has a ball for each of the
   first `dimension` variables. The narrower the box, the more signs are known and can be used. */
int ds_vanishes_in(ds_expr x, arb_srcptr box, slong dimension);

/* The same where the variables in the first mask are positive, and those in the second are not
   negative. */
int ds_vanishes_for(ds_expr x, ulong positive, ulong never_negative);

#endif
