/* The range of an expression on a real box in several variables, by intervals and by Taylor models.
 * Derived in docs/derivations/boxes.md. */
#ifndef DS_CORE_EVAL_BOX_H
#define DS_CORE_EVAL_BOX_H

#include "core/eval/intervals.h"
#include "core/eval/monomials.h"
#include "core/eval/program.h"

enum { DS_MAX_BOX_VARIABLES = DS_MAX_CUBE, DS_LOWER_END = 1, DS_UPPER_END = 2 };

typedef struct ds_box_machine ds_box_machine;

/* For a runnable x whose variables have numbers below DS_MAX_BOX_VARIABLES. */
ds_box_machine *ds_box_machine_new(ds_expr x);
void ds_box_machine_free(ds_box_machine *m);

/* Turns the machine, which may be NULL, to another such expression. */
ds_box_machine *ds_box_machine_for(ds_box_machine *m, ds_expr x);

/* How to bound an expression. Degree 0 takes intervals alone. A higher one adds a Taylor model, of
   a lower degree if it would have too many terms. */
typedef struct {
    int degree;
    int ends;          /* those of the range that are worth a sharp bound, as a set */
    const ds_expr *at; /* NULL, or by variable NULL or a constant: where to expand, if not in the
                          middle. A model is sharpest where it is expanded. */
} ds_box_method;

/* Bounds x on the closed box, whose sides are given by the variables' numbers. Returns 1 only if x
   is defined on all of it. */
int ds_box_bound(ds_bounds *res, ds_box_machine *m, const ds_bounds *box, ds_box_method method,
                 slong prec);

/* The same for both ends, with a model about the middle. */
int ds_box_range(ds_bounds *res, ds_box_machine *m, const ds_bounds *box, int degree, slong prec);

/* Encloses a constant, as the machine does. */
void ds_bounds_of_constant(ds_bounds *res, ds_expr x, slong prec);

/* For a search, after a success with a degree above 0: the model. Its axes are the variables that
   occur, each divided by the greatest distance from the centre. */
arb_srcptr ds_box_model(const ds_monomials **terms, const ds_box_machine *m);

/* For a search, after a call with a degree above 0: roughly how much that variable adds to the
   model's range, by its linear term (order 1), or by all its other terms (order 2). */
double ds_box_influence(const ds_box_machine *m, int variable, int order);

#endif
