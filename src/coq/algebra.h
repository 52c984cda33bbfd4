/* Terms as rational functions of their atoms, which is how Coq's `field` sees them. A function that
   hits a limit returns NULL. */
#ifndef DS_COQ_ALGEBRA_H
#define DS_COQ_ALGEBRA_H

#include "coq/term.h"

/* The outermost atoms. */
ds_coq_list *ds_coq_atoms(ds_coq_term x);

/* A rational number times powers of irreducible polynomials with whole coefficients. Terms that are
   equal as rational functions give the same term. */
ds_coq_term ds_coq_factored(ds_coq_term x);

/* A sum of monomials, each over the denominator. */
ds_coq_term ds_coq_expanded(ds_coq_term x);

/* For x with no atom in its denominator; the degree is -1 for any other. */
int ds_coq_degree(ds_coq_term x, ds_coq_term atom);
ds_coq_term ds_coq_coefficient(ds_coq_term x, ds_coq_term atom, int power);

/* The value of the variable at which x, or a factor of it that is linear in the variable, is 0. */
ds_coq_term ds_coq_solve(ds_coq_term x, ds_coq_term variable);

enum { DS_COQ_MAX_FACTORS = 48 };

/* x is the rational `content` times these powers, of bases that are no products. */
typedef struct {
    ds_coq_term content, base[DS_COQ_MAX_FACTORS];
    int power[DS_COQ_MAX_FACTORS], count;
} ds_coq_product;

/* Each reads x as it is written. The first returns 0 if there are too many factors. */
int ds_coq_factors(ds_coq_product *res, ds_coq_term x);
ds_coq_list *ds_coq_summands(ds_coq_term x);

ds_coq_term ds_coq_product_term(const ds_coq_product *p);

/* a + b, where NULL stands for an empty sum. */
ds_coq_term ds_coq_append(ds_coq_term a, ds_coq_term b);

#endif
