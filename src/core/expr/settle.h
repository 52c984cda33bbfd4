/* The value of a new constant. */
#ifndef DS_CORE_EXPR_SETTLE_H
#define DS_CORE_EXPR_SETTLE_H

#include "core/eval/node.h"

/* Sets value, and returns 1 if x is proved to be the rational `exact`. Each costly question takes
   one from *questions, and none is asked once they run out. */
int ds_constant_settle(arb_t value, fmpq_t exact, ds_expr x, slong *questions);

#endif
