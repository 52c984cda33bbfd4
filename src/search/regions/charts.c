/* Recursion: one unbounded variable is brought in after another.
   A rational function of several unbounded variables becomes a polynomial on boxes. One variable is
   w^-p, and each other is s w^-q, with the powers chosen so that their highest terms grow alike.
   An exponential that decays is first bounded by a power. */
#include "search/regions/charts.h"

#include <flint/ulong_extras.h>

#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"
#include "search/regions/integers.h"
#include "search/regions/rough_range.h"
#include "search/regions/zones.h"

enum { MAX_DEGREE = 24, MAX_WEIGHT = 12, MAX_BOXES = 3000, MAX_SIZE = 1500, MAX_DECAYS = 8 };

/* The order of growth in these variables, as x is written. An exponential counts for nothing. */
static slong growth_of(ds_expr x, ulong variables) {
    if (!(x->variables & variables) || !ds_is_rational_op(x))
        return x->op == DS_VAR && x->variables & variables;
    slong a = growth_of(x->kid[0], variables), b = x->kid[1] ? growth_of(x->kid[1], variables) : 0;
    if (x->op == DS_POWI)
        return FLINT_MIN(a * FLINT_MIN(FLINT_ABS(x->n), MAX_DEGREE + 1), MAX_DEGREE + 1);
    return x->op == DS_MUL || x->op == DS_DIV ? a + b : FLINT_MAX(a, b);
}

static int is_rational(ds_expr x) {
    int res = x->size < MAX_SIZE;
    for (int v = 0; res && v < DS_GOAL_VARIABLES; v++)
        res = !ds_uses(x, v) || ds_is_rational_in(x, v);
    return res;
}

/* The tactic gets f without its denominator, and without the factors whose sign is evident. */
static ds_proof cleared(ds_tactic then, ds_prover *p, const ds_goal *g, int level) {
    ds_factored form;
    if (!ds_factorise_on(&form, p, g, g->f, DS_OPEN_ROOTS))
        return NULL;
    ds_multiple m = {form.unit, ds_integer(p->pool, 1)};
    for (const ds_power_of *x = form.factors; x < form.factors + form.count; x++) {
        ds_expr *side = x->exponent < 0 || ds_is_strict(ds_evident_signs(p, g, x->base))
                            ? &m.cofactor
                            : &m.core;
        *side = (x->exponent < 0 ? ds_div : ds_mul)(
            p->pool, *side, ds_powi(p->pool, x->base, FLINT_ABS(x->exponent)));
    }
    ds_factored_clear(&form);
    if (!ds_make_positive(&m, p, g))
        return NULL;
    ds_goal core = ds_goal_for(g, m.core, g->signs);
    return ds_as_multiple(p, g, &m, then(p, &core, level), level);
}

typedef struct {
    int pivot;
    slong weight[DS_GOAL_VARIABLES];
} chart;

/* Returns 0 if the powers would be too high. */
static int set_weights(chart *c, ds_expr f, ulong unbounded) {
    ulong common = 1;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (unbounded >> v & 1) {
            ulong degree = (ulong)(c->weight[v] = FLINT_MAX(growth_of(f, (ulong)1 << v), 1));
            common *= degree / n_gcd(common, degree);
        }
    int is_low = 1;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (unbounded >> v & 1)
            is_low &= c->weight[v] <= MAX_DEGREE &&
                      (c->weight[v] = (slong)common / c->weight[v]) <= MAX_WEIGHT;
    return is_low;
}

/* The pivot goes first. It is far from 0 on one side. */
static ds_tree_step change_of(ds_prover *p, const ds_goal *g, const chart *c, int v) {
    ds_pool *pool = p->pool;
    ds_expr x = ds_variable(pool, v),
            power = ds_powi(pool, ds_variable(pool, c->pivot), c->weight[v]);
    ds_tree_step res = {.rule = DS_RULE_SUBSTITUTE, .variable = v};
    ds_expr sign = ds_integer(pool, g->box[v].end[0] ? 1 : -1);
    res.x = ds_div(pool, v == c->pivot ? sign : x, power);
    res.inverse = v == c->pivot
                      ? ds_pow(pool, ds_div(pool, sign, x), ds_fraction(pool, 1, c->weight[v]))
                      : ds_mul(pool, x, power);
    ds_interval_of(&res.range, p, g, res.inverse);
    return res;
}

static ds_proof by_polynomial(ds_prover *p, const ds_goal *g, int level);

static ds_proof by_changes(ds_prover *p, const ds_goal *g, const chart *c, ulong mask, int level) {
    if (!mask)
        return cleared(by_polynomial, p, g, level);
    int v = c->pivot;
    while (!(mask >> v & 1))
        v++;
    ds_tree_step step = change_of(p, g, c, v);
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int count = ds_apply_rule(below, &p->rules, g, &step), ok = count > 0;
    for (int i = count - 1; ok && i >= 0; i--)
        ok = (step.below[i] = i == count - 1 ? by_changes(p, below + i, c, mask & (mask - 1), level)
                                             : ds_seek(p, below + i, 0)) != NULL;
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* The outer part goes first, since it is the one that may fail. */
static ds_proof by_cut(ds_prover *p, const ds_goal *g, int v, int far, int level) {
    ds_tree_step step = {
        .rule = DS_RULE_SPLIT, .variable = v, .x = ds_integer(p->pool, far ? 1 : -1), .side = far};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &p->rules, g, &step) == 2 &&
             (step.below[far] = by_polynomial(p, below + far, level)) &&
             (step.below[!far] = by_polynomial(p, below + !far, level));
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

static int next_variable(ulong mask) {
    int v = 0;
    while (!(mask >> v & 1))
        v++;
    return v;
}

/* A half-line is moved to start at 0, so that it stays the same when it is scaled. */
static int shifted_variable(const ds_goal *g, ulong mask) {
    for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
        ds_expr end = g->box[v].end[g->box[v].end[0] == NULL];
        if (mask >> v & 1 && end && !ds_equals_si(end, 0))
            return v;
    }
    return -1;
}

static ds_proof by_polynomial(ds_prover *p, const ds_goal *g, int level) {
    ulong unbounded = ds_unbounded_variables(g);
    ds_proof res = ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    if (res || ds_prover_is_spent(p) || !unbounded)
        return res || unbounded ? res : ds_cover(NULL, p, g, MAX_BOXES);
    chart c = {.pivot = next_variable(unbounded)};
    for (int far = 0; far < 2; far++) {
        ds_expr end = g->box[c.pivot].end[!far];
        if (!g->box[c.pivot].end[far] && (!end || (far ? 1 : -1) * ds_rough_constant(end) < 1))
            return by_cut(p, g, c.pivot, far, level);
    }
    int v = shifted_variable(g, unbounded & (unbounded - 1));
    if (v >= 0)
        return ds_step_then(
            by_polynomial, p, g,
            (ds_tree_step){.rule = DS_RULE_BETWEEN, .variable = v, .range = g->box[v]}, level);
    return set_weights(&c, g->f, unbounded) ? by_changes(p, g, &c, unbounded, level) : NULL;
}

static int is_exponential(ds_expr x) {
    return x->op == DS_CALL && x->func == &ds_elementary[DS_EXP];
}

static ds_expr without_decays(ds_pool *pool, ds_expr f, const ds_shortlist *decays) {
    for (int i = 0; i < decays->count; i++)
        f = ds_exchange(pool, f, decays->item[i], ds_integer(pool, 0));
    return f;
}

static ds_proof by_decays(ds_prover *p, const ds_goal *g, int level);

/* f is x + y, where both have its signs. The first goes to the tactic, and the second is simpler.
 */
static ds_proof by_sum(ds_tactic first, ds_prover *p, const ds_goal *g, ds_expr x, ds_expr y,
                       int level) {
    ds_tree_step step = {.rule = DS_RULE_SUBTRACT, .x = x, .signs = g->signs};
    ds_goal own = ds_goal_for(g, x, g->signs),
            rest = ds_goal_for(g, ds_sub(p->pool, g->f, x), g->signs);
    int ok = ds_is_plain_term(x) &&
             (step.below[1] = ds_step_then(
                  by_decays, p, &rest, (ds_tree_step){.rule = DS_RULE_REWRITE, .x = y}, level)) &&
             (step.below[0] = first(p, &own, level));
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* f is a product whose second factor is exp(z) less a power of z. */
static ds_proof by_excess(ds_prover *p, const ds_goal *g, int level) {
    ds_shortlist calls = ds_parts_of(g->f, is_exponential);
    ds_tree_step step = {.rule = DS_RULE_RELAX, .variable = ds_unused_variable(g)};
    step.x = calls.count > 0 && step.variable >= 0 ? calls.item[0]->kid[0] : NULL;
    return step.x ? ds_step_then(ds_seek, p, g, step, level) : NULL;
}

/* c0 + c1 exp(-z), where exp(z) is above (5z/2k)^k for every odd k. */
static ds_proof by_power(ds_prover *p, const ds_goal *g, ds_expr decay, const ds_polynomial *f,
                         int level) {
    ds_pool *pool = p->pool;
    ulong unbounded = ds_unbounded_variables(g);
    ds_expr z = ds_neg(pool, decay->kid[0]), growth = ds_exp(pool, z);
    slong rate = growth_of(z, unbounded);
    slong k = (growth_of(f->c[1], unbounded) / FLINT_MAX(rate, 1) + 1) | 1;
    ds_expr power = ds_powi(pool, ds_mul(pool, ds_fraction(pool, 5, 2 * k), z), k);
    ds_multiple m = {decay, ds_add(pool, ds_mul(pool, f->c[0], growth), f->c[1])};
    ds_goal core = ds_goal_for(g, m.core, g->signs);
    ds_proof of_core =
        by_sum(by_excess, p, &core, ds_mul(pool, f->c[0], ds_sub(pool, growth, power)),
               ds_add(pool, ds_mul(pool, f->c[0], power), f->c[1]), level);
    return ds_as_multiple(p, g, &m, of_core, level);
}

/* Each exponential gets an equal share of the term that has none. */
static ds_proof by_decays(ds_prover *p, const ds_goal *g, int level) {
    ds_pool *pool = p->pool;
    ds_shortlist decays = ds_parts_of(g->f, is_exponential);
    if (decays.count == 0)
        return is_rational(g->f) ? cleared(by_polynomial, p, g, level) : NULL;
    ds_polynomial f = ds_polynomial_in(p, g, g->f, decays.item[0]);
    ds_expr share =
        ds_div(pool, without_decays(pool, g->f, &decays), ds_integer(pool, decays.count));
    if (f.degree != 1 || decays.count > MAX_DECAYS || !is_rational(decays.item[0]->kid[0]) ||
        !is_rational(share) || ds_seen_signs(p, g, share) != (g->signs & ~DS_NIL))
        return NULL;
    if (is_rational(f.c[0]))
        return by_power(p, g, decays.item[0], &f, level);
    return by_sum(by_decays, p, g, ds_add(pool, share, ds_mul(pool, f.c[1], decays.item[0])),
                  ds_sub(pool, f.c[0], share), level);
}

ds_proof ds_by_charts(ds_prover *p, const ds_goal *g, int level) {
    ds_goal box = ds_on_box(g);
    ulong unbounded = ds_unbounded_variables(g);
    if (!unbounded || ds_dimension(g->f) < 2 || g->f->size > MAX_SIZE || ds_integers_in_use(g) ||
        ds_look_at(p, &box).signs != (g->signs & ~DS_NIL))
        return NULL;
    return by_decays(p, &box, level);
}
