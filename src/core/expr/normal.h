/* The normal form of an expression. Derived in docs/derivations/constants.md. */
#ifndef DS_CORE_EXPR_NORMAL_H
#define DS_CORE_EXPR_NORMAL_H

#include "core/expr/tower.h"

/* Which functions are written in terms of others; the rest are atoms. */
typedef enum {
    DS_OPEN_ROOTS, /* roots, abs, min and max */
    DS_OPEN_REAL,  /* also exp, log, and each function whose formula does not hold i */
    DS_OPEN_ALL,
    DS_OPEN_OUTER /* as DS_OPEN_REAL, but in the argument of a call as DS_OPEN_ROOTS */
} ds_opening;

/* A quotient that equals the real expression x on D, or NULL. D is the part of the tower's box on
   which x, and every other expression that has been put into the tower, is defined. */
ds_ratio ds_normal_form(ds_tower *K, ds_expr x, ds_opening opening);

/* The same for a formula of a row, with these values for its names x and y. It must be defined
   on all of D. */
ds_ratio ds_normal_formula(ds_tower *K, const char *text, ds_ratio x, ds_ratio y,
                           ds_opening opening);

/* The same for g(value), where g has a variable of its own. */
ds_ratio ds_normal_form_at(ds_tower *K, ds_expr g, ds_ratio value, ds_opening opening);

#endif
