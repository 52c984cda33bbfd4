/* Recursion: a tactic seeks proofs of the goals that it leaves. */
#include "search/regions/seek.h"

#include <math.h>

#include "check/question/problem.h"
#include "search/regions/charts.h"
#include "search/regions/integers.h"
#include "search/signs/stretches.h"

enum { MAX_DEPTH = DS_MAX_TREE_DEPTH / 2, NEVER = 1000 };

static const double line_steps = 0.1 * DS_STEPS_PER_EFFORT,
                    first_share = 0.03 * DS_STEPS_PER_EFFORT;

static ds_sought sought_for(int signs) {
    if (signs == DS_NIL)
        return DS_SEEK_NIL;
    if (signs == (DS_NEGATIVE | DS_POSITIVE))
        return DS_SEEK_ZEROS;
    return signs & DS_NIL && signs != DS_ANY_SIGN ? DS_SEEK_NONNEGATIVE : DS_SEEK_POSITIVE;
}

static ds_proof seek_line(ds_prover *p, const ds_goal *g) {
    ds_evaluators *evaluators = p->rules.evaluators;
    ds_tree_step step = {.rule = DS_RULE_LINE, .variable = ds_first_variable(g->f)};
    ds_sign_request request = {.evaluators = evaluators,
                               .subject = ds_line_subject(p->pool, g, step.variable),
                               .sought = sought_for(g->signs)};
    evaluators->budget->steps = line_steps;
    int found = ds_seek_signs(&step.plan, &request);
    ds_sign_request_clear(&request);
    evaluators->budget->steps = 2 * line_steps;
    ds_proof res = found ? ds_try_leaf(p, g, step) : NULL;
    if (!res)
        ds_sign_plan_clear(&step.plan);
    return res;
}

/* A line uses no hypothesis, so one search serves all goals with the same side. */
static ds_proof by_line(ds_prover *p, const ds_goal *g, int level) {
    (void)level;
    ds_goal line = ds_on_box(g);
    if (ds_dimension(g->f) != 1 || !ds_seems_true(p, &line))
        return NULL;
    ds_goal_assume(&line, (ds_hypothesis){g->f, 0, 1});
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        line.box[v] = ds_uses(g->f, v) ? g->box[v] : (ds_range){.integer = 0};
    ds_record *r = ds_record_of(p, &line);
    if (!r->proof && !r->failed_below)
        r->proof = seek_line(p, g);
    r->failed_below = NEVER;
    return r->proof;
}

static ds_proof by_identity(ds_prover *p, const ds_goal *g, int level) {
    if (ds_look_at(p, g).signs != DS_NIL || g->signs == DS_ANY_SIGN)
        return NULL;
    return ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_REWRITE, .x = ds_integer(p->pool, 0)},
                       level, 0);
}

/* What is not 0 mostly keeps one sign. */
static ds_proof by_one_sign(ds_prover *p, const ds_goal *g, int level) {
    int seen = ds_look_at(p, g).signs;
    if (g->signs != (DS_NEGATIVE | DS_POSITIVE) || !ds_is_strict(seen))
        return NULL;
    return ds_try_step(p, g, (ds_tree_step){.rule = DS_RULE_LEMMA, .x = g->f, .signs = seen}, level,
                       0);
}

enum {
    NEEDS_SIGN = 1,   /* it serves only a goal that f has one sign, or that and 0 */
    NEEDS_ROOM = 2,   /* it is of no use once a line has failed */
    MAY_STRAY = 4,    /* it gets only a share of the effort, which grows with the level */
    NEEDS_POINTS = 8, /* it goes by the values at points of the region */
    INSISTS = 16,     /* it is tried even after another has replaced the goal */
    STEP = NEEDS_SIGN | NEEDS_ROOM | NEEDS_POINTS,
    GUESS = STEP | MAY_STRAY
};

/* In the order in which they are tried. */
static const struct {
    ds_tactic tactic;
    int least_level, traits;
} tactics[] = {{ds_by_contradiction, 0, 0},
               {by_identity, 0, 0},
               {ds_by_domains, 0, 0},
               {ds_by_sums, 0, 0},
               {by_line, 0, 0},
               {by_one_sign, 0, 0},
               {ds_by_hypothesis, 0, NEEDS_SIGN},
               {ds_by_conditions, 0, 0},
               {ds_by_switch, 0, 0},
               {ds_by_shape, 0, STEP},
               {ds_by_parts, 0, NEEDS_POINTS},
               {ds_by_one_part, 0, NEEDS_POINTS | MAY_STRAY},
               {ds_by_enclosing, 0, MAY_STRAY},
               {ds_by_multiplier, 1, NEEDS_SIGN | MAY_STRAY},
               {ds_by_solving, 0, 0},
               {ds_by_elimination, 0, 0},
               {ds_by_phase, 0, STEP},
               {ds_by_two_products, 0, GUESS},
               {ds_by_early_zones, 0, STEP},
               {ds_by_pythagoras, 0, NEEDS_ROOM},
               {ds_by_factors, 0, NEEDS_POINTS},
               {ds_by_boxes, 0, INSISTS},
               {ds_by_likeness, 0, GUESS},
               {ds_by_weakening, 0, INSISTS | MAY_STRAY},
               {ds_by_straightening, 1, MAY_STRAY},
               {ds_by_quadratic, 0, GUESS},
               {ds_by_waves, 0, GUESS},
               {ds_by_orthant, 0, GUESS},
               {ds_by_ordering, 1, GUESS},
               {ds_by_end_of_order, 0, GUESS},
               {ds_by_stride, 0, GUESS},
               {ds_by_slope, 0, GUESS},
               {ds_by_scaling, 1, GUESS},
               {ds_by_relaxing, 0, GUESS},
               {ds_by_squaring, 0, GUESS},
               {ds_by_isolating, 1, GUESS},
               {ds_by_one_product, 1, GUESS},
               {ds_by_concavity, 1, GUESS},
               {ds_by_period, 1, GUESS},
               {ds_by_charts, 1, GUESS},
               {ds_by_touching_curve, 1, STEP},
               {ds_by_critical_curve, 1, GUESS},
               {ds_by_bounds, 0, GUESS},
               {ds_by_touching_point, 2, GUESS},
               {ds_by_argument, 1, GUESS},
               {ds_by_moving_ends, 1, GUESS},
               {ds_by_zones, 2, GUESS | INSISTS},
               {ds_by_corner, 3, GUESS},
               {ds_by_pieces, 3, GUESS},
               {NULL, 0, 0}};

static ds_proof by_tactic(ds_prover *p, const ds_goal *g, int i, int level) {
    double limit = p->limit;
    if (tactics[i].traits & MAY_STRAY)
        p->limit = fmin(limit, ds_steps_spent() + first_share * pow(3, level));
    ds_proof res = tactics[i].tactic(p, g, level);
    p->limit = limit;
    return res;
}

static ds_proof by_tactics(ds_prover *p, const ds_goal *g, int level) {
    int is_cut = ds_look_at(p, g).active != 0;
    int lacks = (ds_is_strict(g->signs & ~DS_NIL) ? 0 : NEEDS_SIGN) |
                (ds_dimension(g->f) > 1 || is_cut ? 0 : NEEDS_ROOM) |
                (ds_look_at(p, g).inside ? 0 : NEEDS_POINTS);
    ds_proof res = NULL;
    for (int i = 0, replaced = 0; !res && tactics[i].tactic && !ds_prover_is_spent(p); i++) {
        p->replaced = NULL;
        if (level >= tactics[i].least_level && !(tactics[i].traits & lacks) &&
            (!replaced || tactics[i].traits & INSISTS))
            res = by_tactic(p, g, i, level);
        replaced |= p->replaced == g;
        /* The later ones make little use of a hypothesis, and have had their turn without it. */
        if (tactics[i].tactic == ds_by_boxes && is_cut && level > 1)
            level--;
    }
    p->replaced = NULL;
    return res;
}

ds_proof ds_seek(ds_prover *p, const ds_goal *g, int level) {
    ds_record *r = ds_record_of(p, g);
    if (r->proof || level < r->failed_below || p->depth > MAX_DEPTH || ds_prover_is_spent(p))
        return r->proof;
    ds_proof res = r->failed_below ? NULL : ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    int failed_below = r->failed_below;
    /* Until the search returns, this keeps it from going round in a circle. */
    r->failed_below = NEVER;
    if (res || !ds_seems_true(p, g))
        return r->proof = res;
    p->depth++;
    res = ds_integers_in_use(g) ? ds_by_integers(p, g, level) : by_tactics(p, g, level);
    p->depth--;
    r->failed_below = ds_prover_is_spent(p) ? failed_below : level + 1;
    return r->proof = res;
}

static int is_plain_step(const ds_tree_step *s) {
    return ds_is_plain_term(s->x) && ds_is_plain_term(s->inverse) &&
           ds_is_plain_term(s->range.end[0]) && ds_is_plain_term(s->range.end[1]);
}

/* No survey meets a curve that a hypothesis excludes. A linear function changes sign across it. */
static int excludes_curve(ds_prover *p, const ds_goal *g, ds_hypothesis h, int variable) {
    ds_goal box = ds_on_box(g);
    return h.signs == (DS_NEGATIVE | DS_POSITIVE) &&
           !(ds_is_linear(h.x, variable) && ds_is_strict(ds_seen_signs(p, &box, h.x)));
}

/* Leaves out the weak hypotheses on the variable that seem to follow from the box. A proof without
   them holds with them too. */
static void drop_idle(ds_prover *p, ds_goal *g, int variable) {
    ds_goal any = ds_goal_for(g, g->f, DS_UNDEFINED);
    ulong active = ds_look_at(p, &any).active;
    int kept = 0;
    for (int i = 0; i < g->count; i++)
        if (g->given[i].strong || active >> i & 1 || !ds_uses(g->given[i].x, variable) ||
            excludes_curve(p, g, g->given[i], variable))
            g->given[kept++] = g->given[i];
    g->count = kept;
}

/* One of the goals that a step for g leaves. */
static ds_proof seek_below(ds_tactic then, ds_prover *p, const ds_goal *g, const ds_goal *below,
                           int level, int cost) {
    int is_easier = ds_dimension(below->f) < ds_dimension(g->f) || below->signs == DS_ANY_SIGN;
    if (is_easier || !then)
        return ds_seek(p, below, is_easier && g->signs != DS_ANY_SIGN ? level : level - cost);
    ds_proof res = ds_try_leaf(p, below, (ds_tree_step){.rule = DS_RULE_BOX});
    return res ? res : then(p, below, level);
}

static ds_proof try_step(ds_tactic then, ds_prover *p, const ds_goal *g, ds_tree_step step,
                         int level, int cost) {
    p->was_plausible = 0;
    if (ds_prover_is_spent(p) || !is_plain_step(&step))
        return NULL;
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &p->rules, g, &step), ok = count >= 0;
    if (ok && (step.rule == DS_RULE_BETWEEN || step.keeps_ends))
        drop_idle(p, below + count - 1, step.variable);
    for (int i = count - 1; ok && i >= 0; i--)
        ok = ds_seems_true(p, below + i);
    int is_plausible = ok, is_cut = step.rule == DS_RULE_SPLIT || step.rule == DS_RULE_CASES;
    /* The last goal is mostly the one that fails. */
    for (int i = count - 1; ok && i >= 0; i--) {
        step.below[i] =
            seek_below(is_cut || i == count - 1 ? then : NULL, p, g, below + i, level, cost);
        ok = step.below[i] != NULL;
    }
    flint_free(below);
    p->was_plausible = is_plausible;
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

ds_proof ds_try_step(ds_prover *p, const ds_goal *g, ds_tree_step step, int level, int cost) {
    return try_step(NULL, p, g, step, level, cost);
}

ds_proof ds_try_step_by(ds_tactic then, ds_prover *p, const ds_goal *g, ds_tree_step step,
                        int level) {
    return try_step(then, p, g, step, level, 0);
}
