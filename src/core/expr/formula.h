/* The formulas in the library's own tables, which are written in the users' language. */
#ifndef DS_CORE_EXPR_FORMULA_H
#define DS_CORE_EXPR_FORMULA_H

#include "core/expr/make.h"

/* Lists of these end with a NULL name. */
typedef struct {
    const char *name;
    ds_expr value;
} ds_binding;

/* A runnable expression, which may use internal functions and the words of
   docs/derivations/functions.md#formulas; NULL if the text is no formula. */
ds_expr ds_formula(ds_pool *pool, const char *text, const ds_binding *bindings);

/* func(x), with a macro written out, and in closed form if its row knows one. */
ds_expr ds_apply(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x);

#endif
