/* The objects of an expansion, and the memory that holds them. */
#ifndef DS_CORE_ASYMPTOTICS_STORE_H
#define DS_CORE_ASYMPTOTICS_STORE_H

#include "core/expr/make.h"

typedef const struct ds_monomial_struct *ds_monomial;

/* exp(power * base), for a large monomial base; with a NULL base, l^power. */
typedef struct {
    ds_monomial base;
    ds_expr power;
} ds_factor;

/* A product of factors, largest base first. It is positive where s and l are. Equal products are
   the same object. */
struct ds_monomial_struct {
    slong id, len;
    ds_factor *factors;
    ds_expr node;
    struct ds_monomial_struct *next;
};

typedef struct {
    ds_monomial monomial;
    ds_expr coefficient;
} ds_term;

/* A sum of terms, largest first. Only the last coefficient may depend on s. */
typedef struct {
    slong len;
    const ds_term *terms;
} ds_form;

/* At level k > 0 a form keeps 2^(k-1) terms apart from the last; at level 0 it is one term. */
enum { DS_LEVELS = 9, DS_BUCKETS = 509, DS_MAX_POWERS = 256, DS_MAX_WORK = 1000000 };

/* What has been worked out for one node. */
typedef struct {
    const ds_form *forms[DS_LEVELS];
    struct ds_taylor *series;
    int guarded;
    int probed;                 /* a rule for its endless cancellation has been looked for, */
    const struct ds_rule *cure; /* and this is it, or NULL */
    int opened; /* the deepest level to which cancellation has driven this sum, or one within it */
} ds_memo;

typedef struct ds_expansion {
    ds_pool *pool;
    int direction;
    ds_expr small; /* set for a two-sided expansion */
    ds_monomial one, v, l;
    struct ds_monomial_struct *buckets[DS_BUCKETS];
    slong monomials, work, nesting;
    ds_memo **memos;
    slong memo_count;
    struct ds_block *blocks;
    ds_expr wave; /* the argument of a periodic function that was seen to grow, or NULL */
    /* Set if only real values far out matter, so that the rules of deep.h may be chosen. */
    int deep;
    struct ds_exponential *exponentials; /* deep.c's record of them */
    slong taylor_nesting;
    int tried_taylor;
    int no_corners;             /* ds_estimate_corner is at work, and is not to be called again */
    struct ds_expansion *guide; /* an earlier one, whose cures are taken without trial; or NULL */
    ds_expr powers[DS_MAX_POWERS]; /* the irrational powers of monomials, each in one spelling */
    int power_count;
    /* Written by conditions.c alone. */
    int one_sided, holds_log;
    ds_expr *guards;
    slong guard_count;
} ds_expansion;

/* Zeroed memory that lasts as long as e. */
void *ds_expansion_alloc(ds_expansion *e, slong count, size_t size);
ds_memo *ds_expansion_memo(ds_expansion *e, ds_expr x);
void ds_expansion_free(ds_expansion *e);

#endif
