/* The box rule by intervals with exact ends, or by a Taylor model. It makes no node, so it can run
   in many threads. Derived in docs/derivations/boxes.md. */
#ifndef DS_CHECK_REGIONS_LEAF_H
#define DS_CHECK_REGIONS_LEAF_H

#include "check/regions/goal.h"
#include "check/regions/tree.h"
#include "core/eval/box.h"

/* Whether the step is such a leaf. Any other box is decided by extents. */
static inline int ds_is_numeric_leaf(const ds_tree_step *step) {
    return step->rule == DS_RULE_BOX && (step->degree || step->bits);
}

/* Whether it proves the goal. *machine may be NULL, and is left for the caller to free. */
int ds_leaf_holds(ds_box_machine **machine, const ds_goal *g, const ds_tree_step *step);

/* Leaves that wait to be checked side by side. It starts all zero. */
typedef struct {
    struct ds_waiting_leaf *leaves;
    slong count;
    slong failed; /* the number of the first that did not hold, or 0 */
} ds_leaf_queue;

/* The number is positive. A full queue is run. */
void ds_leaf_queue_add(ds_leaf_queue *q, const ds_goal *g, const ds_tree_step *step, slong number);

/* Checks those that wait, and frees them. */
void ds_leaf_queue_run(ds_leaf_queue *q);

#endif
