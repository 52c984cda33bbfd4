/* Proofs that two terms are equal on a region. */
#ifndef DS_COQ_EQUALITY_H
#define DS_COQ_EQUALITY_H

#include "coq/region.h"

/* `to` is NULL if the proof was not found. */
typedef struct {
    ds_coq_term from, to;
    ds_coq_proof proof;
} ds_coq_equality;

ds_coq_equality ds_coq_equal(ds_coq_term from, ds_coq_term to, ds_coq_proof proof);
ds_coq_equality ds_coq_same(ds_coq_term x);
ds_coq_equality ds_coq_then(ds_coq_equality first, ds_coq_equality second);

/* x, with its kids replaced as these say; b is not read if it has only one. */
ds_coq_equality ds_coq_congruent(ds_coq_term x, ds_coq_equality a, ds_coq_equality b);

/* x, with each occurrence of a part replaced. */
ds_coq_equality ds_coq_replace(ds_coq_term x, ds_coq_equality part);

/* For terms that are equal as rational functions, and whose divisors are products of polynomials
   with whole coefficients. The side conditions of Coq's `field` are then that these are not 0. */
ds_coq_equality ds_coq_by_field(ds_coq_region r, ds_coq_term from, ds_coq_term to);

/* To the normal form: a factored term, whose atoms have normal arguments and no simpler value. */
ds_coq_equality ds_coq_normal(ds_coq_region r, ds_coq_term x);

/* In atoms.c. An atom with normal arguments, as a term in simpler ones; or as itself. */
ds_coq_equality ds_coq_open(ds_coq_region r, ds_coq_term atom);

/* In relations.c. The factored x with one relation between its atoms used; or as itself. */
ds_coq_equality ds_coq_relate(ds_coq_region r, ds_coq_term x);

/* The atom as the same function of `inner`, which `field` shows to be its argument; and then as the
   value, by the proof. It stays as it is if any of these is NULL. */
ds_coq_equality ds_coq_through(ds_coq_region r, ds_coq_term atom, ds_coq_term inner,
                               ds_coq_proof proof, ds_coq_term value);

/* A sine, a cosine or an exponential, by the formula for the sum of this part and the rest. */
ds_coq_equality ds_coq_by_addition(ds_coq_region r, ds_coq_term atom, ds_coq_term part);

/* An exponential as the nth power of another. */
ds_coq_equality ds_coq_as_power(ds_coq_region r, ds_coq_term atom, int n);

#endif
