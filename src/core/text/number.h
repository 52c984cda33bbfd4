/* Exact numbers, kept as the text that defines them. */
#ifndef DS_CORE_TEXT_NUMBER_H
#define DS_CORE_TEXT_NUMBER_H

#include "core/expr/make.h"
#include "desinc/number.h"

enum { DS_UNDECIDED_ORDER = 2 };

/* 1 or -1 if text is that infinity, else 0. */
int ds_infinite_sign(const char *text);

/* Whether text is a ball, such as [1.5 +/- 0.01]. */
int ds_is_ball(const char *text);

/* The sign of a - b for constants, or DS_UNDECIDED_ORDER if 32,768 bits cannot tell; with a special
   function or a zero in them, 2,048. */
int ds_constant_compare(ds_pool *pool, ds_expr a, ds_expr b);

/* The sign of a - b for valid exact numbers or infinities, or DS_UNDECIDED_ORDER. */
int ds_number_compare(const char *a, const char *b);

/* A constant from text that is known to be valid. */
ds_expr ds_number(ds_pool *pool, const char *text);

/* A valid exact number or infinity, printed from its parsed form. Release with flint_free. */
char *ds_number_text(const char *text);

/* A nearby double, for searches and messages. */
double ds_number_approx(ds_expr x);
double ds_text_approx(const char *text);

/* x exactly, as an integer, a fraction or m*2^e. Release with flint_free. */
char *ds_dyadic_text(const arf_t x);
char *ds_double_text(double x);

/* 1 if a < b is proved, where a NULL a is -infinity, and a NULL b infinity. */
int ds_is_before(ds_pool *pool, ds_expr a, ds_expr b);

/* The same for end[0] < x < end[1], where x is not NULL. */
int ds_lies_between(ds_pool *pool, const ds_expr end[2], ds_expr x);

#endif
