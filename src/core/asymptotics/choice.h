/* Not trusted: which rule to use, and how deep. Every rule is an identity under its conditions, so
   a poor choice can make a bound useless, but not false. */
#ifndef DS_CORE_ASYMPTOTICS_CHOICE_H
#define DS_CORE_ASYMPTOTICS_CHOICE_H

#include "core/asymptotics/rule.h"

/* How an expression appears to behave. */
typedef enum {
    DS_VANISHES_FAST, /* faster than any power */
    DS_VANISHES,
    DS_CONVERGES, /* to a constant other than 0 */
    DS_WANDERS,   /* it neither grows nor has a limit that could be found */
    DS_GROWS
} ds_trend;

ds_rule ds_choose_rule(ds_expansion *e, ds_expr x, int level);

/* Sets *limit to a constant, which is 0 unless x converges. */
ds_trend ds_expansion_trend(ds_expansion *e, ds_expr *limit, ds_expr x);

#endif
