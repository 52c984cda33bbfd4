/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Induction: f(n + 1) is written as a multiple of f(n), and a rest that has the right sign. */
#include "search/regions/integers.h"

#include "core/expr/rewrite.h"

enum { MAX_RATIOS = 3, SLACK_DIGITS = 12 };

static ds_expr previous_of(const ds_goal *g) {
    return g->given[g->count - 1].x;
}

static int is_listed(ds_shortlist list, ds_expr x) {
    int res = 0;
    for (int i = 0; i < list.count; i++)
        res |= list.item[i] == x;
    return res;
}

/* Here and below the goal is f(n + 1), and its last hypothesis is f(n). A sum that cancels in the
   rest is left out of it. */
static ds_proof by_multiple(ds_prover *p, const ds_goal *g, ds_expr factor, int level) {
    ds_pool *pool = p->pool;
    ds_expr part = ds_mul(pool, factor, previous_of(g)), rest = ds_sub(pool, g->f, part);
    ds_shortlist sums = ds_sums_in(rest),
                 left = ds_sums_in(sums.count ? ds_tidied(p, g, rest) : rest);
    for (int i = 0; i < sums.count; i++)
        if (!is_listed(left, sums.item[i]))
            rest = ds_exchange(pool, rest, sums.item[i], ds_integer(pool, 0));
    ds_goal sum = ds_goal_for(g, ds_add(pool, part, rest), g->signs);
    ds_tree_step lemma = {.rule = DS_RULE_LEMMA, .x = rest, .signs = g->signs | DS_NIL},
                 rewrite = {.rule = DS_RULE_REWRITE, .x = sum.f};
    ds_goal step = ds_goal_for(g, rest, lemma.signs);
    ds_record *r = ds_record_of(p, &sum);
    if (!r->proof && ds_seems_true(p, &step))
        r->proof = ds_try_step(p, &sum, lemma, level, 0);
    return r->proof ? ds_try_step(p, g, rewrite, level, 0) : NULL;
}

static int may_grow(ds_expr x) {
    return x->op == DS_CALL || x->op == DS_MUL;
}

/* The multiples to try: the one that cancels a sum; or 1, and each ratio of a part's values that is
   simpler than the part. */
static ds_shortlist ratios_of(ds_prover *p, const ds_goal *g, const ds_tree_step *step) {
    ds_pool *pool = p->pool;
    ds_shortlist sums = ds_sums_in(previous_of(g)), parts = ds_parts_of(previous_of(g), may_grow),
                 res = {{ds_integer(pool, 1)}, 1};
    if (sums.count > 0) {
        ds_expr now = ds_slope_in_sum(p, g, g->f, sums.item[0]),
                before = ds_slope_in_sum(p, g, previous_of(g), sums.item[0]);
        res.item[0] = now && before && !ds_equals_si(now, 0)
                          ? ds_tidied(p, g, ds_div(pool, now, before))
                          : res.item[0];
        return res;
    }
    ds_expr n = ds_variable(pool, step->variable),
            next = ds_add(pool, n, ds_integer(pool, step->side ? -1 : 1));
    for (int i = parts.count - 1; i >= 0 && res.count < MAX_RATIOS; i--) {
        ds_expr x = parts.item[i], ratio = ds_div(pool, ds_exchange(pool, x, n, next), x);
        ds_factored form;
        if (ds_factorise_on(&form, p, g, ratio, DS_OPEN_REAL) &&
            ds_product_of(pool, &form)->size < x->size)
            ds_shortlist_add(&res, ds_product_of(pool, &form));
        ds_factored_clear(&form);
    }
    return res;
}

/* First gives each sum the ends that it has in f(n). */
static ds_proof from_previous(ds_prover *p, const ds_goal *g, const ds_tree_step *induction,
                              int level) {
    ds_goal both = ds_goal_for(g, ds_sub(p->pool, g->f, previous_of(g)), DS_ANY_SIGN);
    ds_tree_step cut;
    if (!ds_find_cut(&cut, p, &both) || !is_listed(ds_sums_in(g->f), cut.x)) {
        ds_shortlist ratios = ratios_of(p, g, induction);
        ds_proof res = NULL;
        for (int i = 0; !res && i < ratios.count; i++)
            res = by_multiple(p, g, ratios.item[i], level);
        return res;
    }
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &cut) == 3 &&
             (cut.below[2] = from_previous(p, below + 2, induction, level)) &&
             (cut.below[0] = ds_seek(p, below, level)) &&
             (cut.below[1] = ds_seek(p, below + 1, level));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &cut) : NULL;
}

static ds_proof induct(ds_prover *p, const ds_goal *g, ds_tree_step step, int level) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 2 && below[1].count > 0 &&
             ds_seems_true(p, below) &&
             (step.below[1] = from_previous(p, below + 1, &step, level)) &&
             (step.below[0] = ds_seek(p, below, level));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* An f that falls towards a positive limit still rises after a slack h is taken away, which starts
   just below f and falls to 0 more slowly than f does to its limit. */
static ds_proof with_slack(ds_prover *p, const ds_goal *g, ds_tree_step step, const char *shape,
                           int level) {
    ds_pool *pool = p->pool;
    ds_expr n = ds_variable(pool, step.variable), first = g->box[step.variable].end[0];
    ds_expr h = ds_formula(pool, shape, (ds_binding[]){{"n", n}, {NULL, NULL}}),
            size = ds_exchange(pool, ds_div(pool, g->f, h), n, first);
    if (!ds_is_defined(size) || !arb_is_positive(&size->value))
        return NULL;
    size = ds_mul(pool, size, ds_fraction(pool, 999999999, 1000000000));
    h = ds_mul(pool, ds_rounded(pool, &size->value, SLACK_DIGITS), h);
    ds_goal less = ds_goal_for(g, ds_sub(pool, g->f, h), DS_NOT_NEGATIVE),
            sum = ds_goal_for(g, ds_add(pool, less.f, h), g->signs);
    ds_proof proof = ds_record_of(p, &less)->proof = induct(p, &less, step, level);
    if (proof)
        proof = ds_record_of(p, &sum)->proof = ds_try_step(
            p, &sum, (ds_tree_step){.rule = DS_RULE_LEMMA, .x = less.f, .signs = less.signs}, level,
            0);
    return proof ? ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_REWRITE, .x = sum.f}, level, 0)
                 : NULL;
}

static ds_proof along(ds_prover *p, const ds_goal *g, int v, int level) {
    static const char *const slacks[] = {"1/n", "1/n^2", "1/sqrt(n)", "1/log(n)", NULL};
    ds_tree_step step = {
        .rule = DS_RULE_INDUCTION, .variable = v, .side = g->box[v].end[0] == NULL};
    ds_proof res = induct(p, g, step, level);
    if (g->f->binders && !step.side && ds_dimension(g->f) == 1 && !(g->signs & DS_NEGATIVE) &&
        g->signs & DS_POSITIVE)
        for (int i = 0; !res && slacks[i]; i++)
            res = with_slack(p, g, step, slacks[i], level);
    return res;
}

ds_proof ds_by_induction(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    int cost = g->f->binders ? 0 : 1;
    if (level < cost || p->inductions > !cost || g->signs == DS_ANY_SIGN)
        return NULL;
    p->inductions++;
    for (int v = 0; !res && v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v) && g->box[v].integer)
            res = along(p, g, v, level - cost);
    p->inductions--;
    return res;
}
