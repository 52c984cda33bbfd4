/* The expansion of a sum or an integral whose kids move. Derived in docs/derivations/binders.md. */
#ifndef DS_CORE_ASYMPTOTICS_BINDER_H
#define DS_CORE_ASYMPTOTICS_BINDER_H

#include "core/asymptotics/store.h"

/* x as a monomial times a binder of bounded kids, which must be made a guard; or else `as_it_is`,
   which is x on its expanded kids. */
ds_term ds_binder_term(ds_expansion *e, ds_expr x, ds_expr as_it_is);

#endif
