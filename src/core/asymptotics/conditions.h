/* The conditions under which the rules are identities. They are recorded here and nowhere else: as
   guards, which are finite only where they hold, and as the use of s > 0. */
#ifndef DS_CORE_ASYMPTOTICS_CONDITIONS_H
#define DS_CORE_ASYMPTOTICS_CONDITIONS_H

#include "core/asymptotics/rule.h"

/* All that makes x defined, and its rule valid, given that its kids are defined. */
void ds_record_conditions(ds_expansion *e, ds_expr x, ds_rule rule);

/* For ds_binder_form, which learns its conditions only as it goes. */
void ds_guard(ds_expansion *e, ds_expr x);

/* The operations that take a monomial to be positive. */
ds_monomial ds_positive_power(ds_expansion *e, ds_monomial x, ds_expr exponent);
ds_form ds_positive_log(ds_expansion *e, ds_monomial x);

/* x on rewritten arguments, as one term. */
ds_term ds_as_it_is(ds_expansion *e, ds_expr x);

/* For what is not expanded. Its guard always fails, so that no factor 0 can hide it. */
ds_form ds_give_up_form(ds_expansion *e);

#endif
