/* A DS_REMAINDER step on float boxes, after src/core/eval/remainder.c. */
#ifndef DS_SEARCH_FLOATS_REMAINDER_H
#define DS_SEARCH_FLOATS_REMAINDER_H

#include "core/eval/program.h"
#include "search/floats/box.h"

typedef struct ds_fremainder ds_fremainder;

/* A function on a box. Returns 0 if floats cannot tell. */
typedef int (*ds_ffunction)(ds_fbox *res, const ds_fbox *x, void *context);

/* g runs the step's body, whose series must converge. Release with flint_free. */
ds_fremainder *ds_fremainder_new(const ds_step *step, ds_ffunction g, void *context);

/* Returns 0 if floats cannot tell. */
int ds_fremainder_eval(ds_fbox *res, ds_fremainder *r, const ds_fbox *y);

#endif
