/* The words of the expression language, in all their spellings. */
#ifndef DS_CORE_EXPR_NAMES_H
#define DS_CORE_EXPR_NAMES_H

#include "core/eval/node.h"
#include "core/expr/lex.h"
#include "core/expr/make.h"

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
    DS_WORD_ZERO,
    DS_WORD_PART,  /* n is DS_RE or DS_IM */
    DS_WORD_SCOPE, /* n is a ds_binder_kind */
    DS_WORD_BINDER /* n is a ds_op */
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

/* Sets the message for a name that is no word: a function's if `called`. `variable` is NULL in a
   number. */
void ds_explain_name(ds_token name, int called, const char *variable);

/* DS_ANY_SHAPE, which is 0, if the token is no relation. */
ds_shape ds_relation_of(ds_token token);

/* The nodes for a number, for one of + - * / or a relation, and for a word that needs no check:
   NULL for a function of the table, diff, zero, a part or a binder. */
ds_expr ds_number_node(ds_pool *pool, ds_token token);
ds_expr ds_operator_node(ds_pool *pool, ds_token sign, ds_expr x, ds_expr y);
ds_expr ds_word_node(ds_pool *pool, ds_word word, const ds_expr *args);

/* Whether the name is a single letter, or the name of a Greek one, that has no other meaning. */
int ds_is_letter_name(ds_token name);

int ds_spells_infinity(ds_token token);

/* The name without a module before it, and in its usual spelling. */
ds_token ds_plain_name(ds_token token);

#endif
