/* What desinc knows of one function: its values on boxes, and identities written in the expression
   language, in the argument x and the order nu. See docs/derivations/functions.md. */
#ifndef DS_CORE_FUNCTIONS_FUNC_H
#define DS_CORE_FUNCTIONS_FUNC_H

#include <flint/fmpq.h>

#include "desinc/compat.h"

enum { DS_MOST_PARAMETERS = 3 };

typedef struct {
    const char *name;
    /* 1 if it is called as name(nu,x). With 2 or 3 it is name(A,B,x) or name(A,B,C,x), and each
       `order` below points to that many parameters. */
    int has_order;
    int internal; /* only identities may call it */
    /* How a user would type an internal row, with $0 for the argument and $1, $2 for the
       parameters. It serves only if those that it leaves out are 0. */
    const char *spelling;
    /* If set, the function is this formula, and the row has no values or identities. */
    const char *macro;
    /* If set, a user's call is refused, in these words, unless this formula is 1. */
    const char *condition, *condition_in_words;

    /* The principal value, not finite unless analytic on all of z; one of the two is set. res does
       not alias z. The time is bounded by the cost and the precision, whatever z and the order. */
    void (*value)(acb_t res, const acb_t z, slong prec);
    void (*value_with_order)(acb_t res, const acb_t order, const acb_t z, slong prec);
    int steps; /* it may jump where x is an integer; every other function is continuous on its
                  domain */
    int cost, cost_per_order; /* beyond one step of arithmetic, roughly; searches plan by these */
    int slowness; /* how many times that cost a wide or complex box was measured to take, if not 5
                   */
    /* A formula for the value at a rational x, or NULL; order is NULL if the function takes none.
       Release with flint_free. */
    char *(*exact)(const fmpq *order, const fmpq *x);
    /* The same for any constants, as one formula. Wherever that is defined, it is the value. */
    const char *closed_form;

    /* If set, the parameters may vary. This encloses the function on complex boxes of them and of
       z, and is not finite unless it is analytic there in all of them. */
    void (*joint_value)(acb_t res, const acb_t order, const acb_t z, slong prec);
    int entire_in_order; /* in the first, for each z that joint_value takes */

    int entire;
    int regular_at_zero; /* although it has an order, `singular` is not meant for c = 0 */
    int right_half; /* it is analytic for Re x > 0; this spares its value where only that matters */
    int slit;       /* the same for all x but 0 and the negative axis */
    int bound;      /* if not 0, it is analytic and at most this in size on the whole real line */
    int period;     /* if not 0, this many times pi */
    enum { DS_ANY_ORDER, DS_EVEN_IN_ORDER, DS_EVEN_IN_INTEGER_ORDER } symmetry;

    /* Equal to the derivative wherever it is defined and the function is analytic. It should be
       defined at all such points. */
    const char *derivative;
    /* A formula in nu, and in p for the one before, for the kth coefficient of the series at 0.
       It serves in place of the derivative there. Release with flint_free. */
    char *(*coefficient)(slong k);

    /* Wherever one of these is defined for a real x that it is meant for, the function is analytic
       and equal to it. c is a constant, the limit of x, and y = x - c. */
    const char *definition;             /* for any x; it is used in place of a Taylor series */
    const char *positive, *negative;    /* for x > 0 and x < 0; they are used as x grows */
    const char *singular;               /* for any x; it is used at a singular point c */
    const char *singular_integer_order; /* in its place when nu is an integer */

    /* For the normal form. Each is defined for every real x at which the function has a value. */
    const char *normal;     /* equal to it; this may hold i, inside exp and log */
    const char *off_zero;   /* the same, for x other than 0 */
    const char *recurrence; /* equal to it, in terms of its value at x + 1 */
    const char *reflection; /* likewise at 1 - x, if it has a value there too; it holds no nu */
    /* The equation is 0 if y is the value; and if there is a branch, for no other real y at which
       that is positive. Both are defined for every real y, and neither holds nu. */
    const char *equation, *branch;

    /* If set, the series at 0 is only asymptotic, and identities pass the function only y > 0.
       Bounds |g(y) - its first n >= 0 terms| / |y|^n for 0 < |y| <= most and |arg y| <= angle;
       infinite unless g is analytic there. */
    void (*rest_bound)(mag_t res, const acb_t order, slong n, const mag_t most, const mag_t angle);
} ds_func;

#endif
