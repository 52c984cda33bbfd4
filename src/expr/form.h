/* The algebra behind expansions, shared by monomial.c, form.c, expansion.c and expansion_call.c.
   Every operation here is an identity. The ordering of monomials only decides how terms are
   grouped, so a wrong order can make a bound useless but not false. */
#ifndef DS_EXPR_FORM_H
#define DS_EXPR_FORM_H

#include "expr/expansion.h"

typedef const struct ds_monomial_struct *ds_monomial;

/* exp(power * base), for a large monomial base; with a NULL base, l^power. */
typedef struct {
    ds_monomial base;
    ds_expr power;
} ds_factor;

/* A product of factors, largest base first. It is positive. Equal products are the same object. */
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
enum { DS_LEVELS = 7, DS_BUCKETS = 509 };

struct ds_expansion {
    ds_pool *pool;
    int direction;
    ds_expr small; /* set for a two-sided expansion */
    int one_sided; /* a step has used v > 0 */
    ds_monomial one, v, l;
    struct ds_monomial_struct *buckets[DS_BUCKETS];
    slong monomials, work, nesting;
    struct ds_memo *memos;
    slong memo_count;
    ds_expr *guards;
    slong guard_count;
    struct ds_block *blocks;
};

/* Memory that lasts as long as e. */
void *ds_expansion_alloc(ds_expansion *e, slong count, size_t size);
void ds_expansion_guard(ds_expansion *e, ds_expr guard);
/* Whether a deeper level may still be tried. */
int ds_expansion_can_deepen(const ds_expansion *e, int level);
ds_form ds_expansion_form(ds_expansion *e, ds_expr x, int level);
ds_form ds_expansion_call(ds_expansion *e, ds_expr x, int level);
ds_form ds_expansion_power(ds_expansion *e, ds_expr x, ds_expr exponent, int level);

/* The apparent sign of a coefficient far along the tail. */
int ds_coefficient_sign(ds_expr x);

ds_monomial ds_monomial_new(ds_expansion *e, const ds_factor *factors, slong len);
ds_monomial ds_monomial_mul(ds_expansion *e, ds_monomial x, ds_monomial y);
ds_monomial ds_monomial_div(ds_expansion *e, ds_monomial x, ds_monomial y);
ds_monomial ds_monomial_pow(ds_expansion *e, ds_monomial x, ds_expr exponent);
/* Positive if x outgrows y, and 0 only if they are the same. */
int ds_monomial_compare(ds_expansion *e, ds_monomial x, ds_monomial y);
ds_expr ds_monomial_node(ds_expansion *e, ds_monomial x);
ds_form ds_monomial_log(ds_expansion *e, ds_monomial x);

slong ds_level_terms(int level);
ds_form ds_form_term(ds_expansion *e, ds_monomial monomial, ds_expr coefficient);
/* Sorts the terms, and gathers those that the level does not keep apart. */
ds_form ds_form_of(ds_expansion *e, const ds_term *terms, slong len, int level);
ds_form ds_form_add(ds_expansion *e, ds_form x, ds_form y, int level);
ds_form ds_form_mul(ds_expansion *e, ds_form x, ds_form y, int level);
ds_form ds_form_scale(ds_expansion *e, ds_form x, ds_monomial monomial, ds_expr coefficient);
ds_expr ds_form_node(ds_expansion *e, ds_form x);
/* The first coefficient, if it is a constant known to differ from 0; else NULL. */
ds_expr ds_form_lead(ds_form x);
/* The sign of (x's size) - 1: 1 if x is large, -1 if it is small or zero. */
int ds_form_size(ds_expansion *e, ds_form x);

#endif
