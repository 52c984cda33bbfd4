/* The function that a piece's series stands for: f over a weight, less a negligible part.
   Derived in docs/derivations/pieces.md and docs/derivations/relative.md. */
#ifndef DS_CHECK_APPROXIMANT_APPROXIMAND_H
#define DS_CHECK_APPROXIMANT_APPROXIMAND_H

#include "check/maps/probe.h"

/* Valid texts; NULL where there is none. In this order: f's switches are set as they are at the
   number `branch`, it is divided by the weight, and `value` is put for `part`. */
typedef struct {
    char *weight, *part, *value, *branch;
} ds_recipe;

void ds_recipe_set(ds_recipe *res, const ds_recipe *recipe);
void ds_recipe_clear(ds_recipe *recipe);

/* f / w with common factors cancelled. Wherever all three are defined, f is w times it.
 */
ds_expr ds_cancel(ds_pool *pool, ds_expr f, ds_expr w);

/* The first two steps;
 */
ds_expr ds_quotient(ds_pool *pool, const desinc_function *f, const ds_recipe *recipe);

/* 0, or undefined. Wherever it and the quotient are defined between the ends, which are NULL if
   infinite, f is the weight times the quotient. */
ds_expr ds_conditions(ds_pool *pool, const desinc_function *f, const ds_recipe *recipe,
                      const ds_expr end[2]);

/* All three. Release with desinc_function_free. */
desinc_function *ds_approximand_new(const desinc_function *f, const ds_recipe *recipe);

/* What the dropped part changes, on the span, in a frame of its own. */
typedef struct {
    desinc_function *error;
    ds_model model;
    ds_probe probe;
} ds_dropped;

/* The recipe has a part. The span must outlive d. */
void ds_dropped_init(ds_dropped *d, const desinc_function *f, const ds_recipe *recipe,
                     const ds_span *span, ds_purpose purpose);
void ds_dropped_clear(ds_dropped *d);

/* Bounds that change on the whole span, or for DS_INTEGRATE its integral; infinite on failure.
   Refinement stops at `enough`. */
void ds_dropped_bound(mag_t res, const desinc_function *f, const ds_recipe *recipe,
                      const ds_span *span, ds_purpose purpose, const mag_t enough);

#endif
