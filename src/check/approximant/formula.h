/* The values that come from a formula and not from a series: a weight, and f at a cut. */
#ifndef DS_CHECK_APPROXIMANT_FORMULA_H
#define DS_CHECK_APPROXIMANT_FORMULA_H

#include "check/approximant/approx.h"
#include "check/approximant/query.h"

/* Multiplies res by the piece's weight on the ball t, with as many bits as t allows. */
void ds_weigh(arb_t res, const ds_piece *p, const arb_t t);

/* The same for a query, which is at that end of the piece unless `end` is -1. */
desinc_status ds_weigh_query(arb_t res, const ds_piece *p, ds_query *q, int end);

/* The cut after piece i, from i = -1. An end of the interval is one only if f may jump there, so
   that its limit is not its value; else this is NULL. */
ds_expr ds_cut_after(const desinc_approx *a, slong i);
const char *ds_cut_text(const desinc_approx *a, slong i);

/* Encloses the approximant's function at the cut after piece i: its value, or if it has none the
   limit that it has from both sides. */
desinc_status ds_value_at_cut(arb_t res, const desinc_approx *a, slong i);

/* Notes the points through which a series is continued although a diff in f has no value there. */
void ds_find_holes(desinc_approx *a);

/* Whether the ball may hold one of them; and a failure unless q is proved to hold none. */
int ds_is_near_hole(const desinc_approx *a, const arb_t t);
desinc_status ds_check_holes(const desinc_approx *a, ds_query *q);

#endif
