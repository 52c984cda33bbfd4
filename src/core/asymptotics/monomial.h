/* Products, quotients and powers of monomials. Their order only decides how terms are grouped. */
#ifndef DS_CORE_ASYMPTOTICS_MONOMIAL_H
#define DS_CORE_ASYMPTOTICS_MONOMIAL_H

#include "core/asymptotics/store.h"

/* May respell the powers in place. */
ds_monomial ds_monomial_new(ds_expansion *e, ds_factor *factors, slong len);
ds_monomial ds_monomial_mul(ds_expansion *e, ds_monomial x, ds_monomial y);
ds_monomial ds_monomial_div(ds_expansion *e, ds_monomial x, ds_monomial y);
/* Positive if x seems to outgrow y, and 0 only if they are the same. */
int ds_monomial_compare(ds_expansion *e, ds_monomial x, ds_monomial y);
ds_expr ds_monomial_node(ds_expansion *e, ds_monomial x);

/* These hold only for a positive monomial, so rules reach them through conditions.h. */
ds_monomial ds_monomial_pow(ds_expansion *e, ds_monomial x, ds_expr exponent);
ds_term ds_factor_log(ds_expansion *e, ds_factor factor);

#endif
