/* The expansion of a sum or an integral whose kids move. Derived in docs/derivations/binders.md. */
#ifndef DS_CORE_ASYMPTOTICS_BINDER_H
#define DS_CORE_ASYMPTOTICS_BINDER_H

#include "core/asymptotics/store.h"

/* The form of the DS_BINDER x at this level, with its conditions recorded. */
ds_form ds_binder_form(ds_expansion *e, ds_expr x, int level);

#endif
