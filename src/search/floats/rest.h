/* The rest of an asymptotic series, where no domain depends on it. It is a small correction that
   varies slowly, so a bound of its size, or its value on a larger box, is enough to know. */
#ifndef DS_SEARCH_FLOATS_REST_H
#define DS_SEARCH_FLOATS_REST_H

#include "core/eval/node.h"
#include "search/floats/box.h"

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
