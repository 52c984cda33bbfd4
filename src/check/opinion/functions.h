/* The named functions, in plain balls. Elementary ones come straight from Arb. Special ones use the
   bare values of src/core/functions, whose time is bounded, and none of its formulas. */
#ifndef DS_CHECK_OPINION_FUNCTIONS_H
#define DS_CHECK_OPINION_FUNCTIONS_H

#include "core/functions/func.h"

#include DESINC_ARB_HEADER(acb_poly.h)

/* What is proved of a formula, at every point of a ball. */
typedef enum {
    DS_UNKNOWN,   /* nothing */
    DS_HAS_VALUE, /* it has a value, which lies in the result */
    DS_NO_VALUE,  /* it has none, though it may have a limit */
    DS_NOT_REAL   /* it has none nearby either */
} ds_outcome;

typedef struct {
    const struct ds_plain_row *row; /* for an elementary function */
    const ds_func *special;         /* for any other; with neither, its values are unknown */
    int has_order;
    double cost;
} ds_plain_function;

/* Returns 0 if no user could call a function by this name. */
int ds_plain_function_named(ds_plain_function *res, const char *name, size_t length);

/* With `principal`, logarithms and roots of negative numbers have values. order may be NULL. */
ds_outcome ds_plain_call(acb_t res, const ds_plain_function *f, const acb_t order, const acb_t z,
                         int principal, slong prec);

/* The first len terms of f(x), for a series x. Returns 0 unless f is seen to be analytic there. */
int ds_plain_call_series(acb_poly_t res, const ds_plain_function *f, const acb_t order,
                         const acb_poly_t x, slong len, slong prec);

/* The steps that one call takes, with len terms. */
double ds_plain_call_cost(const ds_plain_function *f, const acb_t order, slong len, slong prec);

/* How many times as long as at a low precision a step takes. */
double ds_plain_weight(slong prec);

#endif
