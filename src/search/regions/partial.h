/* Quick values of a sum or product that varies, for a search. */
#ifndef DS_SEARCH_REGIONS_PARTIAL_H
#define DS_SEARCH_REGIONS_PARTIAL_H

#include "core/eval/node.h"

typedef struct ds_partial_sum ds_partial_sum;

/* NULL if x is no such sum. */
ds_partial_sum *ds_partial_sum_new(ds_expr x);
void ds_partial_sum_free(ds_partial_sum *s);

/* res is not finite if the ends are not whole, or far apart. Returns 0 for a slow series. */
int ds_partial_sum_at(acb_t res, ds_partial_sum *s, const acb_srcptr *kids);

#endif
