/* The command line: its flags, and their translation into the library's options. */
#ifndef CLI_ARGS_H
#define CLI_ARGS_H

#include <stdint.h>

#include "desinc.h"

typedef enum {
    FLAG_AT,
    FLAG_POINTS,
    FLAG_COLUMN,
    FLAG_DIRECT,
    FLAG_LOAD,
    FLAG_FILE,
    FLAG_OUTPUT,
    FLAG_NAME,
    FLAG_CERTIFICATE,
    FLAG_Y,
    FLAG_EQUALS,
    FLAG_ONLY,
    FLAG_PRINCIPAL,
    FLAG_PRIMITIVE,
    FLAG_SPLIT,
    FLAG_RELATIVE,
    FLAG_LET,
    FLAG_DIGITS,
    FLAG_TOL,
    FLAG_ON,
    FLAG_MAP,
    FLAG_D,
    FLAG_ALPHA,
    FLAG_BETA,
    FLAG_K_MINUS,
    FLAG_K_PLUS,
    FLAG_N,
    FLAG_MESH,
    FLAG_PROVE,
    FLAG_PARTS,
    FLAG_JSON,
    FLAG_CSV,
    FLAG_LATEX,
    FLAG_COQ,
    FLAG_THREADS,
    FLAG_MEMORY,
    FLAG_EFFORT,
    FLAG_COUNT
} flag;

typedef uint64_t flag_set;

#define ONE(f) ((flag_set)1 << (f))
#define RANGE(first, last) (ONE((last) + 1) - ONE(first))

#define HYPOTHESIS_FLAGS RANGE(FLAG_MAP, FLAG_K_PLUS)
/* Those that say which approximant is meant. */
#define APPROXIMANT_FLAGS RANGE(FLAG_PRIMITIVE, FLAG_PROVE)
#define WORK_FLAGS (ONE(FLAG_THREADS) | ONE(FLAG_EFFORT))

typedef struct {
    const char *operand;           /* the expression or the file */
    const char *value[FLAG_COUNT]; /* NULL if absent; "" for a switch */
    char **at;                     /* the items of every --at */
    slong at_count;
    const char **only; /* the value of every --only */
    slong only_count;
    char *definitions; /* every --let, as the start of a text; or NULL */
    char *joined_ends; /* the value of --on, if it came as two words */
    int help, takes_equation;
} arguments;

typedef struct {
    const char *name, *operand, *summary;
    const char *details, *example;
    flag_set flags;
    int (*run)(const arguments *args);
} command;

/* Each function that returns an exit status has printed its message. */
int args_parse(arguments *args, const command *cmd, int argc, char **argv);
void args_clear(arguments *args);
void args_help(const command *cmd);
const char *args_flag_name(flag f);

/* Leaves *res alone if the flag is absent. */
int args_integer(slong *res, const arguments *args, flag f, slong least, slong most);

/* The options from every flag but those in `skip`. They are to be freed even on failure. */
int args_options(desinc_options **res, const arguments *args, flag_set skip);

/* text after the definitions. Release with flint_free. */
char *args_text(const arguments *args, const char *text);

/* Writes out the names in the number *text, which must come from flint_malloc. */
void args_number(char **text, const arguments *args);

/* The items of --on, without any brackets around them, which go to `closed`. */
void args_ends(char ***ends, slong *count, int closed[2], const arguments *args);

/* The outcome of a call that parsed the operand after the definitions. */
int args_parsed(const arguments *args, const char *what, desinc_status status);

int args_function(desinc_function **res, const arguments *args);

/* Builds the approximant, or loads it for --load. The command reads the flags in `own` itself. */
int args_approx(desinc_approx **res, const arguments *args, flag_set own);

/* Appends the comma-separated items of text, leaving commas in brackets alone. */
void args_split(char ***items, slong *count, const char *text);

#endif
