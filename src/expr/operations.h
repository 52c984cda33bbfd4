/* One node's operation on boxes. A result is not finite unless the operation is analytic on its
   arguments. Results must not alias arguments. */
#ifndef DS_EXPR_OPERATIONS_H
#define DS_EXPR_OPERATIONS_H

#include "expr/node.h"

/* The ops up to DS_CALL, and DS_REMAINDER; x and y are the values of the first two kids. */
void ds_operate(acb_t res, ds_expr node, const acb_t x, const acb_t y, slong prec);

/* x + y, which is also norm / (x - y). Where one cancels, the other does not. */
void ds_root_sum(acb_t res, const acb_t x, const acb_t y, const acb_t norm, slong prec);

void ds_remainder(acb_t res, ds_expr node, const acb_t y, slong prec);

/* What it means for the function when this node cannot be evaluated: "a pole", ... */
const char *ds_operation_fault(ds_expr node, const acb_t x);

#endif
