/* What a search for a tree reads from an expression. */
#ifndef DS_SEARCH_REGIONS_TERMS_H
#define DS_SEARCH_REGIONS_TERMS_H

#include "search/regions/prover.h"
#include "search/signs/factors.h"

enum { DS_MAX_LISTED = 24 };

typedef struct {
    ds_expr item[DS_MAX_LISTED];
    int count;
} ds_shortlist;

/* Adds x, unless it is there already or the list is full. */
void ds_shortlist_add(ds_shortlist *list, ds_expr x);

/* The parts of x that vary and pass the test, innermost first. */
ds_shortlist ds_parts_of(ds_expr x, int (*test)(ds_expr));

/* ds_factorise, with the signs that g's box gives the variables. */
int ds_factorise_on(ds_factored *res, ds_prover *p, const ds_goal *g, ds_expr x,
                    ds_opening opening);
ds_expr ds_product_of(ds_pool *pool, const ds_factored *f);

/* x in lowest terms, or x itself if that fails. */
ds_expr ds_tidied(ds_prover *p, const ds_goal *g, ds_expr x);

/* Whether x is written as a linear function of the variable. */
int ds_is_linear(ds_expr x, int variable);

/* If x = slope (v - root), where neither part uses the variable v; else root is NULL. */
typedef struct {
    ds_expr slope, root;
} ds_linear;

ds_linear ds_linear_in(ds_prover *p, const ds_goal *g, ds_expr x, int variable);

/* The same for the numerator of a hypothesis, with its evident branches taken. The slope may then
   use the variable. */
ds_linear ds_edge_in(ds_prover *p, const ds_goal *g, ds_expr x, int variable);

/* x without the absolute values whose argument has an evident sign on g's box. */
ds_expr ds_resolved(ds_prover *p, const ds_goal *g, ds_expr x);

/* x = c[0] + c[1] part + c[2] part^2 as it is written; unless the degree is more than 2. */
typedef struct {
    int degree;
    ds_expr c[3];
} ds_polynomial;

ds_polynomial ds_polynomial_in(ds_prover *p, const ds_goal *g, ds_expr x, ds_expr part);

/* The sums of x's terms of each kind. */
typedef struct {
    ds_expr added, subtracted;
} ds_signed_terms;

ds_signed_terms ds_signed_terms_of(ds_pool *pool, ds_expr x);

/* An interval with short ends that holds x on g's region. Returns 0 if none is found. */
int ds_interval_of(ds_range *res, ds_prover *p, const ds_goal *g, ds_expr x);

int ds_is_rational_in(ds_expr f, int v);

/* The signs that the hypotheses give x outright. */
int ds_given_signs(const ds_goal *g, ds_expr x);

/* Hypothesis i, with what the others say of the same expression. */
ds_hypothesis ds_merged(const ds_goal *g, int i);

/* A variable that f does not use, and if possible no hypothesis either; or -1. */
int ds_free_variable(const ds_goal *g);

/* Whether a certificate could hold x. */
int ds_is_plain_term(ds_expr x);

#endif
