/* One definition of a binder, as a function of one variable t in which the parameters are boxes. */
#ifndef DS_CHECK_BINDERS_FAMILY_H
#define DS_CHECK_BINDERS_FAMILY_H

#include "check/binders/plan.h"
#include "core/eval/machine.h"
#include "core/expr/binder.h"

/* The waves and whole powers that one tail can bound. Each takes two leaves. */
enum { DS_MAX_FACTORS = 4, DS_LEAVES = DS_KIDS + 2 * DS_MAX_FACTORS };

typedef struct {
    ds_pool *pool;
    ds_node node; /* the binder of the first leaves; it is in no pool, and so has no value */
    int arity;
    ds_expr leaf[DS_LEAVES];
    acb_struct at[DS_LEAVES];     /* their present values */
    ds_expr end[2], origin, step; /* the bound variable is origin + step u, for u from 0 */
} ds_family;

/* res must not move afterwards. */
void ds_family_init(ds_family *res, ds_pool *pool, ds_expr binder);
void ds_family_clear(ds_family *family);

/* Gives the parameters the plan's box. Returns a precision that suits it. */
slong ds_family_enter(ds_family *family, const ds_patch_plan *plan);

/* Term number u for a negative parity, and else term number 2u + parity, for a whole u. `whole` is
   as for ds_replace_all. With `summand`, a factor of a product gives way to its logarithm. */
ds_expr ds_family_term(const ds_family *family, ds_expr u, int parity, ulong whole, int summand);

/* What is integrated over a stretch: by t in the middle, and by log t in a tail. */
ds_expr ds_family_integrand(const ds_family *family, const ds_patch_plan *plan,
                            ds_stretch_kind kind, ulong whole);

/* Where a stretch starts, in its own variable. */
void ds_stretch_start(arb_t res, const ds_family *family, const ds_patch_plan *plan,
                      ds_stretch_kind kind, slong prec);

/* A machine that owns its program. */
void ds_runner_init(ds_machine *res, ds_expr x);
void ds_runner_clear(ds_machine *m);

/* x, which depends on the parameters alone, at their present values. */
int ds_family_value(acb_t res, ds_expr x, ds_check check, slong prec);

#endif
