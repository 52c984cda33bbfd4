/* Exact constants: their values at any precision, and proofs that two are equal. */
#ifndef DS_EXPR_CONSTANT_H
#define DS_EXPR_CONSTANT_H

#include "expr/node.h"

/* Encloses the constant x, to about prec significant bits unless it cancels without end. */
void ds_constant_eval(arb_t res, ds_expr x, slong prec);

/* For a new constant node: sets value, and returns 1 if x is proved to be the rational `exact`. */
int ds_constant_settle(arb_t value, fmpq_t exact, ds_expr x);

/* 1 if the finite constant x is proved equal to q; 0 says nothing. */
int ds_constant_equals(ds_expr x, const fmpq_t q);

#endif
