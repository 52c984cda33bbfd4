/* The normal form of an expression, written as expressions again, for a search to propose. Only
   ds_is_identically can confirm one; and it may be defined at other points than the original. */
#ifndef DS_SEARCH_SIGNS_FACTORS_H
#define DS_SEARCH_SIGNS_FACTORS_H

#include "core/expr/normal.h"

typedef struct {
    ds_expr base;
    slong exponent; /* negative for a factor of the denominator */
} ds_power_of;

/* x = num/den in lowest terms, which is also the rational `unit` times the factors' product. */
typedef struct {
    ds_expr num, den, unit;
    ds_power_of *factors; /* irreducible, unless they are long */
    slong count;
} ds_factored;

/* x is runnable, in any number of variables. With DS_OPEN_ROOTS its calls stay as they are. With
   DS_OPEN_REAL, tan becomes sin/cos, sinh a sum of exponentials, log(xy) a sum, and so on.
   Returns 0 if x is too long. res is to be cleared in any case. */
int ds_factorise(ds_factored *res, ds_pool *pool, ds_expr x, ds_opening opening);
/* The same with the masks of ds_vanishes_for. */
int ds_factorise_for(ds_factored *res, ds_pool *pool, ds_expr x, ds_opening opening, ulong positive,
                     ulong never_negative);
void ds_factored_clear(ds_factored *f);

#endif
