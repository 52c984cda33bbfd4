/* The expression language, described in docs/expressions.md. */
#ifndef DS_CORE_TEXT_PARSE_H
#define DS_CORE_TEXT_PARSE_H

#include "core/expr/formula.h"
#include "core/expr/make.h"
#include "core/expr/typed.h"
#include "desinc/status.h"

enum {
    DS_MAX_TEXT = 100000,
    DS_MAX_NESTING = 500,
    DS_MAX_SIZE = 1000000, /* nodes, with every name written out */
    DS_MAX_DEGREE_DIGITS = 12,
    DS_MAX_ORDER = 1000,
    DS_MAX_BOUND = 40,  /* variables and parameters within one another */
    DS_MAX_BINDERS = 4, /* sums, products and integrals within one another */
    DS_MAX_DERIVATIVE = 32,
    DS_MAX_EXPONENT_BITS = 40 /* of a constant's binary exponent */
};

/* The bits of a text's `seen`: the spellings that were used, and what there is to say of them. */
enum {
    DS_SPELT_T = 1,
    DS_SPELT_X = 2,
    DS_SPELT_TAU = 4,
    DS_SPELT_U = 8,
    DS_T_IS_X = 16,
    DS_TAU_IS_T = 32,
    DS_TAU_IS_X = 64,
    DS_U_IS_SPECIAL = 128
};

/* The latter, for a whole text or a whole zero(...), which has a variable of its own. */
int ds_findings_of(int seen);

/* An equation is a function, or A = B for the function A - B. */
typedef enum { DS_AS_NUMBER, DS_AS_FUNCTION, DS_AS_EQUATION, DS_AS_CLAIM } ds_reading;

/* res is to be cleared even on failure. A limit in the text is worked out, so the status may also
   say that it does not exist, or was not found. */
desinc_status ds_parse_text(ds_text *res, ds_pool *pool, const char *text, ds_reading reading);
void ds_text_clear(ds_text *text);

/* A user's constant. */
desinc_status ds_parse(ds_expr *res, ds_pool *pool, const char *text);

/* The sign of x if it is an infinite limit, and else 0. Only a function's whole text can be one. */
static inline int ds_infinite_limit(ds_expr x) {
    return x->op == DS_ALIAS ? (int)x->n : 0;
}

#endif
