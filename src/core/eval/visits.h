/* What one walk over an expression has worked out for each node. Its size follows the walk, and not
   the pool. */
#ifndef DS_CORE_EVAL_VISITS_H
#define DS_CORE_EVAL_VISITS_H

#include "core/eval/node.h"

/* Starts zeroed. */
typedef struct {
    struct ds_visit *slots;
    slong capacity, count;
} ds_visits;

void ds_visits_clear(ds_visits *v);

/* What was remembered for x, or NULL. */
const void *ds_recall(const ds_visits *v, ds_expr x);

/* For an x that has no entry yet. Returns `result`, which is not NULL. */
const void *ds_remember(ds_visits *v, ds_expr x, const void *result);

/* The same for a number >= 0; -1 if there is none. */
slong ds_recall_number(const ds_visits *v, ds_expr x);
void ds_remember_number(ds_visits *v, ds_expr x, slong number);

/* Returns 1 the first time that it is called for x. */
int ds_is_first_visit(ds_visits *v, ds_expr x);

#endif
