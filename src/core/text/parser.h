/* What the files of the parser share. A function that fails returns NULL or 0, and sets the
 * message. */
#ifndef DS_CORE_TEXT_PARSER_H
#define DS_CORE_TEXT_PARSER_H

#include "core/expr/names.h"
#include "core/text/parse.h"

/* A parameter of a definition, or the variable of a binder. */
typedef struct ds_scope {
    ds_token name;
    ds_expr value;
    const struct ds_scope *outer;
} ds_scope;

#define DS_INFINITE_LIMIT "an infinite limit can stand only by itself"

typedef struct {
    ds_pool *pool;
    ds_text *res;
    ds_reading reading;
    const char *origin; /* columns count from here */
    ds_token token, previous;
    desinc_status failure;

    const ds_scope *scope;
    int visible;       /* how many definitions may be used; all if negative */
    int next_variable; /* the first number that is not in use */
    ulong integers;    /* the variables that take only whole values */
    ulong alternating; /* those in the exponent of a negative number */
    int nesting, binders;
    ds_token expanding; /* the call whose definition is being read; errors are placed there */
    int is_library;     /* that definition is the library's, and sees none of the user's names */
    ulong parameters; /* of the function being defined, whose formula is read only to be printed */
    int has_variable;
    ds_expr zero_variable; /* inside zero(...), what a name stands for that has no meaning */
    ds_token zero_letter;  /* the first such name */

    int spellings;   /* of the variable that were used; u counts as t */
    ds_token letter; /* or the letter that took their place */
    int infinite_limits;
} ds_parser;

void ds_advance(ds_parser *p);
/* Passes a token of this kind, or fails with what was `wanted`. */
int ds_expect(ds_parser *p, int kind, const char *wanted);
ds_expr ds_unexpected(ds_parser *p, const char *wanted);

/* Adds the token's column to the message just set. */
ds_expr ds_locate(ds_parser *p, ds_token token);
#define ds_fail_at(p, token, ...) (ds_set_message(__VA_ARGS__), ds_locate(p, token))

static inline int ds_shown(ds_token token) {
    return FLINT_MIN(token.length, 40);
}

/* The comma, semicolon, colon or closing bracket that ends the expression which starts here. */
ds_token ds_end_of_expression(ds_token token);

/* x, or if it has no variable the constant that it means. */
ds_expr ds_meaning(const ds_parser *p, ds_expr x);
/* Whether the constant is not seen to be at most this in size. */
int ds_exceeds(ds_expr x, double limit);
/* Passes x, made by the operation at the token, if it is defined and within the limits. */
ds_expr ds_checked(ds_parser *p, ds_token token, ds_expr x);

ds_expr ds_read_sum(ds_parser *p);
/* A sum, or a chain of comparisons, which is 1 where all of them hold and else 0. */
ds_expr ds_read_condition(ds_parser *p);
ds_expr ds_raised(ds_parser *p, ds_token sign, ds_expr x, ds_expr y);
/* Passes an infinity with its sign, which it returns; 0 if none comes next. */
int ds_read_infinity(ds_parser *p);

/* Whether the name is no constant of the language, and so may be defined; or be a variable. */
int ds_is_plain_name(ds_token name);
int ds_may_name_variable(ds_token name);

/* What the name stands for as a value, or NULL with no message. */
ds_expr ds_value_of_name(const ds_parser *p, ds_token name);
/* A new definition at the end of the text's. */
ds_definition *ds_define(ds_parser *p, ds_token name, ds_expr value);
/* A variable that nothing around uses; it is in use until next_variable is lowered again. */
ds_expr ds_fresh_variable(ds_parser *p, ds_token token);

/* Whether a function goes by this name. */
int ds_is_function_name(const ds_parser *p, ds_token name);
/* The bracket is the present token. */
ds_expr ds_read_call(ds_parser *p, ds_token name);
ds_expr ds_apply_name(ds_parser *p, ds_token name, const ds_expr *args, int count);

/* The name after the first argument, if it stands there alone; else a token of no length. */
ds_token ds_name_after_body(const ds_parser *p);
/* Reads an argument in which the name is a fresh variable. */
ds_expr ds_body_in(ds_expr *variable, ds_parser *p, ds_token name);
/* What follows the bracket of a sum, a product or an integral. */
ds_expr ds_read_binder(ds_parser *p, ds_token word, ds_binder_kind kind);

#endif
