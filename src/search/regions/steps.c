/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Steps whose goals go to a chosen tactic, and not to the whole search. */
#include "search/regions/zones.h"

#include <string.h>

#include "check/regions/extent.h"
#include "core/expr/derivative.h"
#include "core/expr/formula.h"
#include "search/regions/forms.h"

int ds_evident_signs(ds_prover *p, const ds_goal *g, ds_expr x) {
    ds_extents e;
    ds_extents_init(&e, p->pool, g);
    int res = ds_extent_of(&e, x)->signs;
    ds_extents_clear(&e);
    return res;
}

int ds_likely_signs(ds_prover *p, const ds_goal *g, ds_expr x) {
    int signs = ds_evident_signs(p, g, x);
    return ds_is_strict(signs) ? signs : ds_seen_signs(p, g, x);
}

int ds_unused_variable(const ds_goal *g) {
    ulong taken = g->f->variables;
    for (int i = 0; i < g->count; i++)
        taken |= g->given[i].x->variables;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (!(taken >> v & 1))
            return v;
    return -1;
}

ds_expr ds_written_out(ds_pool *pool, const char *const *table, const ds_func *func, ds_expr x) {
    for (; func && *table; table += 2)
        if (strcmp(*table, func->name) == 0)
            return ds_formula(pool, table[1], (ds_binding[]){{"x", x}, {NULL, NULL}});
    return NULL;
}

/* The goal with the number `first` goes first, and to the tactic `then`. */
static ds_proof by_step(ds_tactic then, ds_tactic other, int first, ds_prover *p, const ds_goal *g,
                        ds_tree_step step, int level) {
    if (ds_prover_is_spent(p) || !ds_is_plain_term(step.x))
        return NULL;
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &p->rules, g, &step), ok = count > 0;
    p->depth++;
    for (int k = 0; ok && k < count; k++) {
        int i = (first + count + k) % count;
        ok = (step.below[i] = (k == 0 ? then : other)(p, below + i, level)) != NULL;
    }
    p->depth--;
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

ds_proof ds_step_then(ds_tactic then, ds_prover *p, const ds_goal *g, ds_tree_step step,
                      int level) {
    return by_step(then, ds_seek, -1, p, g, step, level);
}

ds_proof ds_cut_off(ds_tactic then, ds_prover *p, const ds_goal *g, int v, int side, ds_expr x,
                    int level) {
    ds_tree_step step = {.rule = DS_RULE_SPLIT, .variable = v, .x = x, .side = side};
    return by_step(then, ds_by_zone, side, p, g, step, level);
}

int ds_add_link(ds_chain *c, ds_expr x, int signs, ds_proof proof) {
    if (!proof || c->goal.count == DS_MAX_HYPOTHESES || !ds_is_plain_term(x))
        return 0;
    c->proof[c->goal.count] = proof;
    ds_goal_assume(&c->goal, (ds_hypothesis){x, signs, 1});
    return 1;
}

static int seek_link(ds_chain *c, ds_prover *p, const ds_goal *g, ds_expr x, int signs, int level) {
    ds_goal lemma = ds_goal_for(g, x, signs);
    return !(ds_evident_signs(p, &c->goal, x) & ~signs) ||
           ds_add_link(c, x, signs, ds_seek(p, &lemma, level));
}

int ds_link_domains(ds_chain *c, ds_prover *p, int level) {
    ds_goal defined = ds_goal_for(&c->goal, c->goal.f, DS_ANY_SIGN);
    ds_proof step = ds_seek(p, &defined, level);
    while (step && step->rule == DS_RULE_LEMMA &&
           ds_add_link(c, step->x, step->signs, step->below[0]))
        step = step->below[1];
    return step != NULL;
}

ds_proof ds_after_chain(ds_prover *p, const ds_chain *c, ds_proof res) {
    for (int i = c->goal.count - 1; res && i >= c->first; i--) {
        const ds_hypothesis *h = c->goal.given + i;
        res = ds_tree_add(p->tree, &(ds_tree_step){.rule = DS_RULE_LEMMA,
                                                   .x = h->x,
                                                   .signs = h->signs,
                                                   .below = {c->proof[i], res}});
    }
    return res;
}

static int is_call_in_one_variable(ds_expr x) {
    return x->op == DS_CALL && ds_dimension(x) == 1;
}

ds_proof ds_with_signs(ds_tactic then, ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist calls = ds_parts_of(g->f, is_call_in_one_variable);
    ds_chain c = {.goal = *g, .first = g->count};
    for (int i = 0; i < calls.count; i++) {
        int signs = ds_likely_signs(p, g, calls.item[i]);
        if (ds_is_strict(signs))
            seek_link(&c, p, g, calls.item[i], signs, level);
    }
    return ds_after_chain(p, &c, then(p, &c.goal, level));
}

int ds_make_positive(ds_multiple *m, ds_prover *p, const ds_goal *g) {
    int signs = ds_likely_signs(p, g, m->cofactor) & ~DS_NIL;
    if (signs == DS_NEGATIVE) {
        m->cofactor = ds_neg(p->pool, m->cofactor);
        m->core = ds_neg(p->pool, m->core);
    }
    return ds_is_strict(signs);
}

ds_proof ds_as_multiple(ds_prover *p, const ds_goal *g, const ds_multiple *m, ds_proof of_core,
                        int level) {
    if (m->core == g->f)
        return of_core;
    ds_chain c = {.goal = *g, .first = g->count};
    if (!ds_add_link(&c, m->core, g->signs, of_core))
        return NULL;
    if (!ds_link_domains(&c, p, level) ||
        !seek_link(&c, p, &c.goal, m->cofactor, DS_POSITIVE | (g->signs & DS_NIL), level))
        return NULL;
    ds_tree_step step = {.rule = DS_RULE_REWRITE, .x = ds_mul(p->pool, m->cofactor, m->core)};
    return ds_after_chain(p, &c, ds_step_then(ds_seek, p, &c.goal, step, level));
}

ds_tree_step ds_from_worst_end(ds_prover *p, const ds_goal *g, int v) {
    ds_goal inside = *g;
    ds_goal_forget(&inside, v);
    int slope = ds_kept_signs(p, &inside, ds_derivative(p->pool, g->f, ds_variable(p->pool, v)));
    ds_tree_step step = {.variable = v, .signs = g->signs, .slope_signs = g->signs | DS_NIL};
    step.side = !(slope & g->signs & ~DS_NIL);
    step.rule = slope && g->box[v].end[step.side] ? DS_RULE_MONOTONE : DS_RULE_BOX;
    return step;
}

ds_proof ds_follow(ds_tactic on_face, ds_tactic on_slope, ds_prover *p, const ds_goal *g,
                   ds_tree_step step, int level) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 3 && ds_seems_true(p, below + 1) &&
             (step.below[1] = on_face(p, below + 1, level)) &&
             (step.below[2] = on_slope(p, below + 2, level)) &&
             (step.below[0] = ds_seek(p, below, level));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

ds_proof ds_step_by(ds_tactic tactic, ds_prover *p, const ds_goal *g, ds_tree_step step,
                    int level) {
    return by_step(tactic, tactic, -1, p, g, step, level);
}
