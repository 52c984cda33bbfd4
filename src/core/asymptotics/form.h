/* Sums and products of forms. Every operation is an identity. */
#ifndef DS_CORE_ASYMPTOTICS_FORM_H
#define DS_CORE_ASYMPTOTICS_FORM_H

#include "core/asymptotics/monomial.h"

slong ds_level_terms(int level);
ds_form ds_form_term(ds_expansion *e, ds_monomial monomial, ds_expr coefficient);
/* Sorts the terms, and gathers those that the level does not keep apart. */
ds_form ds_form_of(ds_expansion *e, const ds_term *terms, slong len, int level);
ds_form ds_form_add(ds_expansion *e, ds_form x, ds_form y, int level);
ds_form ds_form_mul(ds_expansion *e, ds_form x, ds_form y, int level);
ds_form ds_form_scale(ds_expansion *e, ds_form x, ds_monomial monomial, ds_expr coefficient);
ds_expr ds_form_node(ds_expansion *e, ds_form x);
/* x as one term. */
ds_term ds_form_whole(ds_expansion *e, ds_form x);
/* The first coefficient, if it is a constant known to differ from 0; else NULL. */
ds_expr ds_form_lead(ds_form x);
/* The sign of (x's apparent size) - 1: 1 if x is large, -1 if it is small or zero. */
int ds_form_size(ds_expansion *e, ds_form x);
/* How many of its terms are large. */
slong ds_form_large_terms(ds_expansion *e, ds_form x);

#endif
