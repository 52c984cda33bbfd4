/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Where the sides meet as three or more variables agree, each order of those is a case. In it, the
   gaps between neighbours become the variables. */
#include "search/regions/seek.h"

#include "core/expr/rewrite.h"

enum { MAX_ORDERED = 4 };

/* The first `sorted` variables are known to rise. */
typedef struct {
    int variable[MAX_ORDERED], count, sorted;
} order;

/* Puts the gap to its lower neighbour for variable k, and then for each below it. */
static ds_proof by_gaps(ds_prover *p, const ds_goal *g, const order *o, int k, int level) {
    if (k == 0) {
        ds_goal box = ds_on_box(g);
        return ds_seek(p, &box, level);
    }
    ds_tree_step step = {.rule = DS_RULE_BETWEEN, .variable = o->variable[k]};
    step.range = (ds_range){{ds_variable(p->pool, o->variable[k - 1]), NULL}, {1, 0}, 0};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 2 &&
             (step.below[1] = by_gaps(p, below + 1, o, k - 1, level)) &&
             (step.below[0] = ds_seek(p, below, 0));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* Sorts by insertion: the variable in place k is at most those after it, up to place o.sorted. */
static ds_proof insert(ds_prover *p, const ds_goal *g, order o, int k, int level) {
    if (k == 0)
        k = ++o.sorted;
    if (o.sorted == o.count)
        return by_gaps(p, g, &o, o.count - 1, level);
    int upper = o.variable[k], lower = o.variable[k - 1];
    ds_tree_step step = {.rule = DS_RULE_CASES, .signs = DS_NOT_NEGATIVE};
    step.x = ds_sub(p->pool, ds_variable(p->pool, upper), ds_variable(p->pool, lower));
    order swapped = o;
    swapped.variable[k] = lower;
    swapped.variable[k - 1] = upper;
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 2 &&
             (step.below[0] = insert(p, below, o, 0, level)) &&
             (step.below[1] = insert(p, below + 1, swapped, k - 1, level));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

ds_proof ds_by_ordering(ds_prover *p, const ds_goal *g, int level) {
    order o = {.count = 0};
    ds_goal diagonal = ds_goal_for(g, g->f, DS_NIL);
    if (ds_dimension(g->f) < 3 || ds_dimension(g->f) > MAX_ORDERED || ds_look_at(p, g).active)
        return NULL;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v)) {
            if (g->box[v].end[1])
                return NULL;
            o.variable[o.count++] = v;
            diagonal.f = ds_exchange(p->pool, diagonal.f, ds_variable(p->pool, v),
                                     ds_variable(p->pool, o.variable[0]));
        }
    return ds_look_at(p, &diagonal).signs == DS_NIL ? insert(p, g, o, 0, level - 1) : NULL;
}
