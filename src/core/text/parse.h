/* The expression language, described in docs/expressions.md. */
#ifndef DS_CORE_EXPR_PARSE_H
#define DS_CORE_EXPR_PARSE_H

#include "core/expr/make.h"
#include "core/expr/typed.h"
#include "desinc/status.h"

enum {
    DS_MAX_TEXT = 100000,
    DS_MAX_NESTING = 500,
    DS_MAX_SIZE = 1000000, /* nodes, with every name written out */
    DS_MAX_DEGREE_DIGITS = 12,
    DS_MAX_ORDER = 1000,
    DS_MAX_DERIVATIVE = 32,
    DS_MAX_EXPONENT_BITS = 40 /* of a constant's binary exponent */
};

typedef enum { DS_AS_NUMBER, DS_AS_FUNCTION, DS_AS_CLAIM } ds_reading;

/* res is to be cleared even on failure. */
desinc_status ds_parse_text(ds_text *res, ds_pool *pool, const char *text, ds_reading reading);
void ds_text_clear(ds_text *text);

/* A user's constant. */
desinc_status ds_parse(ds_expr *res, ds_pool *pool, const char *text);

/* A formula from one of the library's own tables, which may use internal functions. */
ds_expr ds_formula(ds_pool *pool, const char *text, const ds_binding *bindings);

#endif
