/* Taylor's formula for one node's function, on an interval. Derived in docs/derivations/boxes.md.
 */
#ifndef DS_CORE_EVAL_EXPAND_H
#define DS_CORE_EVAL_EXPAND_H

#include "core/eval/intervals.h"

/* For a univariate node g: sets d + 2 balls, such that for each y in the bounded interval, g(y) is
   the sum of res[k] (y - c)^k for some numbers in them. Returns 0 if it finds none. */
int ds_expand_on(arb_ptr res, ds_expr g, const arf_t c, const ds_bounds *y, slong d, slong prec);

#endif
