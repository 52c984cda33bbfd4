/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Which kind of zone a goal is, and when the search turns to zones. */
#include "search/regions/zones.h"

#include <math.h>

#include "core/base/meter.h"
#include "core/functions/elementary.h"

enum { MAX_BOXES = 20000, MAX_DEPTH = DS_MAX_TREE_DEPTH / 3 };

/* Of the steps that are left: what one attempt may spend, and what all that fail may. */
static const double attempt_share = 0.2, lost_share = 0.05;

static ds_proof by_kind(ds_prover *p, const ds_goal *g, int level) {
    if (ds_unbounded_variables(g))
        return ds_by_tail(p, g, level);
    if (ds_touches_line(p, g))
        return ds_by_strip(p, g, level);
    ds_goal box = ds_on_box(g), stuck = box;
    for (int i = 0; i < g->count; i++)
        if (g->given[i].strong)
            ds_goal_assume(&box, g->given[i]);
    ds_proof res = ds_cover(&stuck, p, &box, MAX_BOXES);
    return res ? res : ds_by_point(p, g, &stuck, level);
}

ds_proof ds_by_zone(ds_prover *p, const ds_goal *g, int level) {
    if (ds_dimension(g->f) < 2)
        return ds_seek(p, g, level);
    ds_record *r = ds_record_of(p, g);
    if (r->proof || p->depth > MAX_DEPTH || ds_prover_is_spent(p))
        return r->proof;
    p->depth++;
    ds_proof res = ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    res = res ? res : by_kind(p, g, level);
    p->depth--;
    return r->proof = res;
}

static int is_plain_call(ds_expr x) {
    return x->op == DS_CALL && x->func != &ds_elementary[DS_LOG];
}

static int is_nested_call(ds_expr x) {
    return is_plain_call(x) && ds_parts_of(x->kid[0], is_plain_call).count > 0;
}

int ds_has_nested_call(ds_expr x) {
    return ds_parts_of(x, is_nested_call).count > 0;
}

static int is_square(ds_expr x) {
    return x->op == DS_POWI && x->n == 2;
}

static int is_norm(ds_expr x) {
    return x->op == DS_ADD && is_square(x->kid[0]) && is_square(x->kid[1]) &&
           ds_parts_of(x, is_plain_call).count > 0;
}

int ds_has_modulus(ds_expr x) {
    return ds_parts_of(x, is_norm).count > 0;
}

/* Plain boxes serve any other goal as well. */
static int needs_zones(ds_prover *p, const ds_goal *g) {
    ds_goal box = ds_on_box(g);
    return ds_dimension(g->f) > 1 && (!ds_look_at(p, g).active || ds_seems_true(p, &box)) &&
           (ds_unbounded_variables(g) || ds_touches_line(p, g) || ds_has_singular_edge(g));
}

static ds_proof attempt(ds_prover *p, const ds_goal *g, int level) {
    ds_goal box = ds_on_box(g);
    g = ds_look_at(p, g).active ? &box : g;
    ds_proof res = ds_by_log_sum(p, g, level);
    return res ? res : ds_clear_for(ds_by_zone, p, g, level);
}

ds_proof ds_by_zones(ds_prover *p, const ds_goal *g, int level) {
    ds_record *r = ds_record_of(p, g);
    if (r->had_zones || p->avoids_zones || p->in_shape ||
        p->lost_in_zones > lost_share * ds_steps_left() || !needs_zones(p, g))
        return NULL;
    double start = ds_steps_spent(), limit = p->limit, lost = p->lost_in_zones;
    p->limit = fmin(limit, start + attempt_share * ds_steps_left());
    ds_proof res = attempt(p, g, FLINT_MAX(level, 1));
    p->limit = limit;
    /* An attempt that its caller's limit cut short shows nothing. */
    r->had_zones = !res && !ds_prover_is_spent(p);
    p->lost_in_zones = lost + (r->had_zones ? ds_steps_spent() - start : 0);
    return res;
}

ds_proof ds_by_early_zones(ds_prover *p, const ds_goal *g, int level) {
    int is_time = ds_has_nested_call(g->f) || (level > 0 && ds_has_modulus(g->f));
    return is_time ? ds_by_zones(p, g, level) : NULL;
}
