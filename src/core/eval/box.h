/* The range of an expression on a real box in several variables, by intervals and by Taylor models.
 * Derived in docs/derivations/boxes.md. */
#ifndef DS_CORE_EVAL_BOX_H
#define DS_CORE_EVAL_BOX_H

#include "core/eval/intervals.h"
#include "core/eval/program.h"

enum { DS_MAX_BOX_VARIABLES = 12, DS_MAX_MODEL_DEGREE = 8, DS_MAX_MODEL_TERMS = 130 };

typedef struct ds_box_machine ds_box_machine;

/* For a runnable x whose variables have numbers below DS_MAX_BOX_VARIABLES. */
ds_box_machine *ds_box_machine_new(ds_expr x);
void ds_box_machine_free(ds_box_machine *m);

/* Bounds x on the closed box, whose sides are given by the variables' numbers. Returns 1 only if x
   is defined on all of it. Degree 0 takes intervals alone. A higher one adds a Taylor model, of a
   lower degree if it would have too many terms; 2 suits most boxes, and is sharp near a minimum. */
int ds_box_range(ds_bounds *res, ds_box_machine *m, const ds_bounds *box, int degree, slong prec);

/* For a search, after a call with a degree above 0: roughly how much that variable adds to the
   model's range, by its linear term (order 1), or by all its other terms (order 2). */
double ds_box_influence(const ds_box_machine *m, int variable, int order);

#endif
