/* A DS_REMAINDER step on float boxes, after src/core/eval/remainder.c. */
#ifndef DS_SEARCH_FLOATS_REMAINDER_H
#define DS_SEARCH_FLOATS_REMAINDER_H

#include "core/eval/node.h"
#include "core/eval/program.h"
#include "search/floats/box.h"

typedef struct ds_fremainder ds_fremainder;

/* A function on a box. Returns 0 if floats cannot tell. */
typedef int (*ds_ffunction)(ds_fbox *res, const ds_fbox *x, void *context);

/* g runs the step's body. Release with flint_free. */
ds_fremainder *ds_fremainder_new(const ds_step *step, ds_ffunction g, void *context);

/* For a series that converges. Returns 0 if floats cannot tell. */
int ds_fremainder_eval(ds_fbox *res, ds_fremainder *r, const ds_fbox *y);

/* Narrows res by the definition, which also holds for a series that diverges. */
void ds_fremainder_narrow(ds_fbox *res, ds_fremainder *r, const ds_fbox *y);

/* A rest that floats do not know, where no domain depends on it. It is a small correction that
   varies slowly, so a bound of its size, or its value on a larger box, is enough to know. */
enum { DS_REST_MEMORY = 48 };

/* Starts zeroed. */
typedef struct {
    ds_fbox argument[DS_REST_MEMORY], value[DS_REST_MEMORY];
    slong count;
} ds_frest;

/* Returns 0 if the rest must be evaluated. */
int ds_frest_recall(ds_fbox *res, const ds_frest *memory, ds_expr node, const ds_fbox *y,
                    int only_domain);

/* The box on which to evaluate it then. */
ds_fbox ds_frest_widened(const ds_fbox *y);

/* Keeps a value that is tight enough to stand for those on smaller boxes, and returns 1 if so. */
int ds_frest_keep(ds_frest *memory, const ds_fbox *y, const ds_fbox *value);

#endif
