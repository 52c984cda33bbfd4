/* Choosing short numbers. */
#ifndef DS_SEARCH_SIGNS_NUMBERS_H
#define DS_SEARCH_SIGNS_NUMBERS_H

#include "check/answer/words.h"
#include "core/base/box.h"
#include "core/expr/make.h"

/* A short number inside, a little off the middle, which simple numbers are likely to be at; a
   geometric mean if the ends differ much in size. Each attempt gives another. */
void ds_split_point(arf_t res, const arf_t left, const arf_t right, int attempt);

/* x rounded to this many significant decimal digits; NULL if it is beyond the language. */
ds_expr ds_decimal(ds_pool *pool, const arb_t x, slong digits);

/* The finite x, exactly. */
void ds_fraction_of_double(fmpq_t res, double x);

/* A few digits of x, for a message. Release with flint_free. */
char *ds_rough_text(const arb_t x);

#endif
