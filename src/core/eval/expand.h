/* Taylor's formula for one node's function, on an interval. Derived in docs/derivations/boxes.md.
 */
#ifndef DS_CORE_EVAL_EXPAND_H
#define DS_CORE_EVAL_EXPAND_H

#include "core/eval/intervals.h"

/* For a univariate node g: sets d + 2 balls, such that for each y in the bounded interval, g(y) is
   the sum of res[k] (y - c)^k for some numbers in them. Returns 0 if it finds none. */
int ds_expand_on(arb_ptr res, ds_expr g, const arf_t c, const ds_bounds *y, slong d, slong prec);

/* The places of the value, the slopes and the quadratic terms, for kids i <= j. */
enum { DS_JOINT_TERMS = 1 + DS_KIDS + DS_KIDS * DS_KIDS };
static inline int ds_joint_term(int i, int j) {
    return 1 + DS_KIDS + DS_KIDS * i + j;
}

static inline int ds_is_varying_kid(ds_expr g, int i) {
    return g->kid[i] && !g->kid[i]->constant;
}

/* The same with d = 1 for a DS_VARYING, about c[i] in each kid that varies: g is res[0], plus each
   res[1 + i] (y_i - c_i), plus each res[ds_joint_term(i, j)] (y_i - c_i)(y_j - c_j). */
int ds_expand_jointly(arb_ptr res, ds_expr g, const arf_srcptr *c, const ds_bounds *const *y,
                      slong prec);

#endif
