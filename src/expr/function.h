/* What a desinc_function holds. */
#ifndef DS_EXPR_FUNCTION_H
#define DS_EXPR_FUNCTION_H

#include "desinc/function.h"
#include "expr/program.h"

struct desinc_function {
    char *text; /* NULL for a callback */
    ds_callback callback;
    desinc_variable variable;
    char *tail_from[2], *tail_majorant[2];
    ds_pool *pool;
    ds_expr node; /* f(t), with t as the variable */
    ds_program *program;
};

/* f at the expression t. */
ds_expr ds_function_at(ds_pool *pool, const desinc_function *f, ds_expr t);

/* A valid expression in t and u, at the expression t. */
ds_expr ds_text_at(ds_pool *pool, const char *text, ds_expr t);

/* The assumption made by one side's majorant, or NULL. Release with flint_free. */
char *ds_function_tail_assumption(const desinc_function *f, int side);

#endif
