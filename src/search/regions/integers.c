/* Recursion: a tactic seeks proofs of the goals that it leaves.
   A claim about integers is proved for real numbers where that is true, and else point by point, or
   by induction. */
#include "search/regions/integers.h"

#include <math.h>

#include "core/expr/rewrite.h"
#include "core/text/number.h"

/* The first is the work, in nodes, for which going through the points beats any other tactic. */
static const double little_work = 1e5, farthest_cut = 1e60;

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
    return res;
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
    int is_free = ds_dimension(g->f) == 1 || count < 100 || !seems_true_for_reals(p, g);
    if (place > (ds_dimension(g->f) == 1 ? farthest_cut : 1000) && isinf(count))
        return NULL;
    return is_free || level > 1 ? ds_try_step(p, g, step, level, is_free ? 0 : 2) : NULL;
}

/* The goal is f(v + 1), and its last hypothesis is f(v). Shows that the one is a multiple of the
   other, and a rest of the right sign. */
static ds_proof from_previous(ds_prover *p, const ds_goal *g, ds_expr factor, int level) {
    ds_pool *pool = p->pool;
    ds_expr part = ds_mul(pool, factor, g->given[g->count - 1].x), rest = ds_sub(pool, g->f, part);
    ds_tree_step lemma = {.rule = DS_RULE_LEMMA, .x = rest, .signs = g->signs | DS_NIL};
    ds_goal sum = ds_goal_for(g, ds_add(pool, part, rest), g->signs);
    ds_record *r = ds_record_of(p, &sum);
    if (!r->proof)
        r->proof = ds_try_step(p, &sum, lemma, level, 0);
    return r->proof
               ? ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_REWRITE, .x = sum.f}, level, 0)
               : NULL;
}

static int is_growing(ds_expr x) {
    return x->op == DS_CALL || x->op == DS_MUL;
}

/* The multiples to try: 1, and each ratio of a part's values that is simpler than the part. */
static ds_shortlist ratios_of(ds_prover *p, const ds_goal *g, int v, int side) {
    ds_pool *pool = p->pool;
    ds_expr n = ds_variable(pool, v), next = ds_add(pool, n, ds_integer(pool, side ? -1 : 1));
    ds_shortlist parts = ds_parts_of(g->f, is_growing), res = {{ds_integer(pool, 1)}, 1};
    for (int i = parts.count - 1; i >= 0 && res.count < 3; i--) {
        ds_expr x = parts.item[i], ratio = ds_div(pool, ds_exchange(pool, x, n, next), x);
        ds_factored form;
        if (ds_factorise_on(&form, p, g, ratio, DS_OPEN_REAL) &&
            ds_product_of(pool, &form)->size < x->size)
            ds_shortlist_add(&res, ds_product_of(pool, &form));
        ds_factored_clear(&form);
    }
    return res;
}

static ds_proof induct(ds_prover *p, const ds_goal *g, ds_tree_step step, int level) {
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    if (ds_apply_rule(below, &p->rules, g, &step) == 2 && below[1].count > 0 &&
        ds_seems_true(p, below) && ds_seems_true(p, below + 1)) {
        ds_shortlist ratios = ratios_of(p, g, step.variable, step.side);
        for (int i = 0; !step.below[1] && i < ratios.count; i++)
            step.below[1] = from_previous(p, below + 1, ratios.item[i], level - 1);
        step.below[0] = step.below[1] ? ds_seek(p, below, level) : NULL;
    }
    flint_free(below);
    return step.below[0] ? ds_tree_add(p->tree, &step) : NULL;
}

static ds_proof by_induction(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    if (level == 0 || p->in_induction || g->signs == DS_ANY_SIGN)
        return NULL;
    p->in_induction++;
    for (int v = 0; !res && v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v) && g->box[v].integer)
            res = induct(p, g,
                         (ds_tree_step){.rule = DS_RULE_INDUCTION,
                                        .variable = v,
                                        .side = g->box[v].end[0] == NULL},
                         level);
    p->in_induction--;
    return res;
}

ds_proof ds_by_integers(ds_prover *p, const ds_goal *g, int level) {
    static const ds_tactic tactics[] = {as_real, ds_by_residues, ds_by_domains, by_induction, NULL};
    double work = work_of(p, g);
    if (work < little_work)
        return by_points(p, g, level);
    ds_proof res = NULL;
    for (int i = 0; !res && tactics[i]; i++)
        res = tactics[i](p, g, level);
    if (!res)
        res = work < ds_steps_left() / 4 ? by_points(p, g, level) : by_cutting(p, g, level);
    return res;
}
