/* The terms of a sum, or the factors of a product. Derived in docs/derivations/sums.md. */
#ifndef DS_CHECK_SUMS_TERMS_H
#define DS_CHECK_SUMS_TERMS_H

#include "check/integral/work.h"

/* A formula that, wherever it is defined for a whole t, is the term at q t + r, or if `down` is set
   at minus that. For a product it is the factor less 1. */
ds_expr ds_summand(ds_pool *pool, ds_expr sum, slong q, slong r, int down);

/* Likewise the sum of those q terms, or the logarithm of the product of those q factors. */
ds_expr ds_grouped(ds_pool *pool, ds_expr sum, slong q, int down);

/* The term or factor at n, from exact constants. DESINC_INVALID if there is none. */
desinc_status ds_exact_term(arb_t res, ds_pool *pool, ds_expr sum, const fmpz_t n, slong prec);

/* The sum or the product for start <= n < stop. */
desinc_status ds_one_by_one(arb_t res, ds_work *w, ds_expr sum, ds_expr start, ds_expr stop,
                            slong prec);

#endif
