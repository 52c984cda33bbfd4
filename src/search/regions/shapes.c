/* Recursion: a tactic seeks proofs of the goals that it leaves, and over an expression.
   Signs read from the shape of f as it is written, which algebra would only blur: from those of its
   factors and terms, from the range of an argument, and from the shape of its slope. Described in
   docs/derivations/zones.md. */
#include "search/regions/zones.h"

#include <math.h>

#include "check/question/problem.h"
#include "core/expr/rewrite.h"

enum {
    MAX_SLOPES = 3,
    MAX_DERIVED_SIZE = 1500,
    MAX_SIZE = 20000,
    MAX_DEPTH = DS_MAX_TREE_DEPTH / 3
};

/* Of the steps that are left: what one attempt may spend, and what all that fail may. */
static const double attempt_share = 0.06, lost_share = 0.01;
static const double easy_steps = 0.005 * DS_STEPS_PER_EFFORT;

static ds_proof by_shape(ds_prover *p, const ds_goal *g, int level);

static int keeps_sign(int signs) {
    return signs == DS_NIL || ds_is_strict(signs & ~DS_NIL);
}

/* Whether the signs that the arguments seem to have would give x its own. */
static int follows_from_arguments(ds_prover *p, const ds_goal *g, ds_expr x) {
    if (!ds_is_rational_op(x))
        return 0;
    int first = ds_likely_signs(p, g, x->kid[0]);
    if (!x->kid[1] || !keeps_sign(first))
        return keeps_sign(first);
    int second = ds_likely_signs(p, g, x->kid[1]);
    if (x->op == DS_ADD || x->op == DS_SUB)
        return keeps_sign(
            ds_sum_signs(first, x->op == DS_ADD ? second : ds_opposite_signs(second)));
    return keeps_sign(second);
}

typedef struct {
    ds_prover *p;
    const ds_goal *g;
    ds_goal defined; /* each lemma is sought on this region, so that it is sought once */
    ds_chain chain;
    int level;
} reading;

/* Links lemmas until the signs that x seems to have are evident. */
static int explain(reading *r, ds_expr x) {
    int slack = r->g->signs & DS_NIL, evident = ds_evident_signs(r->p, &r->chain.goal, x);
    if (evident == DS_NIL || ds_is_strict(evident & ~slack))
        return 1;
    if (follows_from_arguments(r->p, r->g, x))
        return explain(r, x->kid[0]) && (!x->kid[1] || explain(r, x->kid[1]));
    ds_goal lemma = ds_goal_for(&r->defined, x, ds_seen_signs(r->p, r->g, x) | slack);
    return ds_add_link(&r->chain, x, lemma.signs, by_shape(r->p, &lemma, r->level));
}

static ds_proof by_arguments(ds_prover *p, const ds_goal *g, int level) {
    reading r = {.p = p, .g = g, .chain = {.goal = *g, .first = g->count}, .level = level};
    if (!follows_from_arguments(p, g, g->f) || !ds_link_domains(&r.chain, p, level))
        return NULL;
    r.defined = r.chain.goal;
    if (!explain(&r, g->f))
        return NULL;
    return ds_after_chain(p, &r.chain,
                          ds_try_leaf(p, &r.chain.goal, (ds_tree_step){.rule = DS_RULE_BOX}));
}

/* A quadrant for the argument of a wave, and a half-line for any other. */
static int range_of_argument(ds_range *res, ds_prover *p, const ds_goal *g, ds_expr call) {
    if (call->func->period)
        return ds_quadrant_of(res, p, g, call->kid[0]);
    int signs = ds_seen_signs(p, g, call->kid[0]);
    *res = (ds_range){.integer = 0};
    res->end[!(signs & DS_POSITIVE)] = ds_integer(p->pool, 0);
    res->closed[!(signs & DS_POSITIVE)] = (g->signs & DS_NIL) != 0;
    return ds_is_strict(signs & ~DS_NIL);
}

static int has_mixed_argument(ds_expr x) {
    return x->op == DS_CALL && ds_dimension(x->kid[0]) > 1;
}

/* Takes an argument for a variable, if another variable goes with it. The outermost is first. */
static ds_proof by_freeing(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist calls = ds_parts_of(g->f, has_mixed_argument);
    ds_tree_step step = {.rule = DS_RULE_RELAX, .variable = ds_unused_variable(g)};
    for (int i = calls.count - 1; i >= 0 && step.variable >= 0; i--) {
        ds_goal freed = ds_on_box(g);
        step.x = calls.item[i]->kid[0];
        freed.f = ds_exchange(p->pool, g->f, step.x, ds_variable(p->pool, step.variable));
        if (ds_dimension(freed.f) > ds_dimension(g->f) ||
            !range_of_argument(&step.range, p, g, calls.item[i]))
            continue;
        freed.box[step.variable] = step.range;
        if (ds_seems_true(p, &freed))
            return ds_step_by(by_shape, p, g, step, level);
    }
    return NULL;
}

static ds_proof by_direction(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    if (p->slopes == MAX_SLOPES || g->f->switches || g->f->size > MAX_DERIVED_SIZE)
        return NULL;
    for (int v = DS_GOAL_VARIABLES - 1; !res && v >= 0; v--) {
        ds_tree_step step = ds_uses(g->f, v) ? ds_from_worst_end(p, g, v) : (ds_tree_step){0};
        if (step.rule != DS_RULE_MONOTONE)
            continue;
        if (!g->box[v].closed[step.side]) {
            step.signs = g->signs | DS_NIL;
            step.slope_signs = g->signs;
        }
        p->slopes++;
        res = ds_follow(by_shape, by_shape, p, g, step, level);
        p->slopes--;
    }
    return res;
}

static ds_proof as_written(ds_prover *p, const ds_goal *g, int level) {
    if (follows_from_arguments(p, g, g->f))
        return by_arguments(p, g, level);
    ds_proof res = by_freeing(p, g, level);
    return res || p->slopes ? res : by_direction(p, g, level);
}

static ds_proof once_cleared(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = ds_dimension(g->f) < 2 ? ds_seek(p, g, level) : as_written(p, g, level);
    return res ? res : by_direction(p, g, level);
}

/* A part that is not easy shows that the shape does not tell, and ends the attempt. */
static ds_proof by_other_means(ds_prover *p, const ds_goal *g, int level) {
    double limit = p->limit;
    p->limit = fmin(limit, ds_steps_spent() + easy_steps);
    ds_proof res = ds_seek(p, g, level);
    p->limit = res ? limit : 0;
    return res;
}

static ds_proof by_shape(ds_prover *p, const ds_goal *g, int level) {
    if (ds_dimension(g->f) < 2 || !ds_is_strict(g->signs & ~DS_NIL))
        return ds_seek(p, g, level);
    ds_record *r = ds_record_of(p, g);
    if (r->proof || r->had_shape || p->depth > MAX_DEPTH || g->f->size > MAX_SIZE ||
        ds_prover_is_spent(p))
        return r->proof;
    r->had_shape = 1;
    p->depth++;
    ds_proof res = ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    if (!res && ds_look_at(p, g).signs == DS_NIL)
        res = ds_seek(p, g, level);
    res = res ? res : as_written(p, g, level);
    res = res ? res : ds_clear_for(once_cleared, p, g, level);
    res = res ? res : by_other_means(p, g, level);
    p->depth--;
    return r->proof = res;
}

/* The terms of a modulus change sign, so its shape tells nothing. */
static int is_promising(const ds_prover *p, ds_expr f) {
    return !p->avoids_zones && p->lost_in_shapes < lost_share * ds_steps_left() &&
           ds_has_nested_call(f) && !ds_has_modulus(f);
}

static ds_proof attempt(ds_prover *p, const ds_goal *g, int level) {
    double start = ds_steps_spent(), limit = p->limit;
    p->limit = fmin(limit, start + attempt_share * ds_steps_left());
    p->in_shape = 1;
    ds_proof res = as_written(p, g, level);
    p->in_shape = 0;
    p->limit = limit;
    p->lost_in_shapes += res ? 0 : ds_steps_spent() - start;
    return res;
}

/* Once an attempt is under way, it takes every goal that the search comes to. */
ds_proof ds_by_shape(ds_prover *p, const ds_goal *g, int level) {
    ds_record *r = ds_record_of(p, g);
    if (r->had_shape || g->f->size > MAX_SIZE || ds_look_at(p, g).active ||
        !(p->in_shape || is_promising(p, g->f)))
        return NULL;
    r->had_shape = 1;
    return (p->in_shape ? as_written : attempt)(p, g, FLINT_MAX(level, 1));
}
