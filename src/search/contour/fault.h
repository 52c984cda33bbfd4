/* Words for a place on the real axis where f is not seen to be analytic, or for an end where it is
   not seen to settle. They claim only what is proved, and otherwise say what could not be shown. */
#ifndef DS_SEARCH_CONTOUR_FAULT_H
#define DS_SEARCH_CONTOUR_FAULT_H

#include "check/question/problem.h"
#include "check/signs/evaluator.h"

/* Sets the message. f is an expression in t. The place is `exact`, or if that is NULL about
   `near`; f could not be bounded on the ball `bad`, which is at or next to it. */
void ds_explain_fault(ds_evaluators *evaluators, ds_expr f, ds_expr exact, double near,
                      const arb_t bad);

/* Sets the message for a side on which no reach was found. */
ds_obstacle ds_explain_end(ds_model *model, int side);

#endif
