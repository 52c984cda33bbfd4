/* Quotients of polynomials in atoms, which the normal form is made of. Each stands for a function
   on the domain D of the expression under study; there every atom has a value, which may be
   complex, and no denominator is 0. Derived in docs/derivations/constants.md. */
#ifndef DS_CORE_EXPR_TOWER_H
#define DS_CORE_EXPR_TOWER_H

#include <flint/fmpq_mpoly.h>

#include "core/expr/pool.h"

enum { DS_MAX_ATOMS = 64, DS_MAX_ATOM_POWER = 256, DS_TOWER_PREC = 256 };

/* In lowest terms, with a monic denominator, and with no root to a power that its relation lowers.
   The tower owns it. NULL stands for one that hit a limit, and every operation passes that on. */
typedef struct ds_ratio_struct {
    fmpq_mpoly_t num, den;
    struct ds_ratio_struct *earlier;
} * ds_ratio;

/* The logarithm and the root are the principal ones. */
typedef enum { DS_ATOM_NODE, DS_ATOM_CALL, DS_ATOM_EXP, DS_ATOM_LOG, DS_ATOM_ROOT } ds_atom_kind;

/* What is known on all of D. Each implies those before it. */
typedef enum {
    DS_COMPLEX_VALUED,
    DS_REAL_VALUED,
    DS_NEVER_NEGATIVE,
    DS_ALWAYS_POSITIVE
} ds_atom_range;

typedef struct {
    ds_atom_kind kind;
    ds_expr node;        /* what it is, for a node; else NULL, or an equal constant */
    const ds_func *func; /* of a call */
    ds_ratio arg, order; /* they hold only earlier atoms */
    slong index;         /* of a root: the atom to this power is its argument */
    ds_atom_range range;
    int has_ball;
    acb_struct ball;
} ds_atom;

typedef struct {
    fmpq_mpoly_ctx_t ring;
    ds_atom atoms[DS_MAX_ATOMS];
    slong count;
    arb_srcptr box; /* on D, variable n lies in box[n] if n < dimension */
    slong dimension;
    ulong positive, never_negative; /* masks of the variables that are so on D; at first none */
    ds_ratio last;
    double work;
    ds_expr subject;   /* any expression whose pool outlasts the tower */
    ds_pool *formulas; /* holds the formulas of the table's rows */
} ds_tower;

void ds_tower_init(ds_tower *K, ds_expr subject, arb_srcptr box, slong dimension);
void ds_tower_clear(ds_tower *K);

/* Pays for work, and returns 0 if there has been too much. */
int ds_tower_pay(ds_tower *K, double steps, slong bits);

ds_ratio ds_ratio_rational(ds_tower *K, const fmpq_t q);
ds_ratio ds_ratio_fraction(ds_tower *K, slong numerator, ulong denominator);
/* den is NULL for 1, and else must have no zero on D. */
ds_ratio ds_ratio_of(ds_tower *K, const fmpq_mpoly_t num, const fmpq_mpoly_t den);
ds_ratio ds_ratio_add(ds_tower *K, ds_ratio x, ds_ratio y);
ds_ratio ds_ratio_sub(ds_tower *K, ds_ratio x, ds_ratio y);
ds_ratio ds_ratio_mul(ds_tower *K, ds_ratio x, ds_ratio y);
ds_ratio ds_ratio_neg(ds_tower *K, ds_ratio x);
/* The divisor, and the base of a negative power, must have no zero on D. */
ds_ratio ds_ratio_div(ds_tower *K, ds_ratio x, ds_ratio y);
ds_ratio ds_ratio_pow(ds_tower *K, ds_ratio x, slong n);

/* The numerator of x with the opposite sign for each odd power of R^s, where R is atom k and s is
   the largest power of 2 that divides all its exponents. */
ds_ratio ds_ratio_conjugate(ds_tower *K, ds_ratio x, slong k);

int ds_ratio_is_zero(ds_tower *K, ds_ratio x);
/* Each returns 1, and sets q, if x is the rational q, or is written as q times y. */
int ds_ratio_is_rational(fmpq_t q, ds_tower *K, ds_ratio x);
int ds_ratio_is_multiple(fmpq_t q, ds_tower *K, ds_ratio x, ds_ratio y);
/* The atom that x is, or NULL. */
ds_atom *ds_ratio_atom(ds_tower *K, ds_ratio x);
/* Bit k is set if x holds atom k. */
ulong ds_ratio_atoms(ds_tower *K, ds_ratio x);
int ds_ratio_is_real(ds_tower *K, ds_ratio x);

/* Encloses x on D. */
void ds_ratio_ball(acb_t res, ds_tower *K, ds_ratio x);
int ds_ratio_is_never_zero(ds_tower *K, ds_ratio x);
/* 1 or -1 if a ball shows x, which is real on D, to have that sign there; else 0. */
int ds_ratio_sign(ds_tower *K, ds_ratio x);

/* The atom with this kind and these arguments, which is added if it is new; or NULL. */
ds_atom *ds_tower_atom(ds_tower *K, ds_atom shape);
ds_ratio ds_atom_ratio(ds_tower *K, const ds_atom *atom);

/* Makes an exponential or a root stand for its own rth root, and rewrites every quotient of the
   tower to keep its value. A polynomial that is held elsewhere goes stale. */
void ds_atom_refine(ds_tower *K, ds_atom *atom, slong r);

/* The distinct irreducible factors of x's numerator, with positive exponents, and of its
   denominator, with negative ones. Each is primitive with a positive lead, so their product
   is x over the quotient of the contents. A polynomial that is long is left whole. Release with
   flint_free. */
typedef struct {
    ds_ratio base;
    slong exponent;
} ds_ratio_power;
ds_ratio_power *ds_ratio_factors(slong *count, ds_tower *K, ds_ratio x);

#endif
