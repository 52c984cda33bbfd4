/* Rewrites an expression in s for one end, s -> 0 or s -> infinity, as (growth or decay) times
   (a bounded part), with all cancellation carried out exactly. The result is an identity, not an
   estimate: where every guard is finite on the real axis, the expression is defined and equals the
   result, and where they are analytic, so is it. Derived in docs/derivations/tails.md. */
#ifndef DS_CORE_ASYMPTOTICS_EXPANSION_H
#define DS_CORE_ASYMPTOTICS_EXPANSION_H

#include "core/asymptotics/choice.h"
#include "core/eval/program.h"

/* The large variable is v = s^direction, for direction 1 or -1. Release with ds_expansion_free. */
ds_expansion *ds_expansion_new(ds_pool *pool, int direction);

/* For s -> 0 from both sides, to remove a singularity. Results are written with `small` for s. */
ds_expansion *ds_expansion_two_sided(ds_pool *pool, ds_expr small);

/* NULL if a two-sided expansion would hold on one side only. */
ds_expr ds_expand(ds_expansion *e, ds_expr x);

/* x divided by its leading monomial, which is positive: a bounded part with x's sign. */
ds_expr ds_expand_bounded(ds_expansion *e, ds_expr x);

/* A program for the value, with the guards of everything expanded so far. */
ds_program *ds_expansion_program(const ds_expansion *e, ds_expr value, ds_use use);

#endif
