/* The identities by which one node can be expanded. */
#ifndef DS_CORE_ASYMPTOTICS_RULE_H
#define DS_CORE_ASYMPTOTICS_RULE_H

#include "core/asymptotics/drop.h"
#include "core/asymptotics/form.h"

typedef enum {
    DS_BY_ALGEBRA,  /* the operation's own identity: sums, products, powers, exp and log */
    DS_AS_IT_IS,    /* the node itself, on rewritten arguments, as a coefficient */
    DS_BY_SERIES,   /* the function's series about `at`, with its remainder */
    DS_BY_IDENTITY, /* `identity`, with c = `at` */
    DS_BY_SIGN,     /* the identity or the branch for an argument of this `sign` */
    DS_BY_STEP,     /* a floor is the integer `at` */
    DS_BY_TAYLOR,   /* Taylor's theorem in the part that `drop` names, with this many `terms` */
    DS_AS_CONSTANT  /* the node is identically the rational `at` */
} ds_method;

typedef struct ds_rule {
    ds_method method;
    int level; /* at which the kids are taken */
    int sign;
    ds_expr at;
    const char *identity;
    ds_drop drop;
    int terms;
} ds_rule;

/* x's form at this level, with the conditions of all its steps recorded. */
ds_form ds_expansion_form(ds_expansion *e, ds_expr x, int level);

/* x's form by this rule, whose conditions are the caller's to record. */
ds_form ds_rule_form(ds_expansion *e, ds_expr x, ds_rule rule, int level);

#endif
