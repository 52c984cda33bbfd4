/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Towards infinity, f is divided by its scale. Far enough out, the ratios of smaller scales to
   larger ones are too small to change the sign of what is left. */
#include "search/regions/scales.h"

#include <math.h>

#include "check/question/problem.h"
#include "core/expr/rewrite.h"

enum { STARTS = 14, MAX_CUTS = 8, MAX_BOXES = 200, MAX_HALVED = 3 };

static const double slow_tail_steps = 0.2 * DS_STEPS_PER_EFFORT;

ulong ds_unbounded_variables(const ds_goal *g) {
    ulong res = 0;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        res |= (ulong)(ds_uses(g->f, v) && !(g->box[v].end[0] && g->box[v].end[1])) << v;
    return res;
}

typedef struct {
    ds_prover *p;
    ds_shortlist ratios;
    ulong unbounded, bounded; /* the variables of the mantissa */
    ds_expr stretch;          /* the tail starts at this multiple of each finite end */
    int level, boxes;
} tail;

/* The first variable of the mask from number v on, going round; or -1. */
static int next_in(ulong mask, int v) {
    for (int k = 0; k < DS_GOAL_VARIABLES; k++)
        if (mask >> (v + k) % DS_GOAL_VARIABLES & 1)
            return (v + k) % DS_GOAL_VARIABLES;
    return -1;
}

/* Bisects only the bounded sides, in turn. */
static ds_proof by_extents(tail *t, const ds_goal *g, int v, int cuts) {
    ds_proof res = ds_try_leaf(t->p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    v = next_in(t->bounded, v);
    if (res || v < 0 || cuts == 0 || --t->boxes < 0)
        return res;
    ds_tree_step step = {
        .rule = DS_RULE_SPLIT, .variable = v, .x = ds_middle_of(t->p->pool, g->box + v)};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &t->p->rules, g, &step) == 2;
    for (int i = 0; ok && i < 2; i++)
        ok = (step.below[i] = by_extents(t, below + i, v + 1, cuts - 1)) != NULL;
    flint_free(below);
    return ok ? ds_tree_add(t->p->tree, &step) : NULL;
}

/* From 0 to twice what the ratio may be where the tail starts. */
static int range_of(ds_range *res, const tail *t, const ds_goal *g, ds_expr ratio) {
    ds_pool *pool = t->p->pool;
    ds_goal start = ds_on_box(g);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (t->unbounded >> v & 1) {
            ds_expr end = g->box[v].end[g->box[v].end[0] == NULL];
            start.box[v] = (ds_range){{end, end}, {1, 1}, 0};
        }
    if (!ds_interval_of(res, t->p, &start, ratio) || !res->end[0] || !res->end[1])
        return 0;
    for (int side = 0; side < 2; side++) {
        int is_past_0 = (side ? arb_is_positive : arb_is_negative)(&res->end[side]->value);
        res->end[side] = ds_mul(pool, ds_integer(pool, is_past_0 ? 2 : 0), res->end[side]);
        res->closed[side] = 1;
    }
    return 1;
}

/* A ratio is mostly monotone in the bounded variables, which leaves a line. Its scale is no news.
 */
static ds_proof bound_ratio(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    p->avoids_zones++;
    if (!res && ds_dimension(g->f) > 1)
        res = ds_by_slope(p, g, 1);
    if (!res)
        res = ds_seek(p, g, level);
    p->avoids_zones--;
    return res;
}

/* The longest ratio in f goes first, since it may hold another. NULL if none is left. */
static ds_expr next_ratio(const tail *t, ds_expr f) {
    ds_expr res = NULL, zero = ds_integer(t->p->pool, 0);
    for (const ds_expr *x = t->ratios.item; x < t->ratios.item + t->ratios.count; x++)
        if ((!res || (*x)->size > res->size) && ds_exchange(t->p->pool, f, *x, zero) != f)
            res = *x;
    return res;
}

static ds_proof by_ratios(tail *t, const ds_goal *g) {
    ds_tree_step step = {.rule = DS_RULE_RELAX, .x = next_ratio(t, g->f)};
    if (!step.x)
        return by_extents(t, g, 0, MAX_CUTS);
    step.variable = next_in(~(g->f->variables | t->unbounded | t->bounded), 0);
    if (step.variable < 0 || !ds_is_plain_term(step.x) || !range_of(&step.range, t, g, step.x))
        return NULL;
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &t->p->rules, g, &step), ok = count > 0;
    for (int i = 0; ok && i < count - 1; i++)
        ok = ds_seems_true(t->p, below + i);
    for (int i = count - 1; ok && i >= 0; i--)
        ok = (step.below[i] = i == count - 1 ? by_ratios(t, below + i)
                                             : bound_ratio(t->p, below + i, t->level)) != NULL;
    flint_free(below);
    return ok ? ds_tree_add(t->p->tree, &step) : NULL;
}

/* Moves the start of the tail in each variable of the mask. *is_reached tells a failure of the rest
   from one of the tail. */
static ds_proof from_further(int *is_reached, tail *t, const ds_goal *g, ulong mask) {
    if (!mask) {
        t->boxes = MAX_BOXES;
        ds_proof res = by_ratios(t, g);
        *is_reached = res != NULL;
        return res;
    }
    int v = next_in(mask, 0), far = g->box[v].end[0] != NULL;
    ds_tree_step step = {.rule = DS_RULE_SPLIT, .variable = v, .side = far};
    step.x = ds_mul(t->p->pool, t->stretch, g->box[v].end[!far]);
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &t->p->rules, g, &step) == 2 &&
             (step.below[far] = from_further(is_reached, t, below + far, mask & (mask - 1))) &&
             (step.below[!far] = ds_by_zone(t->p, below + !far, t->level));
    flint_free(below);
    return ok ? ds_tree_add(t->p->tree, &step) : NULL;
}

static int is_wave(ds_expr x) {
    return x->op == DS_CALL && x->func->period && x->func->bound;
}

/* A wave whose argument is unbounded, or NULL. */
static ds_expr restless_wave(ds_prover *p, const ds_goal *g) {
    ds_shortlist waves = ds_parts_of(g->f, is_wave);
    for (int i = 0; i < waves.count; i++)
        if (!ds_is_evidently_bounded(p, g, waves.item[i]->kid[0]))
            return waves.item[i];
    return NULL;
}

/* A relaxed goal mostly fails at a vertex first, where a survey seldom looks. */
static int holds_at_vertices(const ds_goal *g) {
    ds_sampler f;
    ds_sampler_init(&f, g->f);
    arb_ptr point = _arb_vec_init(DS_GOAL_VARIABLES);
    int res = 1;
    for (ulong upper = g->f->variables; res; upper = (upper - 1) & g->f->variables) {
        for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
            ds_expr end = g->box[v].end[upper >> v & 1];
            if (end || (end = g->box[v].end[!(upper >> v & 1)]))
                arb_set(point + v, &end->value);
        }
        res = (ds_signs_of(ds_sampler_at(&f, point)) & (g->signs | DS_NIL)) != 0;
        if (!upper)
            break;
    }
    _arb_vec_clear(point, DS_GOAL_VARIABLES);
    ds_sampler_clear(&f);
    return res;
}

static ds_proof once_cleared(ds_prover *p, const ds_goal *g, int level) {
    return ds_clear_for(ds_seek, p, g, level);
}

/* A variable that stands for a wave is in no call. It goes before the unbounded ones. */
static int next_to_follow(const ds_goal *g) {
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v) && ds_is_rational_in(g->f, v))
            return v;
    return next_in(ds_unbounded_variables(g), 0);
}

static ds_proof by_faces(ds_prover *p, const ds_goal *g, int level) {
    int v = next_to_follow(g);
    if (v < 0 || ds_dimension(g->f) < 2 || g->f->switches)
        return ds_seek(p, g, level);
    ds_tree_step step = ds_from_worst_end(p, g, v);
    if (step.rule == DS_RULE_MONOTONE)
        return ds_follow(by_faces, once_cleared, p, g, step, level);
    step = (ds_tree_step){.rule = DS_RULE_SPLIT, .variable = v};
    step.x = ds_landmark(p->pool, g->box + v, DS_AT_0);
    return step.x ? ds_step_by(by_faces, p, g, step, level) : NULL;
}

static ds_proof by_worst_waves(ds_prover *p, const ds_goal *g, int level) {
    ds_tree_step step = {.rule = DS_RULE_RELAX, .x = restless_wave(p, g)};
    if (step.x) {
        step.variable = ds_unused_variable(g);
        return step.variable >= 0 && ds_interval_of(&step.range, p, g, step.x)
                   ? ds_step_then(by_worst_waves, p, g, step, level)
                   : NULL;
    }
    if (!holds_at_vertices(g) || !ds_seems_true(p, g))
        return NULL;
    double limit = p->limit;
    p->limit = fmin(limit, ds_steps_spent() + slow_tail_steps);
    p->avoids_zones++;
    ds_proof res = by_faces(p, g, level);
    res = res ? res : ds_seek(p, g, level + 1);
    p->avoids_zones--;
    p->limit = limit;
    return res;
}

/* Where a ratio does not shrink for all values of a bounded variable, f may yet be monotone once
   its waves are at their worst. That may serve only on a part of the variable's side. */
static ds_proof by_slow_tail(const tail *t, const ds_goal *g) {
    ds_prover *p = t->p;
    int v = next_in(t->bounded, p->halved);
    if (v < 0 || !restless_wave(p, g))
        return NULL;
    ds_proof res = ds_with_signs(by_worst_waves, p, g, t->level);
    if (res || p->halved == MAX_HALVED)
        return res;
    p->halved++;
    res = ds_cut_off(ds_by_zone, p, g, v, 0, ds_middle_of(p->pool, g->box + v), t->level);
    p->halved--;
    return res;
}

/* The stretches are 1, 3/2, 2, 3, 4, 6 and so on. */
static ds_proof by_mantissa(ds_prover *p, const ds_goal *g, const ds_shortlist *ratios, int level) {
    tail t = {.p = p, .ratios = *ratios, .unbounded = ds_unbounded_variables(g), .level = level};
    t.bounded = g->f->variables & ~t.unbounded;
    if (!t.unbounded || ds_dimension(g->f) < 2)
        return ds_by_zone(p, g, level);
    if (ds_touches_line(p, g))
        return ds_by_strip(p, g, level);
    ds_proof res = NULL;
    int is_reached = 0;
    for (int k = 0; k < STARTS && !is_reached && !ds_prover_is_spent(p); k++) {
        t.stretch = ds_fraction(p->pool, (2L + k % 2) << k / 2, 2);
        res = from_further(&is_reached, &t, g, k ? t.unbounded : 0);
    }
    return is_reached ? res : by_slow_tail(&t, g);
}

static ds_proof by_scale(ds_prover *p, const ds_goal *g, int level) {
    ds_scaled form = ds_scaled_form(p, g);
    ds_multiple m = {form.scale, form.mantissa};
    if (!ds_make_positive(&m, p, g))
        return NULL;
    ds_goal core = ds_goal_for(g, m.core, g->signs);
    return ds_as_multiple(p, g, &m, by_mantissa(p, &core, &form.ratios, level), level);
}

/* A side that reaches from infinity to within 1 of 0 is first cut there. Scales in two variables
   seldom compare, so there the waves are first taken at their worst. */
ds_proof ds_by_tail(ds_prover *p, const ds_goal *g, int level) {
    ulong unbounded = ds_unbounded_variables(g);
    ds_proof res =
        unbounded & (unbounded - 1) && restless_wave(p, g) ? by_worst_waves(p, g, level) : NULL;
    if (res)
        return res;
    for (int i = 0; i < 2 * DS_GOAL_VARIABLES; i++) {
        int v = i / 2, far = i % 2;
        ds_expr start = ds_integer(p->pool, far ? 1 : -1), end = g->box[v].end[!far];
        if (ds_uses(g->f, v) && !g->box[v].end[far] &&
            (!end || (far ? arb_lt : arb_gt)(&end->value, &start->value)))
            return ds_cut_off(ds_by_zone, p, g, v, far, start, level);
    }
    return by_scale(p, g, level);
}
