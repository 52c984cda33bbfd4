/* The Taylor coefficients of one node's function, on real balls. Derived in
   docs/derivations/series.md. */
#ifndef DS_CORE_EVAL_COEFFICIENTS_H
#define DS_CORE_EVAL_COEFFICIENTS_H

#include "core/eval/node.h"

/* Whether the node is g(kid[0]) for a function g of one real variable: a DS_CALL, DS_POW, DS_POWI,
   DS_FLOOR, DS_CALLBACK or DS_BINDER with one kid, that holds nothing complex. The calls below take
   only such a node. */
int ds_is_univariate(ds_expr node);

/* Sets res[k], for k < n, to a ball that holds g^(k)(y)/k! for every y in x. Returns 1 only if all
   are finite and g is analytic on x. res does not overlap x, and n >= 1. */
int ds_node_coefficients(arb_ptr res, ds_expr node, const arb_t x, slong n, slong prec);

/* The same for g(h), where the series h has 1 <= len <= n terms, and x is h[0]. */
int ds_node_series(arb_ptr res, ds_expr node, arb_srcptr h, slong len, slong n, slong prec);

/* Whether Arb has g's series. Any other takes n complex values at twice the precision. */
int ds_has_own_series(ds_expr node);

#endif
