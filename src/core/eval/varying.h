/* A function whose parameters vary, and its partial derivatives, on boxes. See
   docs/derivations/functions.md#parameters-that-vary. */
#ifndef DS_CORE_EVAL_VARYING_H
#define DS_CORE_EVAL_VARYING_H

#include "core/eval/node.h"

/* A DS_VARYING's n is the sum of these, one for each derivative by its kid i. */
static inline slong ds_partial(int i) {
    return (slong)1 << (7 * i);
}

enum { DS_MOST_PARTIALS = 40 };

/* How often n differentiates by kid i. */
static inline slong ds_partials_by(slong n, int i) {
    return n / ds_partial(i) % ds_partial(1);
}

/* Not finite unless the function is analytic on the boxes, in every kid that is not constant. */
void ds_varying_value(acb_t res, ds_expr node, const acb_srcptr *kids, slong prec);

#endif
