/* One definition of a binder, as a function of one variable t in which the parameters are boxes. */
#ifndef DS_CHECK_BINDERS_FAMILY_H
#define DS_CHECK_BINDERS_FAMILY_H

#include "check/binders/plan.h"
#include "check/integral/waves.h"
#include "core/eval/machine.h"
#include "core/expr/binder.h"

/* The waves and whole powers that one tail can bound. Each takes two leaves. */
enum { DS_MAX_FACTORS = 4, DS_LEAVES = DS_KIDS + 2 * DS_MAX_FACTORS };

typedef struct {
    ds_pool *pool;
    ds_node node; /* the binder of the first leaves; it is in no pool, and so has no value */
    int arity;
    slong prec; /* that suits the box which was last entered */
    ds_expr leaf[DS_LEAVES];
    acb_struct at[DS_LEAVES];     /* their present values */
    ds_expr end[2], origin, step; /* the bound variable is origin + step u, for u from 0 */
    ds_waves far; /* the integrand at u = t, split if the plan that was last entered says so */
} ds_family;

/* res must not move afterwards. */
void ds_family_init(ds_family *res, ds_pool *pool, ds_expr binder);
void ds_family_clear(ds_family *family);

/* The bound variable at u, and the body at the bound variable s. */
ds_expr ds_family_along(const ds_family *family, ds_expr u);
ds_expr ds_family_at(const ds_family *family, ds_expr s, ulong whole);

/* The term or the integrand at u = t. `whole` is as for ds_replace_all. */
ds_expr ds_family_term(const ds_family *family, ulong whole);

static inline int ds_is_tail(ds_stretch_kind kind) {
    return kind == DS_LOWER_TAIL || kind == DS_UPPER_TAIL;
}

/* The u at which the upper tail of an infinite range starts. */
double ds_tail_start(const ds_family *family, const ds_patch_plan *plan);

/* Where a stretch starts, in its own variable. */
void ds_stretch_start(arb_t res, const ds_family *family, const ds_patch_plan *plan,
                      ds_stretch_kind kind, slong prec);

/* A machine that owns its program. */
void ds_runner_init(ds_machine *res, ds_expr x);
void ds_runner_clear(ds_machine *m);

/* x at t = res, for the parameters' present values. */
int ds_family_value(acb_t res, ds_expr x, ds_check check, slong prec);

#endif
