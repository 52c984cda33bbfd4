/* One node's operation on boxes. */
#ifndef DS_CORE_EVAL_OPERATIONS_H
#define DS_CORE_EVAL_OPERATIONS_H

#include "core/eval/node.h"

enum { DS_COSTLY_BITS = 2000 };

/* The steps that a DS_CALL takes at a low precision, beyond one of arithmetic. */
slong ds_call_cost(ds_expr call);

/* The node's value from its kids' values, which res must not alias. It is not finite unless the
   operation is analytic there; but without `analytic`, a kink or a jump gives all that it spans.
   Nodes that need more than their kids' values are the machine's. */
void ds_operate(acb_t res, ds_expr node, const acb_srcptr *kids, int analytic, slong prec);

#endif
