/* Real intervals with exact ends, which keep a sign that a ball would lose. Derived in
 * docs/derivations/boxes.md. */
#ifndef DS_CORE_EVAL_INTERVALS_H
#define DS_CORE_EVAL_INTERVALS_H

#include "core/eval/node.h"

/* All zero, it is [0, 0]. An end that is not a number means that there may be no value. */
typedef struct {
    arf_struct lower, upper;
} ds_bounds;

void ds_bounds_clear(ds_bounds *x);
void ds_bounds_set(ds_bounds *res, const ds_bounds *x);
void ds_bounds_of_ball(ds_bounds *res, const arb_t x, slong prec);
void ds_ball_of_bounds(arb_t res, const ds_bounds *x, slong prec);

static inline int ds_is_bounded(const ds_bounds *x) {
    return arf_is_finite(&x->lower) && arf_is_finite(&x->upper);
}

/* As ds_operate, for a real node with kids. res is bounded only if the operation is defined for all
   values of the kids. A kid that is not there is NULL. */
void ds_operate_on_bounds(ds_bounds *res, ds_expr node, const ds_bounds *const *kids, slong prec);

#endif
