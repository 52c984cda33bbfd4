/* Real terms exactly as Coq sees them. No constructor simplifies anything, so that a term with a
   value put for a variable is the term that Coq gets. Equal terms are the same node, and a
   constructor that is given NULL returns NULL. */
#ifndef DS_COQ_TERM_H
#define DS_COQ_TERM_H

#include <flint/fmpq.h>

#include "coq/store.h"

typedef enum {
    DS_COQ_NUMBER, /* a whole number that is not negative */
    DS_COQ_PI,
    DS_COQ_VARIABLE, /* number n */
    DS_COQ_ADD,
    DS_COQ_SUB,
    DS_COQ_MUL,
    DS_COQ_DIV,
    DS_COQ_NEG,
    DS_COQ_POW, /* kid[0]^n, for n >= 0 */
    DS_COQ_SQRT,
    DS_COQ_EXP,
    DS_COQ_LN,
    DS_COQ_SIN,
    DS_COQ_COS,
    DS_COQ_ATAN,
    DS_COQ_ABS,
    DS_COQ_ARCSIN, /* asin, written with atan */
    /* The tactic `interval` knows none of the rest, and no normal form holds one for long. */
    DS_COQ_ASIN,
    DS_COQ_ACOS,
    DS_COQ_MIN,
    DS_COQ_MAX,
    DS_COQ_SINC,
    DS_COQ_CBRT,
    DS_COQ_POWER,  /* kid[0]^kid[1], where the base may be 0 */
    DS_COQ_DERIVE, /* of kid[0] by the variable kid[1]; it is only in a statement, and in no goal */
    DS_COQ_OPS
} ds_coq_op;

/* How tightly a formula binds in Coq. */
typedef enum {
    DS_COQ_SUM,
    DS_COQ_PRODUCT,
    DS_COQ_SIGNED,
    DS_COQ_RAISED,
    DS_COQ_CALL,
    DS_COQ_ATOM
} ds_coq_level;

enum { DS_COQ_MAX_EXPONENT = 1100 };

/* The last variable marks the hole in a term with one. */
enum { DS_COQ_VARIABLES = 10, DS_COQ_HOLE = DS_COQ_VARIABLES, DS_COQ_MAX_SIZE = 20000 };

#define DS_COQ_ARCSIN_FORMULA "2*atan(a/(1+sqrt(1-a^2)))"

typedef struct ds_coq_node {
    ds_coq *coq;
    ds_coq_op op;
    struct ds_coq_node *kid[2], *older;
    int n, size, is_rational;
    slong id;
    unsigned variables, ops; /* a bit for each that occurs */
    fmpq_t rational;         /* its value, if it is arithmetic on numbers */
    const char *text[2];     /* as printed: bare, and as an argument */
    slong stamp;             /* of the point at which it has the value */
    arb_t value;
} * ds_coq_term;

/* NULL if the term would be too large. b is NULL if the operation takes one argument. */
ds_coq_term ds_coq_make(ds_coq_op op, ds_coq_term a, ds_coq_term b);
ds_coq_term ds_coq_power(ds_coq_term a, slong n);
ds_coq_term ds_coq_variable(ds_coq *c, int number);
ds_coq_term ds_coq_rational(ds_coq *c, const fmpq_t q);
ds_coq_term ds_coq_fraction(ds_coq *c, slong numerator, ulong denominator);

/* A formula of this folder's own, in a and b, with pi and Coq's names of functions. */
ds_coq_term ds_coq_formula(const char *formula, ds_coq_term a, ds_coq_term b);

/* x with the value for each occurrence of the part. */
ds_coq_term ds_coq_put(ds_coq_term x, ds_coq_term part, ds_coq_term value);

const char *ds_coq_print(ds_coq_term x, int as_argument);

/* The name of the operation as a function, such as Rplus. */
const char *ds_coq_op_name(ds_coq_op op);

enum { DS_COQ_MAX_LISTED = 400 };

typedef struct {
    ds_coq_term item[DS_COQ_MAX_LISTED];
    int count;
} ds_coq_list;

/* Adds x, unless it is there already or the list is full. */
void ds_coq_list_add(ds_coq_list *list, ds_coq_term x);

/* The parts of x whose operation is in the mask, innermost first. */
ds_coq_list *ds_coq_parts(ds_coq_term x, unsigned ops);

#define DS_COQ_BIT(op) (1U << DS_COQ_##op)

static inline ds_coq_term ds_coq_integer(ds_coq *c, slong n) {
    return ds_coq_fraction(c, n, 1);
}

static inline ds_coq_term ds_coq_opposite(ds_coq_term x) {
    return ds_coq_make(DS_COQ_NEG, x, NULL);
}

/* x or -x. */
static inline ds_coq_term ds_coq_signed(ds_coq_term x, int sign) {
    return sign < 0 ? ds_coq_opposite(x) : x;
}

static inline int ds_coq_is_zero(ds_coq_term x) {
    return x && x->op == DS_COQ_NUMBER && fmpq_is_zero(x->rational);
}

static inline int ds_coq_uses(ds_coq_term x, int variable) {
    return (x->variables >> variable & 1) != 0;
}

/* Whether x is a rational function of its kids. Any other term is an atom. */
static inline int ds_coq_is_arithmetic(ds_coq_term x) {
    return x->op == DS_COQ_NUMBER || (x->op >= DS_COQ_ADD && x->op <= DS_COQ_POW);
}

/* The only variable in the mask, or -1. */
static inline int ds_coq_sole(unsigned variables) {
    return variables & (variables - 1) ? -1 : (int)FLINT_BIT_COUNT(variables) - 1;
}

#endif
