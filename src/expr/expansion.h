/* Rewrites an expression in s for one end, s -> 0 or s -> infinity, as (growth or decay) times
   (a bounded part), with all cancellation carried out exactly. The result is an identity, not an
   estimate: where every guard is finite on the real axis, the expression is defined and analytic,
   and equals the result. Derived in docs/tails.md. */
#ifndef DS_EXPR_EXPANSION_H
#define DS_EXPR_EXPANSION_H

#include "expr/node.h"

typedef struct ds_expansion ds_expansion;

/* How the result appears to behave. It guides choices and messages, and proves nothing. */
typedef enum {
    DS_VANISHES_FAST, /* faster than any power */
    DS_VANISHES,
    DS_CONVERGES, /* to a constant other than 0 */
    DS_WANDERS,   /* it neither grows nor has a limit that could be found */
    DS_GROWS
} ds_trend;

/* The large variable is v = s^direction, for direction 1 or -1. */
ds_expansion *ds_expansion_new(ds_pool *pool, int direction);

/* For s -> 0 from both sides, to remove a singularity. Results are written with `small` for s. */
ds_expansion *ds_expansion_two_sided(ds_pool *pool, ds_expr small);

void ds_expansion_free(ds_expansion *e);

/* NULL if a two-sided expansion would hold on one side only. */
ds_expr ds_expand(ds_expansion *e, ds_expr x);

/* Sets *limit to a constant, which is 0 unless x converges. */
ds_trend ds_expansion_trend(ds_expansion *e, ds_expr *limit, ds_expr x);

/* The guards of everything expanded so far. */
const ds_expr *ds_expansion_guards(const ds_expansion *e, slong *count);

#endif
