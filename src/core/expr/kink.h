/* An integral whose integrand switches at a point that may move. Derived in
   docs/derivations/binders.md. */
#ifndef DS_CORE_EXPR_KINK_H
#define DS_CORE_EXPR_KINK_H

#include "core/expr/binder.h"

/* The runnable integral b, as integrals of the branches of one switch whose argument is linear in
   the variable; or NULL. */
ds_expr ds_cut_at_kink(ds_pool *pool, ds_bound b, ds_expr variable);

#endif
