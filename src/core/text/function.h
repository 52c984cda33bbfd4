/* What a desinc_function holds. */
#ifndef DS_CORE_TEXT_FUNCTION_H
#define DS_CORE_TEXT_FUNCTION_H

#include "core/eval/program.h"
#include "core/text/parse.h"
#include "desinc/function.h"

struct desinc_function {
    char *text;      /* as typed; NULL unless it was parsed */
    ds_text *typed;  /* likewise */
    int is_callback; /* or holds one; then its tails are given, not proved */
    char *tail_from[2], *tail_majorant[2];
    ds_pool *pool;
    ds_expr as_typed; /* f(t); this decides its value at a special point */
    ds_expr node;     /* the same, made runnable */
    ds_program *program;
    struct ds_valuer *valuer; /* of its sums and integrals, if it was made within a call */
};

/* The function x, from any pool, with the tail bounds of `like`. */
desinc_function *ds_function_like(const desinc_function *like, ds_expr x);

#define DS_ONLY_INTEGRANDS "only an integrand may be complex; i is the imaginary unit"

/* Fails if f is NULL or complex. */
desinc_status ds_function_check_real(const desinc_function *f);

/* f at the expression t. */
ds_expr ds_function_at(ds_pool *pool, const desinc_function *f, ds_expr t);

/* A valid function in text, at the expression t. */
ds_expr ds_text_at(ds_pool *pool, const char *text, ds_expr t);

/* A valid function in text, printed in t from its parsed form with the names of values written out;
   and then, if asked, what u and its own functions mean. Release with flint_free. */
char *ds_function_text(const char *text, int with_names);
/* The same with the meanings, for a function that was parsed, and in this variable. */
char *ds_function_formula(const desinc_function *f, const char *variable);

/* A callback on the tail at this side: its majorant times an unknown function with values in
   [-1, 1]. Those with different numbers are different unknowns. */
ds_expr ds_within_majorant(ds_pool *pool, const desinc_function *f, int side, slong number);

/* The assumption made by one side's majorant, or NULL. Release with flint_free. */
char *ds_function_tail_assumption(const desinc_function *f, int side);

#endif
