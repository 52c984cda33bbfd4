/* The value of a formula at a point, node by node; see docs/second-opinion.md. */
#ifndef DS_CHECK_OPINION_VALUE_H
#define DS_CHECK_OPINION_VALUE_H

#include "check/opinion/formula.h"

typedef struct {
    int fills;     /* a two-sided limit stands in for a missing value */
    int principal; /* logarithms, roots and powers take complex values */
    double steps;  /* left to spend */
    double debt;   /* that work in hand may run up; past it, every result is unknown */

    /* Set by ds_move_to. */
    arb_srcptr point; /* a ball for each variable */
    slong prec, stamp, stamps;
    int may_jump; /* something evaluated at this point was not seen to be continuous */
} ds_plain_evaluator;

/* The point must stay as it is until the next move. It may be NULL, for constants. */
void ds_move_to(ds_plain_evaluator *e, arb_srcptr point, slong prec);

/* Any value is left in x->value. */
ds_outcome ds_evaluate(ds_plain_evaluator *e, ds_term *x);

/* Whether x has a value that is real, which then is acb_realref(&x->value). */
int ds_evaluate_real(ds_plain_evaluator *e, ds_term *x);

/* Returns 0 if the work may not be done. */
int ds_afford(ds_plain_evaluator *e, double steps);

#endif
