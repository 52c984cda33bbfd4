/* Horner's rule in fixed point, for integer coefficients and |u| <= 1. Each step works with only
   the limbs that the coefficients from there up fill and that can still reach the result. */
#ifndef DS_CORE_SINC_HORNER_H
#define DS_CORE_SINC_HORNER_H

#include "desinc/compat.h"

typedef struct {
    slong terms;
    slong *sizes;     /* the limbs of each coefficient, negated if it is negative */
    mp_limb_t *limbs; /* their absolute values, the constant term first */
    slong total;      /* the length of limbs */
} ds_horner;

/* Needs terms >= 1. */
void ds_horner_init(ds_horner *p, const fmpz *coefficients, slong terms);
void ds_horner_clear(ds_horner *p);

/* The heap that p takes, and the most it can if the sum of |coefficients| is below 2^bits. */
size_t ds_horner_bytes(const ds_horner *p);
size_t ds_horner_most_bytes(slong terms, slong bits);

/* Encloses p(u), with a radius of total + 2 terms. */
void ds_horner_eval(arb_t res, const ds_horner *p, const arf_t u);

#endif
