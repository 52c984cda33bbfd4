/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics bound a sum by an integral; or, if its terms hold a real variable, by a sum whose
   terms hold none. */
#include "search/regions/sums.h"

#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "search/regions/antiderivative.h"

/* The integral over a step from k, k - 1 or k - 1/2 is compared with the term at k or the next. */
static const struct {
    int from_halves, takes_next;
} comparisons[] = {{0, 1}, {0, 0}, {-2, 0}, {-1, 0}};

typedef struct {
    ds_expr term, antiderivative, k;
    int from_halves, takes_next;
} comparison;

static ds_expr at(ds_pool *pool, const comparison *c, ds_expr x, ds_expr h, int halves) {
    return ds_exchange(pool, x, c->k,
                       ds_add(pool, c->k, ds_mul(pool, h, ds_fraction(pool, halves, 2))));
}

static ds_expr compared_term(ds_pool *pool, const comparison *c) {
    return at(pool, c, c->term, ds_integer(pool, c->takes_next), 2);
}

/* The integral over a step of length h, less h times the term. */
static ds_expr gap_of(ds_pool *pool, const comparison *c, ds_expr h) {
    ds_expr integral = ds_sub(pool, at(pool, c, c->antiderivative, h, c->from_halves),
                              at(pool, c, c->antiderivative, h, c->from_halves + 2));
    return ds_sub(pool, integral, ds_mul(pool, h, compared_term(pool, c)));
}

static ds_expr slope_of_gap(ds_pool *pool, const comparison *c, ds_expr h) {
    ds_expr mean = at(pool, c, c->term, h, c->from_halves == -2 ? -2 : c->from_halves + 2);
    if (c->from_halves == -1)
        mean = ds_div(pool, ds_add(pool, mean, at(pool, c, c->term, h, -1)), ds_integer(pool, 2));
    return ds_sub(pool, mean, compared_term(pool, c));
}

/* Applies the step, and leaves its last goal in *g. Its other goals are proved at once. */
static int advance(ds_tree_step *step, ds_goal *g, ds_prover *p, int level) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &p->rules, g, step), ok = count > 0;
    for (int i = 0; ok && i + 1 < count; i++)
        ok = (step->below[i] = ds_seek(p, below + i, level)) != NULL;
    if (ok)
        *g = below[count - 1];
    flint_free(below);
    return ok;
}

/* The steps in turn, each on the last goal of the one before, and then a search. */
static ds_proof by_steps(ds_prover *p, ds_goal g, ds_tree_step *steps, int count, int level) {
    if (count == 0)
        return ds_seek(p, &g, level);
    ds_proof rest =
        advance(steps, &g, p, level) ? by_steps(p, g, steps + 1, count - 1, level) : NULL;
    int last = 0;
    while (steps->below[last])
        last++;
    steps->below[last] = rest;
    return rest ? ds_tree_add(p->tree, steps) : NULL;
}

/* The length 1 of the step is written as (k + 1) - k, so that it can be relaxed to a variable. */
static ds_proof by_mean_value(ds_prover *p, const ds_goal *each, const void *data, int level) {
    const comparison *c = data;
    ds_pool *pool = p->pool;
    int v = ds_free_variable(each);
    ds_expr one = ds_integer(pool, 1), length = ds_sub(pool, ds_add(pool, c->k, one), c->k);
    if (v < 0)
        return NULL;
    ds_tree_step steps[] = {
        {.rule = DS_RULE_REWRITE, .x = gap_of(pool, c, length)},
        {.rule = DS_RULE_RELAX,
         .x = length,
         .variable = v,
         .range = {{ds_integer(pool, 0), one}, {0, 1}, 0}},
        {.rule = DS_RULE_MONOTONE, .variable = v, .signs = DS_NIL, .slope_signs = each->signs},
        {.rule = DS_RULE_REWRITE, .x = slope_of_gap(pool, c, ds_variable(pool, v))}};
    return by_steps(p, *each, steps, 4, level + 1 + (c->from_halves == -1));
}

static ds_proof by_antiderivative(ds_prover *p, const ds_goal *g, ds_tree_step step, comparison c,
                                  int level) {
    ds_pool *pool = p->pool;
    ds_proof res = NULL;
    for (size_t i = 0; !res && i < sizeof comparisons / sizeof *comparisons; i++) {
        c.from_halves = comparisons[i].from_halves;
        c.takes_next = comparisons[i].takes_next;
        ds_expr tail = at(pool, &c, c.antiderivative, ds_integer(pool, 1), c.from_halves);
        step.inverse = c.takes_next ? ds_add(pool, tail, c.term) : tail;
        res = ds_by_telescoping(p, g, step, (ds_term_prover){by_mean_value, &c}, level);
    }
    return res;
}

ds_proof ds_by_integral_test(ds_prover *p, const ds_goal *g, int level) {
    ds_tree_step step;
    ds_goal each;
    if (!ds_open_last_sum(&step, &each, p, g))
        return NULL;
    comparison c = {.term = each.f, .k = ds_variable(p->pool, step.variable)};
    c.antiderivative = ds_falling_antiderivative(p, &each, step.variable);
    return c.antiderivative ? by_antiderivative(p, g, step, c, level) : NULL;
}

/* The term with 1 for each wave, and for each real variable its end on this side. */
static ds_expr envelope_of(ds_prover *p, const ds_goal *each, int side) {
    ds_expr res = each->f;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
        ds_shortlist waves = ds_parts_of(res, ds_repeats);
        for (int i = waves.count - 1; i >= 0; i--)
            res = ds_exchange(p->pool, res, waves.item[i], ds_integer(p->pool, 1));
        if (!each->box[v].integer && each->box[v].end[side])
            res = ds_exchange(p->pool, res, ds_variable(p->pool, v), each->box[v].end[side]);
    }
    return ds_tidied(p, each, res);
}

/* Whether U(k) - U(k + 1) is this term is a matter of algebra, once any sums in U are cut. */
static ds_proof by_known_fall(ds_prover *p, const ds_goal *each, const void *data, int level) {
    ds_tree_step steps[] = {{.rule = DS_RULE_REWRITE}, {.rule = DS_RULE_REWRITE, .x = data}};
    int is_cut = ds_find_cut(steps, p, each);
    return by_steps(p, *each, steps + !is_cut, 1 + is_cut, level + 1);
}

/* A closed form for the sum of the majorant from k on, or else the sum itself. */
static ds_expr tail_of(ds_prover *p, const ds_goal *each, ds_tree_step step, ds_expr majorant) {
    ds_pool *pool = p->pool;
    ds_goal plain = ds_goal_for(each, majorant, each->signs);
    ds_expr res = ds_antidifference(p, &plain, step.variable), k = ds_variable(pool, step.variable);
    ds_bound b = ds_binder_open(pool, step.x, k);
    if (res || !b.end[1] || ds_free_variable(each) < 0)
        return res;
    ds_expr j = ds_variable(pool, ds_free_variable(each));
    b = (ds_bound){DS_SUM,
                   ds_exchange(pool, majorant, k, j),
                   {b.end[0], ds_sub(pool, k, ds_integer(pool, 1))}};
    return ds_neg(pool, ds_bind(pool, b, j));
}

ds_proof ds_by_majorant(ds_prover *p, const ds_goal *g, int level) {
    ds_tree_step step;
    ds_goal each;
    ds_proof res = NULL;
    int is_open = ds_open_last_sum(&step, &each, p, g);
    for (int i = 0; is_open && !res && i < 4; i++) {
        ds_expr bound = envelope_of(p, &each, i < 2);
        if (bound->variables != (ulong)1 << step.variable || bound == ds_tidied(p, &each, each.f))
            continue;
        bound = i % 2 ? ds_neg(p->pool, bound) : bound;
        step.inverse = tail_of(p, &each, step, bound);
        ds_term_prover terms = {by_known_fall, ds_sub(p->pool, bound, each.f)};
        res = step.inverse ? ds_by_telescoping(p, g, step, terms, level) : NULL;
    }
    return res;
}

/* What an estimate leaves over is a real variable outside the sums, and f is least where it is 0.
 */
ds_proof ds_by_least_slack(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist sums = ds_sums_in(g->f);
    ulong outside = g->f->variables & ~ds_integers_of(g);
    for (int i = 0; i < sums.count; i++)
        outside &= ~sums.item[i]->variables;
    ds_proof res = NULL;
    for (int i = 0; !res && i < 2 * DS_GOAL_VARIABLES && g->signs != DS_ANY_SIGN; i++) {
        ds_tree_step step = {.rule = DS_RULE_MONOTONE,
                             .variable = i / 2,
                             .side = i % 2,
                             .signs = g->signs,
                             .slope_signs = g->signs | DS_NIL};
        if (outside >> i / 2 & 1 && g->box[i / 2].end[i % 2])
            res = ds_try_step(p, g, step, level, 0);
    }
    return res;
}
