#include "check/regions/leaf.h"

#include "check/regions/extent.h"
#include "core/base/parallel.h"

enum { QUEUE_LENGTH = 512, GRAIN = 16 };

struct ds_waiting_leaf {
    ds_goal goal;
    const ds_tree_step *step;
    slong number;
    int holds;
};

/* Returns 0 if the side is not bounded. */
static int set_side(ds_bounds *res, const ds_range *side, slong prec) {
    if (!side->end[0] || !side->end[1])
        return 0;
    ds_bounds upper = {0};
    ds_bounds_of_constant(res, side->end[0], prec);
    ds_bounds_of_constant(&upper, side->end[1], prec);
    int bounded = ds_is_bounded(res) && ds_is_bounded(&upper);
    arf_max(&res->upper, &res->lower, &upper.upper);
    ds_bounds_clear(&upper);
    return bounded;
}

/* The ends of f's range that may decide whether it has only these signs. */
static int ends_for(int signs) {
    int rises = signs & DS_POSITIVE, falls = signs & DS_NEGATIVE;
    if (signs == DS_ANY_SIGN)
        return 0;
    return (rises || !falls ? DS_LOWER_END : 0) | (falls || !rises ? DS_UPPER_END : 0);
}

int ds_leaf_holds(ds_box_machine **machine, const ds_goal *g, const ds_tree_step *step) {
    slong prec = step->bits ? step->bits : DS_REGION_PREC;
    ds_bounds box[DS_GOAL_VARIABLES] = {0}, range = {0};
    int holds = prec > 1 && prec <= DS_MAX_LEAF_BITS && !(g->f->variables >> DS_GOAL_VARIABLES) &&
                !ds_gave_up(g->f) && !g->f->typed;
    for (int v = 0; holds && v < DS_GOAL_VARIABLES; v++)
        holds = !ds_uses(g->f, v) || set_side(box + v, g->box + v, prec);
    holds = holds &&
            ds_box_bound(&range, *machine = ds_box_machine_for(*machine, g->f), box,
                         (ds_box_method){step->degree, ends_for(g->signs), step->centre}, prec) &&
            !(ds_signs_of_bounds(&range) & ~g->signs);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        ds_bounds_clear(box + v);
    ds_bounds_clear(&range);
    return holds;
}

static void check_some(slong begin, slong end, void *leaves) {
    ds_box_machine *machine = NULL;
    for (slong i = begin; i < end; i++) {
        struct ds_waiting_leaf *leaf = (struct ds_waiting_leaf *)leaves + i;
        leaf->holds = ds_leaf_holds(&machine, &leaf->goal, leaf->step);
    }
    ds_box_machine_free(machine);
}

void ds_leaf_queue_run(ds_leaf_queue *q) {
    ds_parallel(check_some, q->leaves, q->count, GRAIN);
    for (slong i = 0; i < q->count && !q->failed; i++)
        q->failed = q->leaves[i].holds ? 0 : q->leaves[i].number;
    flint_free(q->leaves);
    *q = (ds_leaf_queue){.failed = q->failed};
}

void ds_leaf_queue_add(ds_leaf_queue *q, const ds_goal *g, const ds_tree_step *step, slong number) {
    if (!q->leaves)
        q->leaves = flint_malloc(QUEUE_LENGTH * sizeof *q->leaves);
    q->leaves[q->count++] = (struct ds_waiting_leaf){*g, step, number, 0};
    if (q->count == QUEUE_LENGTH)
        ds_leaf_queue_run(q);
}
