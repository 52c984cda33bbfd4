/* The nodes of an expression. They are shared and immutable; src/core/expr makes them. */
#ifndef DS_CORE_EVAL_NODE_H
#define DS_CORE_EVAL_NODE_H

#include "core/functions/func.h"

typedef enum {
    DS_RATIONAL,
    DS_NAMED, /* the constant n */
    DS_VAR,   /* variable number n; number 0 is t */
    DS_ADD,
    DS_SUB,
    DS_MUL,
    DS_DIV,
    DS_NEG,
    DS_POWI,  /* kid[0]^n */
    DS_POW,   /* kid[0]^kid[1]: a positive base and a constant exponent */
    DS_CALL,  /* func(kid[0]), with the constant order kid[1] if it takes one; several are a list */
    DS_FLOOR, /* floor(kid[0]); if n is 1, kid[0] minus that */
    DS_SELECT,  /* kid[1], kid[2] or kid[3] as kid[0] is negative, positive or 0; n is its shape */
    DS_VARYING, /* func(kid[0]) with its parameters as the other kids, differentiated n (varying.h)
                 */
    DS_ZERO,    /* the one zero of kid[0], in its own variable, between kid[1] and kid[2] */
    DS_BINDER,  /* the function `body` of the kids, a sum, product or integral as n says */
    /* The next ten stand only in a tree as typed, which is never run. */
    DS_DIFF,  /* the nth derivative of kid[0] by t; or by the variable kid[2], where that is kid[1].
                 kid[3] is set if that place holds an integer variable */
    DS_POWER, /* kid[0]^kid[1], with an exponent that varies; n is 1 if that is always whole */
    DS_COMPARE, /* 1 if kid[0] and kid[1] stand in the relation n, and else 0 */
    DS_MODULUS, /* |kid[0]| for a complex kid[0] */
    DS_RE,      /* its real part, likewise */
    DS_IM,      /* its imaginary part, likewise */
    DS_ALIAS,   /* kid[0], which was typed as kid[1]; n is the sign of an infinite limit, or 0 */
    DS_CALLED,  /* the function `name` of the arguments in the list kid[0]; it is only printed */
    DS_LIMIT,   /* of kid[0] as the variable kid[1], called `name`, tends to kid[2] from the side n;
                   without kid[2], to the infinity of sign n. It is only printed. */
    DS_SCOPE,   /* kid[0] summed or the like as the variable kid[1], called `name`, runs from kid[2]
                   to kid[3]; n is a ds_binder_kind, with the flags of the ends that are infinite */
    DS_GAVE_UP, /* whatever a rewrite would have made, had it not hit a limit */
    DS_IMAGINARY, /* i, which counts as no constant, since those are real */
    DS_REAL,      /* kid[0], which holds i, but is real wherever kid[1] is */
    DS_CALLBACK,  /* the user's callback at kid[0]; n is a ds_callback_kind */
    DS_SOME,      /* an unknown function with values in [0, 1] */
    DS_PARAMETER, /* variable number n, which keeps to the box at callback.param while t moves */
    DS_ROOT_SUM,  /* kid[0] + kid[1], whose squares differ by kid[2] */
    /* The rest arise in expansions, where v = s^n (n = 1 or -1) is large and l = log v. */
    DS_POWLOG,    /* v^kid[0] l^kid[1] */
    DS_LOGOVER,   /* log(l) / l^(1/8) */
    DS_DECAY,     /* exp(kid[1] / kid[0]), with kid[0] > 0 */
    DS_EITHER,    /* kid[0], or on a whole tail the equal kid[1] */
    DS_REMAINDER, /* (g(kid[2] + y) - p(y)) / y^n at y = kid[0]; g is kid[1], in its own variable,
                     and the list kid[3] holds the first n terms p of its series there */
    DS_LIST /* kid[0], then the list kid[1]. Its value is a ball about 0 that holds them all. */
} ds_op;

typedef enum { DS_PI, DS_EULER, DS_CATALAN } ds_named;

typedef enum { DS_SUM, DS_PRODUCT, DS_INTEGRAL } ds_binder_kind;

enum { DS_BINDER_KINDS = 3, DS_FROM_INFINITY = 4, DS_TO_INFINITY = 8 };

/* The numbers from this one on are those of DS_PARAMETER. */
enum { DS_FIRST_PARAMETER = 48 };

/* The last two are the parts of a complex one, continued from the real axis. */
typedef enum {
    DS_REAL_CALLBACK,
    DS_COMPLEX_CALLBACK,
    DS_CALLBACK_RE,
    DS_CALLBACK_IM
} ds_callback_kind;

/* What a DS_SELECT is known to be. Its kid[3] is NULL if it is undefined where kid[0] is 0. With
   a shape, the kids other than its arguments are hidden: its constructor derives them. */
typedef enum {
    DS_ANY_SHAPE,
    DS_ABS,
    DS_MIN,
    DS_MAX,
    DS_SIGN,
    DS_LESS,
    DS_AT_MOST,
    DS_GREATER,
    DS_AT_LEAST,
    DS_EQUAL,
    DS_UNEQUAL
} ds_shape;

enum { DS_KIDS = 4, DS_CONSTANT_PREC = 128 };

typedef struct {
    acb_calc_func_t func;
    void *param;
} ds_callback;

typedef const struct ds_node *ds_expr;

typedef struct ds_node {
    ds_op op;
    ds_expr kid[DS_KIDS];
    ds_expr body; /* a DS_SCOPE that binds variable 0, and in which variable i + 1 is kid[i] */
    const ds_func *func;
    ds_callback callback;
    slong n;
    const char *name;
    fmpq rational;
    /* Filled in by the pool. A node is younger than its kids, so its id is larger. */
    const void *pool;
    slong id, depth;
    double size;     /* the nodes that it takes to write it out */
    ulong variables; /* bit n is set if it depends on variable number n */
    int constant;
    int typed;        /* it holds a macro, or a node that stands only in a tree as typed */
    int jumps;        /* it holds a node for which ds_can_jump holds */
    int costly;       /* it calls a special function */
    int switches;     /* it holds a DS_FLOOR or DS_SELECT that depends on the variable */
    int imaginary;    /* it holds i or a complex callback */
    int holds_zero;   /* it is or holds a DS_ZERO */
    int binders;      /* how many DS_BINDER lie within one another in it */
    arb_struct value; /* of a constant, with its sign decided if it can be; else not finite */
} ds_node;

static inline int ds_is_integer(ds_expr x) {
    return x->op == DS_RATIONAL && fmpz_is_one(&x->rational.den);
}

static inline int ds_equals_si(ds_expr x, slong n) {
    return ds_is_integer(x) && fmpz_equal_si(&x->rational.num, n);
}

static inline int ds_is_half(ds_expr x) {
    return x->op == DS_RATIONAL && fmpz_is_one(&x->rational.num) &&
           fmpz_equal_ui(&x->rational.den, 2);
}

static inline int ds_is_t(ds_expr x) {
    return x->op == DS_VAR && x->n == 0;
}

static inline int ds_gave_up(ds_expr x) {
    return x->op == DS_GAVE_UP;
}

/* Whether x is a constant with a finite ball. One without may still have a value. */
static inline int ds_is_defined(ds_expr x) {
    return x->constant && arb_is_finite(&x->value);
}

/* The variables of x that are no DS_PARAMETER. */
static inline ulong ds_moving(ds_expr x) {
    return x->variables & (((ulong)1 << DS_FIRST_PARAMETER) - 1);
}

/* Whether x keeps its value while t moves: it is a constant, or depends only on parameters. */
static inline int ds_is_fixed(ds_expr x) {
    return x->constant || (x->variables && !ds_moving(x));
}

/* A DS_SCOPE's end, or NULL if that is infinite. */
static inline ds_expr ds_scope_end(ds_expr x, int side) {
    return x->n & (side ? DS_TO_INFINITY : DS_FROM_INFINITY) ? NULL : x->kid[2 + side];
}

/* The kinds of operation. Each lists its members, so the order of ds_op means nothing. */

static inline int ds_is_leaf(ds_expr x) {
    return x->op == DS_RATIONAL || x->op == DS_NAMED || x->op == DS_VAR;
}

static inline int ds_is_arithmetic(ds_expr x) {
    return x->op == DS_ADD || x->op == DS_SUB || x->op == DS_MUL || x->op == DS_DIV ||
           x->op == DS_NEG;
}

/* It makes a rational function of its kids. */
static inline int ds_is_rational_op(ds_expr x) {
    return ds_is_arithmetic(x) || x->op == DS_POWI;
}

/* A leaf, arithmetic, a constant power or a call: what a formula with no switch is made of. */
static inline int ds_is_ordinary(ds_expr x) {
    return ds_is_leaf(x) || ds_is_rational_op(x) || x->op == DS_POW || x->op == DS_CALL;
}

static inline int ds_is_typed_only(ds_expr x) {
    return x->op == DS_DIFF || x->op == DS_POWER || x->op == DS_COMPARE || x->op == DS_MODULUS ||
           x->op == DS_RE || x->op == DS_IM || x->op == DS_ALIAS || x->op == DS_CALLED ||
           x->op == DS_LIMIT || x->op == DS_SCOPE;
}

/* It is a function of an expansion's large variable. */
static inline int ds_is_growth(ds_expr x) {
    return x->op == DS_POWLOG || x->op == DS_LOGOVER || x->op == DS_DECAY;
}

static inline int ds_is_switch(ds_expr x) {
    return x->op == DS_SELECT || x->op == DS_FLOOR;
}

static inline int ds_is_extremum(ds_expr x) {
    return x->op == DS_SELECT && (x->n == DS_MIN || x->n == DS_MAX);
}

static inline int ds_is_complex_part(ds_expr x) {
    return x->op == DS_MODULUS || x->op == DS_RE || x->op == DS_IM;
}

/* Whether the node itself can jump at a point where its real arguments are continuous. */
static inline int ds_can_jump(ds_expr x) {
    if (x->op == DS_SELECT)
        return x->n != DS_ABS && !ds_is_extremum(x);
    return x->op == DS_FLOOR || x->op == DS_DIFF || x->op == DS_POWER || x->op == DS_COMPARE ||
           ds_is_complex_part(x) || (x->func && x->func->steps);
}

/* The kids that are values at the same point; the others have a variable of their own. */
static inline int ds_value_kids(ds_expr x) {
    switch (x->op) {
    case DS_ZERO:
        return 0;
    case DS_REMAINDER:
    case DS_ALIAS:
        return 1;
    case DS_DIFF:
        return 2;
    default:
        return DS_KIDS;
    }
}

/* Whether kid i is there, is a value at the same point, and is not hidden. */
static inline int ds_is_argument(ds_expr x, int i) {
    if (x->op == DS_SELECT && x->n != DS_ANY_SHAPE)
        return ds_is_extremum(x) ? i == 1 || i == 2 : i == 0;
    return i < ds_value_kids(x) && x->kid[i];
}

#endif
