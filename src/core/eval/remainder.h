/* R(y) = (g(c + y) - p(y)) / y^n, where p holds the first n terms of g's series about c.
   Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_EVAL_REMAINDER_H
#define DS_CORE_EVAL_REMAINDER_H

#include "core/eval/program.h"

/* One thread's evaluation of one DS_REMAINDER step. */
typedef struct ds_remainder ds_remainder;

ds_remainder *ds_remainder_new(const ds_step *step);
void ds_remainder_free(ds_remainder *r);

/* Not finite unless R is analytic on y, which res must not alias. */
void ds_remainder_eval(acb_t res, ds_remainder *r, const acb_t y, slong prec);

/* The call whose series is only asymptotic, if the node is one or the remainder of one. */
ds_expr ds_asymptotic_call(ds_expr node);

/* A disc that holds such a node's values for 0 < |y| <= most and |arg y| <= angle. */
void ds_asymptotic_disc(acb_t res, ds_expr node, const mag_t most, const mag_t angle);

/* The disc for a box; not finite unless the node is analytic there. */
void ds_asymptotic_box(acb_t res, ds_expr node, const acb_t y);

#endif
