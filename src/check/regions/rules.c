#include "check/regions/rules.h"

#include "check/regions/extent.h"
#include "check/regions/face.h"
#include "check/regions/leaf.h"
#include "check/regions/use.h"
#include "check/signs/check.h"
#include "core/base/status.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"

enum { REJECTED = -1, RULE_STEPS = 20 };

const char *const ds_rule_names[DS_RULES] = {
    "box",      "line",      "split",      "cases",     "lemma",  "subtract", "rewrite", "branch",
    "monotone", "stride",    "substitute", "between",   "relax",  "real",     "each",    "residues",
    "reduce",   "induction", "terms",      "telescope", "period", "fill"};

void ds_rules_clear(ds_rules *r) {
    if (r->machine)
        ds_box_machine_free(r->machine);
}

static void require_within(use *u, ds_expr x, const ds_range *interval) {
    for (int side = 0; side < 2; side++)
        if (interval->end[side]) {
            ds_hypothesis h = ds_within_end(u->pool, x, interval, side);
            require(u, h.x, h.signs);
        }
    if (!interval->end[0] && !interval->end[1])
        require(u, x, DS_ANY_SIGN);
}

static int is_constant_range(const ds_range *interval) {
    return (!interval->end[0] || ds_is_defined(interval->end[0])) &&
           (!interval->end[1] || ds_is_defined(interval->end[1]));
}

static int by_box(use *u) {
    if (ds_is_numeric_leaf(u->step))
        return ds_leaf_holds(&u->rules->machine, u->goal, u->step);
    ds_extents e;
    ds_extents_init(&e, u->pool, u->goal);
    int signs = e.is_empty ? 0 : ds_extent_of(&e, u->goal->f)->signs;
    int holds = e.is_empty || allows(u, signs);
    ds_extents_clear(&e);
    return holds;
}

ds_subject ds_line_subject(ds_pool *pool, const ds_goal *g, int variable) {
    ds_expr x = ds_exchange(pool, g->f, ds_variable(pool, variable), ds_var(pool));
    if (g->signs == DS_ANY_SIGN)
        x = ds_add(pool, ds_integer(pool, 1), ds_mul(pool, ds_integer(pool, 0), x));
    else if (!(g->signs & DS_POSITIVE))
        x = ds_neg(pool, x);
    const ds_range *side = g->box + variable;
    return (ds_subject){.x = x, .as_typed = x, .end = {side->end[0], side->end[1]}};
}

static int signs_at(const use *u, ds_expr x, ds_expr point) {
    return ds_constant_signs(u->rules->evaluators, ds_substitute(u->pool, x, point));
}

/* In one variable, a binder has two kids only if others were fixed, or tied to that one. An
   expansion then shows it to converge along a path, which is not enough for a derivative. */
static int has_tied_kids(ds_expr x, ds_visits *seen) {
    if (x->constant || !x->binders || !ds_is_first_visit(seen, x))
        return 0;
    int has = x->body && x->kid[1] && ds_binder_may_diverge(x);
    for (int i = 0; i < DS_KIDS && !has; i++)
        has = ds_is_argument(x, i) && has_tied_kids(x->kid[i], seen);
    return has;
}

static int by_line(use *u) {
    const ds_sign_plan *plan = &u->step->plan;
    const ds_range *side = u->goal->box + u->step->variable;
    ds_visits seen = {0};
    int is_tied = u->goal->is_derived && has_tied_kids(u->goal->f, &seen);
    ds_visits_clear(&seen);
    if (u->goal->f->variables != u->v->variables || is_tied)
        return 0;
    ds_subject subject = ds_line_subject(u->pool, u->goal, u->step->variable);
    ds_findings found = {.signs = 0};
    int covered = ds_check_signs(&found, u->rules->evaluators, &subject, plan) == DESINC_OK;
    int signs = found.signs | (found.count > 0 ? DS_ANY_SIGN : 0);
    ds_findings_clear(&found);
    for (slong i = 0; covered && i + 1 < plan->count; i++)
        signs |= signs_at(u, subject.x, plan->stretches[i].right);
    for (int i = 0; i < 2; i++)
        if (side->end[i] && side->closed[i])
            signs |= signs_at(u, subject.x, side->end[i]);
    return covered && signs != DS_UNDEFINED &&
           allows(u, u->goal->signs & DS_POSITIVE ? signs : ds_opposite_signs(signs));
}

static int by_split(use *u) {
    for (int part = 0; part < 2; part++) {
        ds_range *side = require_again(u)->box + u->step->variable;
        side->end[!part] = u->step->x;
        side->closed[!part] = part == u->step->side;
    }
    return ds_is_defined(u->step->x);
}

static int by_cases(use *u) {
    ds_goal_assume(require_again(u), (ds_hypothesis){u->step->x, u->step->signs, 0});
    ds_goal_assume(require_again(u), (ds_hypothesis){u->step->x, DS_ANY_SIGN - u->step->signs, 0});
    return 1;
}

static int by_lemma(use *u) {
    require(u, u->step->x, u->step->signs);
    ds_goal_assume(require_again(u), (ds_hypothesis){u->step->x, u->step->signs, 1});
    return 1;
}

static int by_subtraction(use *u) {
    require(u, u->step->x, u->step->signs);
    require(u, ds_sub(u->pool, u->goal->f, u->step->x), u->goal->signs);
    return allows(u, ds_sum_signs(u->step->signs, u->goal->signs));
}

static int by_rewrite(use *u) {
    require(u, u->goal->f, DS_ANY_SIGN);
    require(u, u->step->x, u->goal->signs);
    return are_equal(u, u->goal->f, u->step->x);
}

/* Where a switch cannot jump, both of its branches have its value at the break. */
static ds_expr branch_for(ds_expr x, int signs) {
    if (signs == DS_NIL)
        return x->kid[3];
    if (!ds_can_jump(x))
        signs &= ~DS_NIL;
    return ds_is_strict(signs) ? x->kid[signs == DS_NEGATIVE ? 1 : 2] : NULL;
}

static int by_branch(use *u) {
    ds_expr x = u->step->x, branch = x->op == DS_SELECT ? branch_for(x, u->step->signs) : NULL;
    if (!branch)
        return 0;
    require(u, x->kid[0], u->step->signs);
    require(u, ds_exchange(u->pool, u->goal->f, x, branch), u->goal->signs);
    return 1;
}

static int by_monotone(use *u) {
    const ds_tree_step *s = u->step;
    const ds_range *side = u->goal->box + s->variable;
    ds_expr f = u->goal->f;
    int holds_face = side->end[s->side] && side->closed[s->side];
    if (!ds_is_continuous_in(f, s->variable) ||
        !allows(u, ds_sum_signs(s->signs, s->slope_signs)) || (holds_face && !allows(u, s->signs)))
        return 0;
    ds_expr slope = ds_derivative(u->pool, f, u->v);
    require(u, f, DS_ANY_SIGN);
    ds_end end = {side->end[s->side], s->side};
    require(u, ds_face_of(u->pool, f, u->v, end, holds_face ? DS_BY_PARTS : DS_BY_GROWTH),
            s->signs);
    ds_goal *inside = require(u, s->side ? ds_neg(u->pool, slope) : slope, s->slope_signs);
    inside->is_derived |= f->binders > 0;
    inside->box[s->variable].closed[0] = inside->box[s->variable].closed[1] = 0;
    for (int i = 0; i < u->count; i++)
        ds_goal_forget(u->below + i, s->variable);
    return 1;
}

/* f(v) is its limit at +inf, plus the sum of f(v + k) - f(v + k + 1) over k >= 0. */
static int by_stride(use *u) {
    const ds_tree_step *s = u->step;
    ds_expr f = u->goal->f, next = ds_add(u->pool, u->v, ds_integer(u->pool, 1));
    if (u->goal->box[s->variable].end[1] || !ds_is_continuous_in(f, s->variable) ||
        !allows(u, ds_sum_signs(s->signs, ds_sum_signs(s->slope_signs, s->slope_signs))))
        return 0;
    require(u, f, DS_ANY_SIGN);
    require(u, ds_face_of(u->pool, f, u->v, (ds_end){NULL, 1}, DS_BY_GROWTH), s->signs);
    require(u, ds_sub(u->pool, f, ds_exchange(u->pool, f, u->v, next)), s->slope_signs);
    for (int i = 0; i < u->count; i++)
        ds_goal_forget(u->below + i, s->variable);
    return 1;
}

/* The goal for a new variable in the range, in terms of which the old one is `old`. */
static void require_changed(use *u, ds_expr old, ds_range range) {
    ds_goal *g = require_again(u);
    ds_range *side = g->box + u->step->variable;
    ds_goal_exchange(g, u->pool, u->v, old);
    for (int i = 0; i < 2; i++)
        if (u->step->keeps_ends && side->end[i])
            ds_goal_assume(g, ds_within_end(u->pool, old, side, i));
    *side = range;
    side->integer = 0;
}

static int by_substitution(use *u) {
    const ds_tree_step *s = u->step;
    if (!s->inverse || !is_constant_range(&s->range))
        return 0;
    ds_expr back = ds_exchange(u->pool, s->x, u->v, s->inverse);
    require_within(u, s->inverse, &s->range);
    require(u, back, DS_ANY_SIGN);
    require_changed(u, s->x, s->range);
    return are_equal(u, back, u->v);
}

static int by_between(use *u) {
    ds_pool *pool = u->pool;
    const ds_range *old = &u->step->range;
    ds_expr a = old->end[0], b = old->end[1], zero = ds_integer(pool, 0);
    if ((!a && !b) || ds_uses(a, u->step->variable) || ds_uses(b, u->step->variable))
        return 0;
    require_within(u, u->v, old);
    if (a && b)
        require_changed(
            u, ds_add(pool, a, ds_mul(pool, u->v, ds_sub(pool, b, a))),
            (ds_range){{zero, ds_integer(pool, 1)}, {old->closed[0], old->closed[1]}, 0});
    else
        require_changed(u, a ? ds_add(pool, a, u->v) : ds_sub(pool, b, u->v),
                        (ds_range){{zero, NULL}, {old->closed[!a], 0}, 0});
    return 1;
}

static int by_relaxing(use *u) {
    const ds_tree_step *s = u->step;
    if (ds_uses(u->goal->f, s->variable) || ds_uses(s->x, s->variable) ||
        !is_constant_range(&s->range))
        return 0;
    require_within(u, s->x, &s->range);
    ds_goal *g = require_again(u);
    ds_goal_forget(g, s->variable);
    ds_goal_exchange(g, u->pool, s->x, u->v);
    g->box[s->variable] = s->range;
    g->box[s->variable].integer = 0;
    return 1;
}

static int by_period(use *u) {
    ds_expr period = ds_period_in(u->pool, u->goal->f, u->v);
    ds_goal *g = require_again(u);
    ds_goal_forget(g, u->step->variable);
    g->box[u->step->variable] = (ds_range){{ds_integer(u->pool, 0), period}, {1, 1}, 0};
    return period != NULL;
}

/* The integer variables that a rule takes as real, which makes the region larger. */
typedef enum { ALL_REAL, OWN_REAL, NONE_REAL } relaxation;

static const struct {
    int (*apply)(use *u);
    int needs_x;
    relaxation takes;
} rules[DS_RULES] = {[DS_RULE_BOX] = {by_box, 0, ALL_REAL},
                     [DS_RULE_LINE] = {by_line, 0, ALL_REAL},
                     [DS_RULE_SPLIT] = {by_split, 1, NONE_REAL},
                     [DS_RULE_CASES] = {by_cases, 1, NONE_REAL},
                     [DS_RULE_LEMMA] = {by_lemma, 1, NONE_REAL},
                     [DS_RULE_SUBTRACT] = {by_subtraction, 1, NONE_REAL},
                     [DS_RULE_REWRITE] = {by_rewrite, 1, NONE_REAL},
                     [DS_RULE_BRANCH] = {by_branch, 1, NONE_REAL},
                     [DS_RULE_MONOTONE] = {by_monotone, 0, OWN_REAL},
                     [DS_RULE_STRIDE] = {by_stride, 0, OWN_REAL},
                     [DS_RULE_SUBSTITUTE] = {by_substitution, 1, OWN_REAL},
                     [DS_RULE_BETWEEN] = {by_between, 0, OWN_REAL},
                     [DS_RULE_RELAX] = {by_relaxing, 1, NONE_REAL},
                     [DS_RULE_REAL] = {ds_rule_real, 0, NONE_REAL},
                     [DS_RULE_EACH] = {ds_rule_each, 0, NONE_REAL},
                     [DS_RULE_RESIDUES] = {ds_rule_residues, 0, NONE_REAL},
                     [DS_RULE_REDUCE] = {ds_rule_reduce, 1, NONE_REAL},
                     [DS_RULE_INDUCTION] = {ds_rule_induction, 0, NONE_REAL},
                     [DS_RULE_TERMS] = {ds_rule_terms, 1, NONE_REAL},
                     [DS_RULE_TELESCOPE] = {ds_rule_telescope, 1, NONE_REAL},
                     [DS_RULE_PERIOD] = {by_period, 0, OWN_REAL}};

static int is_fit(ds_expr x) {
    return !x || !(ds_gave_up(x) || x->typed || x->imaginary || x->variables >> DS_GOAL_VARIABLES);
}

static int is_well_formed(const ds_tree_step *s) {
    return s->rule < DS_RULES && rules[s->rule].apply && (s->x || !rules[s->rule].needs_x) &&
           is_fit(s->x) && is_fit(s->inverse) && is_fit(s->range.end[0]) &&
           is_fit(s->range.end[1]) && s->variable >= 0 && s->variable < DS_GOAL_VARIABLES &&
           !(s->side & ~1) && !((s->signs | s->slope_signs) & ~DS_ANY_SIGN);
}

int ds_apply_rule(ds_goal *res, ds_rules *r, const ds_goal *g, const ds_tree_step *step) {
    ds_pool *pool = r->evaluators->pool;
    if (!is_well_formed(step) || !is_fit(g->f) || !ds_pay(RULE_STEPS, 0))
        return REJECTED;
    ds_goal real;
    if (rules[step->rule].takes != NONE_REAL && ds_integers_of(g)) {
        real = *g;
        ds_goal_make_real(&real, rules[step->rule].takes == OWN_REAL ? (ulong)1 << step->variable
                                                                     : ~(ulong)0);
        g = &real;
    }
    use u = {r, pool, g, step, ds_variable(pool, step->variable), res, 0};
    if (!rules[step->rule].apply(&u))
        return REJECTED;
    for (int i = 0; i < u.count; i++)
        ds_goal_settle(res + i, pool);
    return u.count;
}

typedef struct {
    ds_rules rules;
    slong steps;
    ds_leaf_queue queue; /* it is used if there are threads */
} checker;

static desinc_status reject(slong number, ds_rule_name rule) {
    return ds_fail(DESINC_UNDECIDED, "step %ld of the tree, by the rule \"%s\", does not hold",
                   (long)number, ds_rule_names[rule % DS_RULES]);
}

static desinc_status check(checker *c, const ds_goal *g, const ds_tree_step *step, int depth) {
    if (!step)
        return ds_fail(DESINC_UNDECIDED, "the tree leaves a goal without a proof");
    if (++c->steps > DS_MAX_TREE_STEPS || depth > DS_MAX_TREE_DEPTH)
        return ds_fail(DESINC_UNDECIDED, "the tree has more than %d steps, or %d levels",
                       DS_MAX_TREE_STEPS, DS_MAX_TREE_DEPTH);
    /* Sums and integrals get their values from this thread's meter. */
    if (ds_is_numeric_leaf(step) && flint_get_num_threads() > 1 && !g->f->binders) {
        ds_leaf_queue_add(&c->queue, g, step, c->steps);
        return c->queue.failed ? reject(c->queue.failed, DS_RULE_BOX) : DESINC_OK;
    }
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &c->rules, g, step);
    desinc_status status = count == REJECTED ? reject(c->steps, step->rule) : DESINC_OK;
    for (int i = 0; status == DESINC_OK && i < count; i++)
        status = check(c, below + i, step->below[i], depth + 1);
    flint_free(below);
    return status;
}

desinc_status ds_check_tree(ds_evaluators *evaluators, const ds_goal *g, const ds_tree_step *root) {
    checker c = {.rules = {.evaluators = evaluators}};
    desinc_status status = check(&c, g, root, 1);
    ds_leaf_queue_run(&c.queue);
    ds_rules_clear(&c.rules);
    return c.queue.failed ? reject(c.queue.failed, DS_RULE_BOX) : status;
}
