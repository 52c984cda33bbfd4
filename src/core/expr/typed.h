/* A user's text, parsed. */
#ifndef DS_CORE_EXPR_TYPED_H
#define DS_CORE_EXPR_TYPED_H

#include "core/eval/node.h"
#include "core/expr/lex.h"

enum {
    DS_MAX_NAMES = 100,
    DS_MAX_SIDES = 8,
    DS_MAX_VARIABLES = 6,
    DS_MAX_CONDITIONS = 16,
    DS_MAX_PARAMETERS = 8
};

#define DS_FORMULA_OF_U "(t+sqrt(t^2+4))/2"

/* `name = value`, or `name(parameters) = value`, in which the parameters are the variables from
   number `first` on. */
typedef struct {
    char *name;
    ds_expr value;
    char *parameters[DS_MAX_PARAMETERS];
    int arity, first;
    int seen;      /* as in a ds_text; it counts where the name is used */
    ds_token body; /* for the parser, while it has the text */
} ds_definition;

/* The ends are NULL if infinite, and may use earlier variables. */
typedef struct {
    ds_expr end[2];
    int closed[2];
    int integer;
} ds_range;

typedef struct {
    ds_expr side[2];
    ds_shape relation;
} ds_comparison;

/* One expression or a chain of comparisons, with its definitions and any `for`. It is as typed:
   only its constants are worked out, and ds_runnable writes out the rest. */
typedef struct {
    ds_expr side[DS_MAX_SIDES];
    ds_shape relation[DS_MAX_SIDES - 1];
    int count;
    ds_definition names[DS_MAX_NAMES + 1]; /* up to a NULL name; u is one, if it is used */

    /* By number. Without a `for` there is at most the first, and NULL stands for t. */
    char *variable[DS_MAX_VARIABLES];
    int declared; /* the variables of the `for` */
    ds_range interval[DS_MAX_VARIABLES];
    ds_comparison where[DS_MAX_CONDITIONS];
    int conditions;

    int is_called_f;       /* a statement calls it f, and its primitive P */
    int is_new;            /* it uses words that release 0.2.0 does not know */
    int has_diff;          /* anywhere, even in the term of a sum */
    int seen;              /* for warnings: the spellings of an undeclared variable */
    const char *failed_at; /* after an error, the place in the text; or NULL */
} ds_text;

/* text may be NULL. */
static inline const char *ds_variable_name(const ds_text *text, int number) {
    return text && text->variable[number] ? text->variable[number] : "t";
}

/* Whether the text is about at most one real variable, on an interval. */
static inline int ds_is_on_interval(const ds_text *text) {
    return text->declared <= 1 && text->conditions == 0 && !text->interval->integer;
}

#endif
