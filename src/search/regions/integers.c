/* Recursion: a tactic seeks proofs of the goals that it leaves.
   A claim about integers is proved for real numbers where that is true, and else point by point, or
   by induction. */
#include "search/regions/sums.h"

#include <math.h>

#include "check/question/problem.h"
#include "core/expr/binder.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"
#include "core/text/number.h"

enum { LONGEST_RUN = 2048 };

/* The first is the work, in nodes, for which going through the points beats any other tactic. */
static const double little_work = 1e5, farthest_cut = 1e60;
static const double closed_form_share = 0.03 * DS_STEPS_PER_EFFORT;

ulong ds_integers_in_use(const ds_goal *g) {
    ulong variables = g->f->variables;
    for (int i = 0; i < g->count; i++)
        variables |= g->given[i].x->variables;
    return variables & ds_integers_of(g);
}

static double count_of(ds_pool *pool, const ds_range *side) {
    return side->end[0] && side->end[1]
               ? ds_number_approx(ds_sub(pool, side->end[1], side->end[0])) + 1
               : INFINITY;
}

/* The integer variable with the fewest values, or -1. */
static int shortest_side(ds_prover *p, const ds_goal *g) {
    int res = -1;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_integers_in_use(g) >> v & 1 &&
            (res < 0 || count_of(p->pool, g->box + v) < count_of(p->pool, g->box + res)))
            res = v;
    return res;
}

/* What it takes to evaluate f at every point; infinite if it has a real variable. */
static double work_of(ds_prover *p, const ds_goal *g) {
    double res = g->f->variables & ~ds_integers_of(g) ? INFINITY : g->f->size;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        res *= ds_integers_in_use(g) >> v & 1 ? count_of(p->pool, g->box + v) : 1;
    return g->f->binders ? res * res / g->f->size : res;
}

/* A cut that leaves both parts with points. On a half-line the cuts move out ever faster. */
static ds_tree_step cut_of(ds_pool *pool, const ds_goal *g, int v) {
    const ds_expr *end = g->box[v].end;
    ds_tree_step res = {.rule = DS_RULE_SPLIT, .variable = v, .x = ds_integer(pool, 0)};
    int from = end[0] == NULL;
    if (end[0] && end[1])
        res.x = ds_div(pool, ds_add(pool, end[0], end[1]), ds_integer(pool, 2));
    if (!end[from] || end[!from])
        return res;
    double start = ds_number_approx(end[from]) * (from ? -1 : 1);
    ds_expr factor = ds_integer(pool, start < 1 ? 0 : (start < 3 ? 1 : (start < 16 ? 2 : 8)));
    res.x = ds_mul(pool, end[from], start < 1e6 ? factor : end[from]);
    res.x = from && start >= 1e6 ? ds_neg(pool, res.x) : res.x;
    res.side = from;
    return res;
}

/* Halves the region until balls decide each point. It notes a point that it cannot prove. */
static ds_proof by_points(ds_prover *p, const ds_goal *g, int level) {
    int v = shortest_side(p, g);
    ds_proof res =
        v < 0 ? ds_seek(p, g, level) : ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    if (!res && v < 0 && !ds_prover_is_spent(p))
        p->doubtful = *g;
    if (res || v < 0 || ds_prover_is_spent(p))
        return res;
    if (count_of(p->pool, g->box + v) <= LONGEST_RUN)
        res = ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_EACH, .variable = v});
    if (res)
        return res;
    ds_tree_step step = cut_of(p->pool, g, v);
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 2;
    for (int i = 0; ok && i < 2; i++)
        ok = (step.below[i] = by_points(p, below + i, level)) != NULL;
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

ds_proof ds_by_few_points(ds_prover *p, const ds_goal *g, int level) {
    double count = 1;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        count *= ds_integers_in_use(g) >> v & 1 ? count_of(p->pool, g->box + v) : 1;
    return count > 1 && count <= LONGEST_RUN ? by_points(p, g, level) : NULL;
}

/* Cuts the side of the integer v where a hypothesis that is linear in v first lets it pass. */
static ds_proof cut_at_bound(ds_prover *p, const ds_goal *g, ds_hypothesis h, int v, int level) {
    ds_linear line = ds_linear_in(p, g, h.x, v);
    ds_range roots;
    if (!line.root || !ds_is_defined(line.slope) || !ds_is_strict(h.signs & ~DS_NIL) ||
        !ds_interval_of(&roots, p, g, line.root))
        return NULL;
    int keeps_upper = (ds_signs_of(&line.slope->value) & h.signs) != 0;
    ds_expr bound = line.root->constant ? line.root : roots.end[!keeps_upper],
            old = g->box[v].end[!keeps_upper];
    if (!bound || (old && !(keeps_upper ? arb_lt : arb_gt)(&old->value, &bound->value)))
        return NULL;
    ds_tree_step step = {.rule = DS_RULE_SPLIT, .variable = v, .x = bound, .side = keeps_upper};
    return ds_try_step(p, g, step, level, 0);
}

static ds_proof by_bound(ds_prover *p, const ds_goal *g, int level) {
    for (const ds_hypothesis *h = g->given; h < g->given + g->count; h++)
        for (int v = 0; v < DS_GOAL_VARIABLES && !h->strong; v++) {
            ds_proof res = g->box[v].integer && (h->x->variables & g->f->variables) == (ulong)1 << v
                               ? cut_at_bound(p, g, *h, v, level)
                               : NULL;
            if (res)
                return res;
        }
    return NULL;
}

/* A proof without the hypotheses on other variables holds with them too. */
static ds_proof by_forgetting(ds_prover *p, const ds_goal *g, int level) {
    ds_goal less = *g;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (!ds_uses(g->f, v))
            ds_goal_forget(&less, v);
    return less.count < g->count ? ds_seek(p, &less, level) : NULL;
}

/* A whole number that is not 0 has one sign or the other, and then is at least 1 in size. */
static ds_proof by_signs(ds_prover *p, const ds_goal *g, int level) {
    for (const ds_hypothesis *h = g->given; h < g->given + g->count; h++) {
        int cases = 0, is_settled = 0;
        for (const ds_hypothesis *other = h + 1; other < g->given + g->count; other++) {
            cases += other->x == h->x;
            is_settled |= other->x == h->x && ds_is_strict(other->signs);
        }
        ds_tree_step step = {
            .rule = DS_RULE_CASES, .x = h->x, .signs = cases ? DS_NEGATIVE : DS_POSITIVE};
        if (h->signs == (DS_NEGATIVE | DS_POSITIVE) && !is_settled && cases < 2 &&
            ds_is_whole(h->x, ds_integers_of(g)))
            return ds_try_step(p, g, step, level, 0);
    }
    return NULL;
}

static ds_proof as_real(ds_prover *p, const ds_goal *g, int level) {
    return ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_REAL}, level, 0);
}

static int seems_true_for_reals(ds_prover *p, const ds_goal *g) {
    ds_goal real = *g;
    ds_goal_make_real(&real, ~(ulong)0);
    return ds_seems_true(p, &real);
}

/* In several variables a search among reals is slow to fail, so it is not made again and again. */
static ds_proof by_cutting(ds_prover *p, const ds_goal *g, int level) {
    int v = shortest_side(p, g);
    ds_tree_step step = cut_of(p->pool, g, v);
    double place = fabs(ds_number_approx(step.x)), count = count_of(p->pool, g->box + v);
    int is_free =
        ds_dimension(g->f) == 1 || count < 100 || g->f->binders || !seems_true_for_reals(p, g);
    if (place > (ds_dimension(g->f) == 1 && !g->f->binders ? farthest_cut : LONGEST_RUN) &&
        isinf(count))
        return NULL;
    return is_free || level > 1 ? ds_try_step(p, g, step, level, is_free ? 0 : 2) : NULL;
}

/* The signs of a sum's terms may repeat with the parity of its end. */
static ds_proof by_parity(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist sums = ds_sums_in(g->f);
    for (int i = 0; i < sums.count && level > 0; i++) {
        ds_bound b = ds_binder_open(p->pool, sums.item[i], ds_var(p->pool));
        ds_expr end = b.end[b.end[1] && b.end[1]->variables];
        ds_tree_step step = {
            .rule = DS_RULE_RESIDUES, .variable = end ? ds_first_variable(end) : -1, .degree = 2};
        if (ds_parts_of(b.f, ds_repeats).count > 0 && step.variable >= 0)
            return ds_try_step(p, g, step, level, 1);
    }
    return NULL;
}

/* The claim may hold whatever value a sum has, as long as it has one. */
static ds_proof by_any_value(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist sums = ds_sums_in(g->f);
    ds_tree_step step = {
        .rule = DS_RULE_RELAX, .x = sums.item[sums.count - 1], .variable = ds_free_variable(g)};
    return (step.x == g->f && g->signs == DS_ANY_SIGN) || step.variable < 0
               ? NULL
               : ds_try_step(p, g, step, level, 0);
}

/* A closed form may be an identity that is hard to see, where induction is easy. */
static ds_proof by_short_closed_form(ds_prover *p, const ds_goal *g, int level) {
    double limit = p->limit;
    p->limit = fmin(limit, ds_steps_spent() + closed_form_share * pow(3, level));
    ds_proof res = ds_by_closed_form(p, g, level);
    p->limit = limit;
    return res;
}

static const ds_tactic *tactics_for(ds_prover *p, const ds_goal *g) {
    static const ds_tactic plain[] = {by_forgetting,  by_bound,      as_real,         by_signs,
                                      ds_by_residues, ds_by_domains, ds_by_induction, NULL},
                           finite[] = {ds_by_domains,
                                       by_any_value,
                                       ds_by_cancelling,
                                       by_short_closed_form,
                                       ds_by_switch,
                                       ds_by_residues,
                                       ds_by_least_slack,
                                       ds_by_induction,
                                       ds_by_estimate,
                                       ds_by_majorant,
                                       ds_by_integral_test,
                                       by_parity,
                                       NULL},
                           infinite[] = {ds_by_domains,
                                         by_any_value,
                                         ds_by_cancelling,
                                         by_short_closed_form,
                                         ds_by_integral_test,
                                         ds_by_estimate,
                                         ds_by_majorant,
                                         ds_by_switch,
                                         by_parity,
                                         ds_by_induction,
                                         NULL};
    ds_shortlist sums = ds_sums_in(g->f);
    if (sums.count == 0)
        return plain;
    return ds_binder_open(p->pool, sums.item[0], ds_var(p->pool)).end[1] ? finite : infinite;
}

static ds_proof by_first_that_serves(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    for (const ds_tactic *tactic = tactics_for(p, g); !res && *tactic; tactic++)
        res = (*tactic)(p, g, level);
    return res;
}

ds_proof ds_by_sums(ds_prover *p, const ds_goal *g, int level) {
    return ds_sums_in(g->f).count > 0 ? by_first_that_serves(p, g, level) : NULL;
}

ds_proof ds_by_integers(ds_prover *p, const ds_goal *g, int level) {
    double work = work_of(p, g);
    if (work < little_work)
        return by_points(p, g, level);
    ds_proof res = by_first_that_serves(p, g, level);
    if (!res)
        res = work < ds_steps_left() / 4 ? by_points(p, g, level) : by_cutting(p, g, level);
    return res;
}
