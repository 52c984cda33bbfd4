/* A user's text, parsed. */
#ifndef DS_CORE_EXPR_TYPED_H
#define DS_CORE_EXPR_TYPED_H

#include "core/eval/node.h"

enum { DS_MAX_NAMES = 100, DS_MAX_SIDES = 8 };

#define DS_FORMULA_OF_U "(t+sqrt(t^2+4))/2"

/* Lists of these end with a NULL name. */
typedef struct {
    const char *name;
    ds_expr value;
} ds_binding;

/* A user's text as typed: one expression, or a chain of inequalities. Only its constants are
   worked out; ds_runnable writes out the rest. */
typedef struct {
    ds_expr side[DS_MAX_SIDES];
    ds_shape relation[DS_MAX_SIDES - 1];
    int count;
    ds_binding names[DS_MAX_NAMES + 1]; /* its definitions, and u if it is used */
} ds_text;

#endif
