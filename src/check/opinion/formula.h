/* Printed formulas, read back into trees. Nothing is simplified, and no code is shared with the
   parser in src/core/expr. */
#ifndef DS_CHECK_OPINION_FORMULA_H
#define DS_CHECK_OPINION_FORMULA_H

#include <flint/fmpz.h>

#include "check/opinion/functions.h"
#include "check/opinion/further.h"

typedef enum {
    DS_TERM_NUMBER, /* digits * 10^n */
    DS_TERM_CONSTANT,
    DS_TERM_I,
    DS_TERM_UNKNOWN,  /* what was read, but cannot be evaluated here; n is 1 for an infinity */
    DS_TERM_VARIABLE, /* the nth */
    DS_TERM_ADD,
    DS_TERM_SUB,
    DS_TERM_MUL,
    DS_TERM_DIV,
    DS_TERM_POW,
    DS_TERM_CALL,    /* of kid[0], with any order in kid[1] */
    DS_TERM_FURTHER, /* the function `further` of the arguments in the list kid[0] */
    DS_TERM_LIST,    /* kid[0], and then any list kid[1]; its value is that of kid[0] */
    DS_TERM_ABS,
    DS_TERM_MIN,
    DS_TERM_MAX,
    DS_TERM_FLOOR,
    DS_TERM_STEP,  /* step[0], step[1] or step[2], as kid[0] is below, at or above kid[1] */
    DS_TERM_PART,  /* the real part, or if n is 1 the imaginary */
    DS_TERM_DIFF,  /* the nth derivative in the first variable */
    DS_TERM_BOUND, /* the variable of a binder, which sets its value */
    DS_TERM_SUM, /* of kid[0], as `bound` runs from kid[1] to kid[2]; an infinite end is unknown */
    DS_TERM_PRODUCT,
    DS_TERM_INTEGRAL,
    DS_TERM_ZERO /* of kid[0] in the first variable, between kid[1] and kid[2] */
} ds_term_op;

typedef struct ds_term {
    ds_term_op op;
    struct ds_term *kid[3], *bound, *older;
    fmpz digits;
    slong n;
    const int *step;
    void (*constant)(arb_t res, slong prec);
    ds_plain_function function;
    const ds_further *further;
    ulong variables; /* bit n is set if it depends on the nth */
    double cost;     /* of one value, in steps at a low precision */

    /* The evaluator's last result, and the point and the precision that it was for. */
    ds_outcome outcome;
    acb_struct value;
    slong stamp, prec;
} ds_term;

typedef struct {
    ds_term **items;
    slong count;
} ds_terms;

typedef struct {
    const char *start;
    size_t length;
} ds_spelling;

typedef struct {
    ds_spelling name;
    const char *parameters; /* at their bracket; NULL for a value */
    const char *text;
    ds_term *term; /* once it has been read */
    int is_open;   /* it is being read */
} ds_plain_definition;

/* A parameter, or the variable of a binder. */
typedef struct ds_plain_scope {
    ds_spelling name;
    ds_term *term;
    const struct ds_plain_scope *outer;
} ds_plain_scope;

enum { DS_MAX_PLAIN_VARIABLES = 8, DS_FURTHER_COST = 400, DS_PLAIN_CELLS = 16 };

/* A place in a text, and the terms read so far. It starts all zero but for `next`. */
typedef struct {
    const char *next;
    const char *failed_at; /* the first place that could not be read, or NULL */
    ds_spelling variables[DS_MAX_PLAIN_VARIABLES];
    ds_plain_definition *definitions;
    slong variable_count, definition_count;
    const ds_plain_scope *scope;
    slong terms;
    int zeros_open, binders_open, has_i;
    ds_term *newest;
} ds_reader;

void ds_reader_clear(ds_reader *r);

/* Each passes the words if they come next, and else returns 0. Blanks and line ends in the text and
   in the words match each other. ds_read_words also fails the reader. */
int ds_read_if(ds_reader *r, const char *words);
int ds_read_words(ds_reader *r, const char *words);

/* Reads a name, and makes it the next variable. */
void ds_read_variable(ds_reader *r);

/* Passes "a = ..., b = ...", and notes the names for the formulas that are read afterwards. */
void ds_read_definitions(ds_reader *r);

/* A formula. Once the reader has failed, it is a term that must not be evaluated. */
ds_term *ds_read_formula(ds_reader *r);

/* Appends each comparison of a chain such as "a < b <= c", as a step that is 1 where it holds. */
void ds_read_chain(ds_terms *links, ds_reader *r);

void ds_terms_append(ds_terms *terms, ds_term *x);

#endif
