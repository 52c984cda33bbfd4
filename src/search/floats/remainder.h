/* A DS_REMAINDER step on float boxes, after src/core/eval/remainder.c. */
#ifndef DS_SEARCH_FLOATS_REMAINDER_H
#define DS_SEARCH_FLOATS_REMAINDER_H

#include "search/floats/machine.h"

typedef struct ds_fremainder ds_fremainder;

/* The step's series must converge. */
ds_fremainder *ds_fremainder_new(const ds_step *step);
void ds_fremainder_free(ds_fremainder *r);

slong ds_fremainder_cost(const ds_fremainder *r);

/* Returns 0 if floats cannot tell. */
int ds_fremainder_eval(ds_fbox *res, ds_fremainder *r, const ds_fbox *y);

#endif
