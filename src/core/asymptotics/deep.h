/* The choice of a rule where no number of terms is enough. It is not trusted, except that
   exp(c)*exp(y) must be an identity. Each returns 1 if it has set a rule. See
   docs/derivations/tails.md. */
#ifndef DS_CORE_ASYMPTOTICS_DEEP_H
#define DS_CORE_ASYMPTOTICS_DEEP_H

#include "core/asymptotics/rule.h"

/* For a sum whose terms go on cancelling, as those of exp(1/x + exp(-x)) - exp(1/x) do. */
int ds_rule_for_endless_sum(ds_rule *res, ds_expansion *e, ds_expr sum);

/* For exp(x), where x or an exponent of its size has endless large terms, as x/log(x + 1) has. */
int ds_rule_for_endless_exp(ds_rule *res, ds_expansion *e, ds_expr x);

#endif
