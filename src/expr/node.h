/* Expressions as shared, immutable nodes in a pool. Equal expressions are the same node.
   The constructors fold constants, but never drop a subexpression that depends on the variable:
   0*log(t) and t/t keep their singularities. */
#ifndef DS_EXPR_NODE_H
#define DS_EXPR_NODE_H

#include <flint/fmpq.h>

#include "desinc/compat.h"

typedef enum {
    DS_RATIONAL,
    DS_PI,
    DS_VAR,
    DS_ADD,
    DS_SUB,
    DS_MUL,
    DS_DIV,
    DS_NEG,
    DS_POWI,     /* kid[0]^n */
    DS_POW,      /* kid[0]^kid[1]: a positive base and a constant exponent */
    DS_CALL,     /* func(kid[0]), with the constant order kid[1] if it takes one */
    DS_CALLBACK, /* the user's callback at kid[0] */
    DS_ROOT_SUM, /* kid[0] + kid[1], whose squares differ by kid[2] */
    /* The rest arise in expansions, where v = s^n (n = 1 or -1) is large and l = log v. */
    DS_POWLOG,    /* v^kid[0] l^kid[1] */
    DS_LOGOVER,   /* log(l) / l^(1/8) */
    DS_DECAY,     /* exp(kid[1] / kid[0]), with kid[0] > 0 */
    DS_EITHER,    /* kid[0], or on a whole tail the equal kid[1] */
    DS_REMAINDER, /* (func(kid[2] + y) - p(y)) / y^n at y = kid[0]; order kid[1], p in kid[3] */
    DS_LIST       /* the constant kid[0], then the list kid[1]; highest coefficient first */
} ds_op;

enum { DS_KIDS = 4, DS_CONSTANT_PREC = 128 };

typedef struct ds_func ds_func;
typedef struct ds_pool ds_pool;
typedef const struct ds_node *ds_expr;

typedef struct ds_node {
    ds_op op;
    ds_expr kid[DS_KIDS];
    const ds_func *func;
    slong n;
    fmpq rational;
    /* Filled in by the pool. */
    slong id, depth;
    int constant;
    int costly;       /* it calls a special function */
    arb_struct value; /* of a constant: its sign is decided if it can be; not finite if undefined */
} ds_node;

ds_pool *ds_pool_new(void);
void ds_pool_free(ds_pool *pool);
slong ds_pool_size(const ds_pool *pool);

/* The node with these op, kids, func and n; an equal rational if it is provably one. */
ds_expr ds_make(ds_pool *pool, ds_node shape);
ds_expr ds_rational(ds_pool *pool, const fmpq_t q);

ds_expr ds_fraction(ds_pool *pool, slong numerator, ulong denominator);
ds_expr ds_integer(ds_pool *pool, slong n);
ds_expr ds_pi(ds_pool *pool);
ds_expr ds_var(ds_pool *pool);
ds_expr ds_add(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_sub(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_mul(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_div(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_neg(ds_pool *pool, ds_expr x);
ds_expr ds_powi(ds_pool *pool, ds_expr x, slong n);
/* Any exponent; unless it is an integer, the base must be positive. */
ds_expr ds_pow(ds_pool *pool, ds_expr x, ds_expr y);
ds_expr ds_sqrt(ds_pool *pool, ds_expr x);
ds_expr ds_exp(ds_pool *pool, ds_expr x);
ds_expr ds_log(ds_pool *pool, ds_expr x);
/* order is NULL unless func takes one. */
ds_expr ds_call(ds_pool *pool, const ds_func *func, ds_expr order, ds_expr x);

/* x's operation on other kids. */
ds_expr ds_rebuild(ds_pool *pool, ds_expr x, ds_expr first, ds_expr second);

int ds_equals_si(ds_expr x, slong n);
int ds_is_integer(ds_expr x);

#endif
