/* Recursion: a tactic seeks proofs of the goals that it leaves.
   A condition on one variable, such as 0 < abs(y) < c, is turned into cuts of its side. */
#include "search/regions/zones.h"

#include "core/expr/rewrite.h"

static int is_first_switch(ds_expr x) {
    return x->op == DS_SELECT && !x->kid[0]->switches;
}

/* The sign of x - end, or 0 if that is 0 or not known. An infinite end is passed by no x. */
static int order_of(ds_pool *pool, ds_expr x, const ds_range *r, int side) {
    if (!r->end[side])
        return side ? -1 : 1;
    const arb_struct *gap = &ds_sub(pool, x, r->end[side])->value;
    return arb_is_positive(gap) - arb_is_negative(gap);
}

/* The zero of x, if x is linear in v and the zero lies inside the side; else NULL. */
static ds_expr root_inside(ds_prover *p, const ds_goal *g, ds_expr x, int v) {
    ds_expr root = ds_linear_in(p, g, x, v).root;
    return root && ds_is_defined(root) && order_of(p->pool, root, g->box + v, 0) > 0 &&
                   order_of(p->pool, root, g->box + v, 1) < 0
               ? root
               : NULL;
}

/* x with a branch for each switch that seems to keep to it. *cut is set if one turns inside. */
static ds_expr without_switches(ds_expr *cut, ds_prover *p, const ds_goal *g, ds_expr x, int v) {
    ds_goal box = ds_on_box(g);
    for (ds_shortlist found; (found = ds_parts_of(x, is_first_switch)).count > 0;) {
        ds_expr choice = found.item[0];
        int signs = ds_seen_signs(p, &box, choice->kid[0]) & ~DS_NIL;
        if ((*cut = root_inside(p, g, choice->kid[0], v)) || !ds_is_strict(signs))
            break;
        x = ds_exchange(p->pool, x, choice, choice->kid[signs == DS_NEGATIVE ? 1 : 2]);
    }
    return x;
}

/* A closed end at which the condition fails by being 0 is cut off by itself. */
static int failing_end(ds_prover *p, const ds_goal *g, ds_hypothesis h, int v) {
    const ds_range *r = g->box + v;
    for (int side = 0; side < 2 && !(h.signs & DS_NIL) && ds_is_linear(h.x, v); side++)
        if (r->end[side] && r->closed[side] &&
            ds_equals_si(ds_exchange(p->pool, h.x, ds_variable(p->pool, v), r->end[side]), 0))
            return side;
    return -1;
}

/* The step has no x if there is nowhere to cut. The cut goes with the part that it is like. */
static ds_tree_step cut_for(ds_prover *p, const ds_goal *g, ds_hypothesis h) {
    int v = ds_first_variable(h.x);
    ds_tree_step step = {.rule = DS_RULE_SPLIT, .variable = v, .side = 1};
    int had_switch = h.x->switches;
    h.x = without_switches(&step.x, p, g, h.x, v);
    if (step.x)
        return step;
    if ((step.side = failing_end(p, g, h, v)) >= 0) {
        step.x = g->box[v].end[step.side];
    } else if (had_switch && (step.x = root_inside(p, g, h.x, v))) {
        int above = ds_seen_signs(p, g, ds_linear_in(p, g, h.x, v).slope);
        step.side = !(h.signs & above) == !(h.signs & DS_NIL);
    }
    return step;
}

ds_proof ds_by_conditions(ds_prover *p, const ds_goal *g, int level) {
    for (const ds_hypothesis *h = g->given; h < g->given + g->count; h++) {
        if (h->strong || ds_dimension(h->x) != 1 || !(h->x->variables & g->f->variables))
            continue;
        ds_tree_step step = cut_for(p, g, *h);
        if (step.x) {
            ds_proof res = ds_try_step(p, g, step, level, 0);
            p->replaced = g;
            return res;
        }
    }
    return NULL;
}
