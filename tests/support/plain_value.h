/* The value of a tree by Taylor series in plain Arb. It only reads the nodes, and of a switch only
   its arguments, so it shares no rewriting and no evaluation with the library. */
#ifndef TEST_PLAIN_VALUE_H
#define TEST_PLAIN_VALUE_H

#include "core/eval/node.h"

enum { PLAIN_BITS = 1280 };

/* No limit ever stands in for a value. */
typedef enum { PLAIN_VALUE, PLAIN_UNKNOWN, PLAIN_UNDEFINED } plain_outcome;

/* The nth derivative of x at t. For n > 0 it is unknown unless x is analytic there. */
plain_outcome plain_derivative(acb_t res, ds_expr x, slong n, const arb_t t);
plain_outcome plain_value(acb_t res, ds_expr x, const arb_t t);

/* x at t + side 2^-bits. */
plain_outcome plain_beside(acb_t res, ds_expr x, const arb_t t, int side, slong bits);

#endif
