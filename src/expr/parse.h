/* The expression language, described in docs/expressions.md. */
#ifndef DS_EXPR_PARSE_H
#define DS_EXPR_PARSE_H

#include "desinc/status.h"
#include "expr/node.h"

enum {
    DS_MAX_TEXT = 100000,
    DS_MAX_NESTING = 500,
    DS_MAX_DEPTH = 2000,
    DS_MAX_DEGREE = 10000,
    DS_MAX_ORDER = 1000,
    DS_MAX_EXPONENT_BITS = 40 /* of a constant's binary exponent */
};

typedef struct {
    const char *name;
    ds_expr value;
} ds_binding;

/* Parses a user's text. bindings ends with a NULL name, and may be NULL. */
desinc_status ds_parse(ds_expr *res, ds_pool *pool, const char *text, const ds_binding *bindings);

/* Parses a formula from one of the library's own tables, which may use internal functions. */
ds_expr ds_formula(ds_pool *pool, const char *text, const ds_binding *bindings);

#endif
