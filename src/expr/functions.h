/* The table of functions. A row gives the value on a complex box, and the identities, written in
   the expression language, by which expansions pass through the function. */
#ifndef DS_EXPR_FUNCTIONS_H
#define DS_EXPR_FUNCTIONS_H

#include "expr/node.h"

/* The rows that code names. */
enum { DS_EXP, DS_LOG, DS_LOG1P, DS_POW1P, DS_SIN, DS_COS, DS_ATAN, DS_BESSELK, DS_BESSELI };

struct ds_func {
    const char *name;
    int has_order, internal, entire;
    /* The principal value, not finite unless analytic on all of z. One of the two is set. */
    void (*value)(acb_t res, const acb_t z, slong prec);
    void (*value_with_order)(acb_t res, const acb_t order, const acb_t z, slong prec);
    int cost; /* beyond one step of arithmetic, roughly */
    /* Real and at most 1 in size on the whole real line. */
    int wave;
    /* If set, the function stays unexpanded, and this bounds it for 0 < z <= most. */
    void (*near_zero)(mag_t res, const acb_t order, const mag_t most);

    /* Identities in the argument x and the order nu. */
    const char *definition;             /* for all x; c is a constant and y = x - c */
    const char *positive, *negative;    /* for x > 0 and x < 0, used as x grows */
    const char *singular;               /* used where x tends to a singular point */
    const char *singular_integer_order; /* in its place when nu is an integer */
    /* The derivative at c, where c is 0 for exp, pow1p and every row with a definition; and the kth
     * Taylor coefficient at 0 from p and q, the two before. */
    const char *slope, *recurrence;
};

/* Ends with a row whose name is NULL. */
extern const ds_func ds_funcs[];

void ds_func_value(acb_t res, const ds_func *func, const acb_t order, const acb_t z, slong prec);

#endif
