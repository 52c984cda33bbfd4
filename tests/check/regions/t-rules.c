/* The contract of each rule, on random goals and steps: wherever a goal fails, so does one of the
 * goals below it, at a point that the rule's derivation names. The points are halves and quarters,
 * so that they fall on cuts, ends and zeros. DESINC_TRIALS and DESINC_SEED give a longer or another
 * run. */
#include "check/claims/region.h"
#include "core/base/text.h"
#include "core/expr/rewrite.h"
#include "core/text/parse.h"
#include "search/regions/sampler.h"
#include "support/check.h"
#include "support/random_function.h"

#define PICK(list) (list)[random_below(&seed, sizeof(list) / sizeof *(list))]

enum { PREC = DS_SAMPLER_PREC, GRID = 9, MOST_PARTNERS = 400, FRESH = 2 };

static uint64_t seed;

typedef struct {
    ds_pool *pool;
    ds_goal goal, below[DS_MAX_BELOW];
    ds_tree_step step;
    int count;
} trial;

static char *random_formula(int depth) {
    static const char *const leaves[] = {"x", "y", "x", "y", "1", "(-1/2)"};
    static const char *const calls[] = {"exp", "log", "atan", "abs", "sign", "floor", "tanh", "-"};
    static const char *const signs[] = {"+", "-", "-", "*", "/"};
    if (depth == 0)
        return ds_copy(PICK(leaves));
    char *a = random_formula(depth - 1), *b = random_formula((int)random_below(&seed, depth));
    char *res = random_below(&seed, 3) ? ds_format("(%s)%s(%s)", a, PICK(signs), b)
                                       : ds_format("%s(%s)", PICK(calls), a);
    flint_free(a);
    flint_free(b);
    return res;
}

static ds_expr formula(ds_pool *pool, const char *text, ds_expr f) {
    const ds_binding names[] = {
        {"x", ds_variable(pool, 0)}, {"y", ds_variable(pool, 1)}, {"f", f}, {NULL, NULL}};
    return ds_formula(pool, text, names);
}

static ds_expr random_term(ds_pool *pool, int depth) {
    char *text = random_formula(depth);
    ds_expr res = formula(pool, text, NULL);
    flint_free(text);
    return res;
}

static int random_signs(void) {
    return 1 + (int)random_below(&seed, DS_ANY_SIGN);
}

static ds_expr random_end(ds_pool *pool, slong least) {
    return random_below(&seed, 3) ? ds_fraction(pool, least + random_below(&seed, 4), 2) : NULL;
}

static ds_range random_range(ds_pool *pool) {
    ds_range res = {.end = {random_end(pool, -3), random_end(pool, 1)}};
    for (int side = 0; side < 2; side++)
        res.closed[side] = res.end[side] && random_below(&seed, 2);
    return res;
}

static ds_goal random_goal(ds_pool *pool) {
    ds_goal g = {.f = random_term(pool, 1 + (int)random_below(&seed, 2)), .signs = random_signs()};
    for (int v = 0; v < 2; v++)
        g.box[v] = random_range(pool);
    if (random_below(&seed, 2))
        ds_goal_assume(
            &g, (ds_hypothesis){random_term(pool, 1), random_signs(), (int)random_below(&seed, 2)});
    return g;
}

static ds_expr random_part(ds_expr x) {
    int i = (int)random_below(&seed, 3);
    return i < 2 && ds_is_argument(x, i) ? random_part(x->kid[i]) : x;
}

/* Many of these are wrong for the goal, and the rule must then leave a goal that fails. */
static void propose(trial *t, ds_rule_name rule) {
    static const char *const forms[] = {"f",     "f*x/x",  "sqrt(f^2)", "exp(log(f))", "f+y-y",
                                        "f+1/4", "abs(f)", "0",         "1/(1/f)",     "-f"};
    static const char *const changes[][2] = {
        {"x^2", "sqrt(x)"}, {"1/x", "1/x"}, {"x*y", "x/y"},       {"x+y", "x-y"},
        {"abs(x)", "x"},    {"x", "x+1"},   {"exp(x)", "log(x)"}, {"sqrt(x)", "x^2"}};
    static const char *const waves[] = {"sin(pi*x)", "cos(pi*x+y)", "sin(pi*x)+cos(pi*x/2)",
                                        "cos(pi*x*y)", "sin(pi*x)+x"};
    ds_tree_step *s = &t->step;
    *s = (ds_tree_step){.rule = rule, .x = random_term(t->pool, 1), .range = random_range(t->pool)};
    s->side = (int)random_below(&seed, 2);
    s->keeps_ends = (int)random_below(&seed, 2);
    s->signs = random_signs();
    s->slope_signs = random_signs();
    const char *const *change = PICK(changes);
    if (rule == DS_RULE_PERIOD)
        t->goal.f = ds_exchange(t->pool, t->goal.f, ds_variable(t->pool, 0),
                                formula(t->pool, PICK(waves), NULL));
    if (rule == DS_RULE_SPLIT)
        s->x = ds_fraction(t->pool, random_below(&seed, 7) - 3, 2);
    if (rule == DS_RULE_REWRITE)
        s->x = formula(t->pool, PICK(forms), t->goal.f);
    if (rule == DS_RULE_BRANCH || rule == DS_RULE_RELAX)
        s->x = random_part(t->goal.f);
    if (rule == DS_RULE_RELAX)
        s->variable = (int)random_below(&seed, FRESH + 1);
    if (rule == DS_RULE_BETWEEN && s->side)
        s->range.end[s->keeps_ends] = ds_variable(t->pool, 1);
    if (rule == DS_RULE_SUBSTITUTE) {
        s->x = formula(t->pool, change[0], NULL);
        s->inverse = formula(t->pool, change[1], NULL);
    }
}

static void value_at(arb_t res, ds_expr x, arb_srcptr point) {
    ds_sampler f;
    ds_sampler_init(&f, x);
    arb_set(res, ds_sampler_at(&f, point));
    ds_sampler_clear(&f);
}

/* The signs that x may have there. With these formulas, no ball means no value. */
static int signs_at(ds_expr x, arb_srcptr point) {
    arb_t value;
    arb_init(value);
    value_at(value, x, point);
    int res = arb_is_finite(value) ? ds_signs_of(value) : DS_UNDEFINED;
    arb_clear(value);
    return res;
}

typedef enum { NO, MAYBE, YES } truth;

static truth has_signs(int seen, int allowed) {
    if (seen == DS_UNDEFINED || !(seen & allowed))
        return NO;
    return seen & ~allowed ? MAYBE : YES;
}

static truth is_inside(ds_pool *pool, const ds_goal *g, arb_srcptr point) {
    truth res = YES;
    for (int i = 0; i < 2 * (FRESH + 1); i++)
        if (g->box[i / 2].end[i % 2]) {
            ds_expr gap = ds_sub(pool, ds_variable(pool, i / 2), g->box[i / 2].end[i % 2]);
            int allowed =
                (i % 2 ? DS_NEGATIVE : DS_POSITIVE) | g->box[i / 2].closed[i % 2] * DS_NIL;
            res = FLINT_MIN(res, has_signs(signs_at(gap, point), allowed));
        }
    for (const ds_hypothesis *h = g->given; h < g->given + g->count; h++) {
        int seen = signs_at(h->x, point);
        res = seen == DS_UNDEFINED && !h->strong ? res : FLINT_MIN(res, has_signs(seen, h->signs));
    }
    return res;
}

static truth fails_at(ds_pool *pool, const ds_goal *g, arb_srcptr point) {
    truth inside = is_inside(pool, g, point);
    return inside ? FLINT_MIN(inside, YES - has_signs(signs_at(g->f, point), g->signs)) : NO;
}

static int fails_below(const trial *t, arb_srcptr point) {
    int res = 0;
    for (int i = 0; i < t->count; i++)
        res |= fails_at(t->pool, t->below + i, point) != NO;
    return res;
}

/* The kth other value of the step's variable at which a goal below may fail; or NULL. */
static ds_expr partner(const trial *t, int k) {
    const ds_tree_step *s = &t->step;
    ds_pool *pool = t->pool;
    ds_expr v = ds_variable(pool, s->variable), a = s->range.end[0], b = s->range.end[1];
    if (s->rule == DS_RULE_STRIDE && k < MOST_PARTNERS)
        return ds_add(pool, v, ds_integer(pool, k + 1));
    if (s->rule == DS_RULE_MONOTONE && k < MOST_PARTNERS)
        return ds_add(pool, v, ds_fraction(pool, s->side ? k + 1 : -k - 1, 48));
    if (s->rule == DS_RULE_PERIOD && k < 16)
        return ds_add(pool, v, ds_mul(pool, ds_integer(pool, k - 8), t->below->box[0].end[1]));
    /* Where its ends meet, any place between them serves. */
    if (s->rule == DS_RULE_BETWEEN && a && b && k < 2)
        return k ? ds_fraction(pool, 1, 2) : ds_div(pool, ds_sub(pool, v, a), ds_sub(pool, b, a));
    if (k > 0)
        return NULL;
    if (s->rule == DS_RULE_BETWEEN)
        return a ? ds_sub(pool, v, a) : ds_sub(pool, b, v);
    return s->rule == DS_RULE_RELAX ? s->x : s->inverse;
}

/* A ball that straddles a pole or a break has no value either, and so counts as a failure. */
static int is_passed_down(const trial *t, arb_srcptr point) {
    arb_ptr moved = _arb_vec_init(FRESH + 1);
    _arb_vec_set(moved, point, FRESH + 1);
    int res = fails_below(t, point);
    for (int k = 0; !res && partner(t, k); k++) {
        value_at(moved + t->step.variable, partner(t, k), point);
        res = arb_is_finite(moved + t->step.variable) && fails_below(t, moved);
    }
    _arb_vec_clear(moved, FRESH + 1);
    return res;
}

/* Returns whether the goal was seen to fail. */
static int assert_contract(const trial *t, slong number) {
    arb_ptr point = _arb_vec_init(FRESH + 1);
    int failed = 0;
    for (int k = 0; k < GRID * GRID; k++) {
        int column = k % GRID - GRID / 2, row = k / GRID - GRID / 2;
        arb_set_d(point, 0.5 * column);
        arb_set_d(point + 1, 0.5 * row);
        if (fails_at(t->pool, &t->goal, point) != YES)
            continue;
        failed = 1;
        if (!is_passed_down(t, point))
            fail_msg("trial %ld of \"%s\" loses the point (%d/2, %d/2)", (long)number,
                     ds_rule_names[t->step.rule], column, row);
    }
    _arb_vec_clear(point, FRESH + 1);
    return failed;
}

static void test_rule(void **state) {
    ds_rule_name rule = *(const ds_rule_name *)*state;
    slong trials = 8 * trial_setting("DESINC_TRIALS", 50), applied = 0, failed = 0;
    seed = (uint64_t)trial_setting("DESINC_SEED", 1) + rule;
    trial *t = flint_malloc(sizeof *t);
    for (slong n = 0; applied < trials / 4 && n < 10 * trials; n++) {
        ds_evaluators evaluators = {.pool = t->pool = ds_pool_new()};
        ds_rules rules = {.evaluators = &evaluators};
        t->goal = random_goal(t->pool);
        propose(t, rule);
        t->count = ds_apply_rule(t->below, &rules, &t->goal, &t->step);
        applied += t->count >= 0;
        failed += t->count >= 0 && assert_contract(t, n);
        ds_rules_clear(&rules);
        ds_evaluators_clear(&evaluators);
        ds_pool_free(t->pool);
    }
    flint_free(t);
    assert_true(applied >= trials / 8 && (rule == DS_RULE_BOX || failed >= applied / 4));
}

int main(void) {
    static ds_rule_name rules[] = {
        DS_RULE_BOX,     DS_RULE_SPLIT,  DS_RULE_CASES,    DS_RULE_LEMMA,  DS_RULE_SUBTRACT,
        DS_RULE_REWRITE, DS_RULE_BRANCH, DS_RULE_MONOTONE, DS_RULE_STRIDE, DS_RULE_SUBSTITUTE,
        DS_RULE_BETWEEN, DS_RULE_RELAX,  DS_RULE_PERIOD};
    struct CMUnitTest tests[sizeof rules / sizeof *rules];
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        tests[i] = (struct CMUnitTest){ds_rule_names[rules[i]], test_rule, NULL, NULL, rules + i};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
