/* The words of the expression language, in all their spellings. */
#ifndef DS_CORE_EXPR_NAMES_H
#define DS_CORE_EXPR_NAMES_H

#include "core/eval/node.h"
#include "core/expr/lex.h"

typedef enum {
    DS_WORD_NONE,
    DS_WORD_CONSTANT, /* n is a ds_named */
    DS_WORD_E,
    DS_WORD_I,
    DS_WORD_FUNCTION,
    DS_WORD_SWITCH, /* n is a ds_shape */
    DS_WORD_SQRT,
    DS_WORD_POW,
    DS_WORD_FLOOR,
    DS_WORD_DIFF,
    DS_WORD_ZERO
} ds_word_kind;

typedef struct {
    const char *name;
    ds_word_kind kind;
    int n;
    int least, most; /* arguments */
    const ds_func *func;
} ds_word;

enum { DS_MAX_ARGUMENTS = 16 };

int ds_spells(ds_token token, const char *name);

/* The word that the token spells. Internal functions are found only if `trusted`. */
ds_word ds_word_of(ds_token token, int trusted);

const char *ds_constant_name(ds_named constant);

/* Sets the message for a name that is no word: a function's if `called`. */
void ds_explain_name(ds_token name, int called, int has_variable);

#endif
