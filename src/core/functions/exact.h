/* Pieces of the formulas for exact values and coefficients. Release each with flint_free. */
#ifndef DS_CORE_FUNCTIONS_EXACT_H
#define DS_CORE_FUNCTIONS_EXACT_H

#include <flint/fmpq.h>

/* A copy of the formula if x is `point`, else NULL. */
char *ds_exact_at(const fmpq *x, slong point, const char *formula);

/* Values for the field `exact`. */
char *ds_zero_at_zero(const fmpq *order, const fmpq *x);
char *ds_one_at_zero(const fmpq *order, const fmpq *x);
char *ds_zero_at_one(const fmpq *order, const fmpq *x);

/* Whether x is an integer in [least, most]; if so, sets *res to it. */
int ds_is_between(slong *res, const fmpq *x, slong least, slong most);

/* Appends q, in brackets, to *text, which may be NULL. */
void ds_append_rational(char **text, const fmpq *q);

/* The formula with the number k for the name k, which no other name in it may contain. */
char *ds_with_index(const char *formula, slong k);

#endif
