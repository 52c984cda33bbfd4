/* Recursion: one outer part is cut off after another. */
#include "search/regions/core.h"

#include "check/regions/extent.h"
#include "search/regions/charts.h"
#include "search/regions/descent.h"
#include "search/regions/forms.h"

enum { FARTHEST_BITS = 60, TRIES = 2 };

typedef struct {
    ds_prover *p;
    ds_branching *b;
    int level;
    unsigned wild; /* bit 2k + side is set if that end of axis k is to be cut off */
    int has_tactics, reached_core;
} peeler;

/* A length that reaches past the lows that matter, along the axis. */
static double radius_for(const peeler *c, int k, int side) {
    const ds_terrain *t = c->b->terrain;
    double res = 1, other = side ? t->box.lower[k] : t->box.upper[k];
    for (const ds_low *low = t->lows; low && low < t->lows + t->low_count; low++)
        if (low->value < c->b->level + 1e-3 * (1 + fabs(c->b->level)) && fabs(low->x[k]) < 1e9)
            res = ds_greater(res, fabs(low->x[k]));
    if (isfinite(other) && (other > 0) == side)
        res = ds_greater(res, fabs(other));
    return ldexp(1, ilogb(res) + 2);
}

/* The split at x, with the goals on its two sides. */
static ds_tree_step split_at(ds_goal *below, const peeler *c, const ds_goal *g, int k, double x) {
    ds_tree_step res = {.rule = DS_RULE_SPLIT,
                        .variable = c->b->terrain->variable[k],
                        .x = ds_double_constant(c->p->pool, x)};
    if (ds_apply_rule(below, &c->p->rules, g, &res) != 2)
        below[0] = below[1] = *g;
    return res;
}

/* The nearest cut beyond which extents suffice, if there is one. */
static ds_tree_step cut_by_extents(ds_goal *below, peeler *c, const ds_goal *g, int k, int side) {
    const ds_tree_step box = {.rule = DS_RULE_BOX};
    double sign = side ? 1 : -1, x = radius_for(c, k, side) / 2, far = ldexp(x, FARTHEST_BITS);
    ds_tree_step res = split_at(below, c, g, k, sign * far);
    ds_proof beyond = ds_try_leaf(c->p, below + side, box);
    while (beyond && !res.below[side] && x <= far) {
        res = split_at(below, c, g, k, sign * x);
        res.below[side] = ds_try_leaf(c->p, below + side, box);
        x *= x < 1e3 ? 2 : 16;
    }
    return res;
}

/* Charts fail quickly, so they go first. */
static ds_proof by_far_tactics(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = ds_by_charts(p, g, level);
    return res ? res : ds_seek(p, g, level);
}

static ds_tree_step cut_by_tactics(ds_goal *below, peeler *c, const ds_goal *g, int k, int side) {
    ds_rough_box box;
    ds_terrain_box(&box, c->b->terrain, g);
    double end = side ? box.upper[k] : box.lower[k], sign = side ? 1 : -1;
    double radius = radius_for(c, k, side), width = ds_lesser(box.upper[k] - box.lower[k], 1);
    ds_tree_step res = {.rule = DS_RULE_SPLIT};
    for (int i = 0; i < TRIES && !res.below[side]; i++) {
        double gap = ldexp(1, ilogb(width) - 4 - 8 * i);
        res = split_at(below, c, g, k,
                       isinf(end) ? sign * ldexp(radius, 4 * i) : gap * round(end / gap - sign));
        res.below[side] =
            (c->level > 0 || !isinf(end) ? ds_seek : by_far_tactics)(c->p, below + side, c->level);
    }
    c->has_tactics = 1;
    return res;
}

static ds_proof of_core(peeler *c, const ds_goal *g) {
    double level = c->b->level;
    ds_expr f = c->b->goal.f;
    c->b->goal = *g;
    c->reached_core = 1;
    ds_proof res = ds_branch(c->p, c->b);
    /* What a tactic has proved holds only for the f that it saw. */
    return c->has_tactics && (c->b->goal.f != f || c->b->level != level) ? NULL : res;
}

static ds_proof peel(peeler *c, const ds_goal *g, int end);

/* Whether one period stands for the axis, which no hypothesis may use. */
static int by_period(ds_proof *res, peeler *c, const ds_goal *g, int end) {
    ds_tree_step step = {.rule = DS_RULE_PERIOD, .variable = c->b->terrain->variable[end / 2]};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int applies = !g->box[step.variable].end[end % 2] &&
                  ds_apply_rule(below, &c->p->rules, g, &step) == 1 && below->count == g->count;
    step.below[0] = applies ? peel(c, below, end / 2 * 2 + 2) : NULL;
    *res = step.below[0] ? ds_tree_add(c->p->tree, &step) : NULL;
    flint_free(below);
    return applies;
}

/* Goes through the ends from this one on. */
static ds_proof peel(peeler *c, const ds_goal *g, int end) {
    const ds_terrain *t = c->b->terrain;
    while (end < 2 * t->n && g->box[t->variable[end / 2]].end[end % 2] && !(c->wild >> end & 1))
        end++;
    if (end == 2 * t->n)
        return of_core(c, g);
    ds_proof res = NULL;
    if (by_period(&res, c, g, end))
        return res;
    int side = end % 2;
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    ds_tree_step step = {.rule = DS_RULE_SPLIT};
    if (!(c->wild >> end & 1))
        step = cut_by_extents(below, c, g, end / 2, side);
    if (!step.below[side] && c->level >= 0)
        step = cut_by_tactics(below, c, g, end / 2, side);
    if (step.below[side])
        step.below[!side] = peel(c, below + !side, end + 1);
    else if (step.x)
        c->b->stuck = below[side];
    flint_free(below);
    return step.below[!side] ? ds_tree_add(c->p->tree, &step) : NULL;
}

static int is_root_or_call(ds_expr x) {
    return x->op == DS_POW || x->op == DS_CALL;
}

/* Where the region ends at the edge of a function's domain, no box on that edge shows f to be
   defined. So the condition is proved first, for each part from this one on. */
static ds_proof with_domains(peeler *c, const ds_goal *g, const ds_shortlist *parts, int i) {
    if (i == parts->count || c->level < 0 || g->count == 0)
        return peel(c, g, 0);
    ds_hypothesis h = ds_domain_of(c->p->pool, parts->item[i]);
    ds_goal own = ds_goal_for(g, h.x, h.signs);
    int is_needed =
        h.x && h.signs & DS_NIL && ds_is_plain_term(h.x) && !ds_is_evident(c->p, g, h.x, h.signs);
    ds_proof lemma = is_needed ? ds_seek(c->p, &own, 1) : NULL;
    if (!lemma)
        return with_domains(c, g, parts, i + 1);
    h.strong = 1;
    own = *g;
    ds_goal_assume(&own, h);
    return ds_after_lemma(c->p, h, lemma, with_domains(c, &own, parts, i + 1));
}

/* The open ends of g that the box touches. */
static unsigned open_ends_at(const ds_terrain *t, const ds_goal *g, const ds_goal *box) {
    unsigned res = 0;
    for (int end = 0; end < 2 * t->n; end++) {
        int v = t->variable[end / 2];
        ds_expr x = g->box[v].end[end % 2];
        res |= (unsigned)(x && !g->box[v].closed[end % 2] && x == box->box[v].end[end % 2]) << end;
    }
    return res;
}

ds_proof ds_by_core(ds_prover *p, ds_branching *b, int level) {
    ds_goal whole = b->goal;
    ds_proof res = NULL;
    ds_shortlist parts = ds_parts_of(whole.f, is_root_or_call);
    b->stuck = whole;
    for (unsigned wild = 0, before = ~0U; !res && wild != before && whole.f == b->goal.f;) {
        peeler c = {.p = p, .b = b, .level = level, .wild = before = wild};
        res = with_domains(&c, &whole, &parts, 0);
        if (level >= 0 && c.reached_core && !b->is_spent && !b->seems_false)
            wild |= open_ends_at(b->terrain, &whole, &b->stuck);
    }
    b->goal = ds_goal_for(&whole, b->goal.f, whole.signs);
    return res;
}

ds_proof ds_by_branching(ds_prover *p, const ds_goal *g, ds_branching *b) {
    if (!ds_suits_branching(g))
        return NULL;
    ds_terrain t;
    ds_terrain_init(&t, p->pool, g);
    b->terrain = &t;
    b->goal = *g;
    b->bits = FLINT_MAX(b->bits, DS_CONSTANT_PREC);
    ds_proof res = ds_by_core(p, b, -1);
    b->terrain = NULL;
    ds_terrain_clear(&t);
    return res;
}

/* The level is 0. */
static void on_low(ds_branching *b, ds_low *low) {
    b->seems_false |= low->value + 4 * low->noise < 0;
    ds_sharpen(low, b->terrain, ldexp(1, 32 - b->bits), b->bits + 64);
}

ds_proof ds_branch_apart(ds_prover *p, ds_branching *whole, const ds_goal *g) {
    ds_branching b = {.boxes = whole->boxes,
                      .patience = whole->boxes,
                      .bits = whole->bits,
                      .confirms = whole->confirms,
                      .on_low = on_low};
    ds_proof res = ds_by_branching(p, g, &b);
    whole->stuck = b.stuck;
    whole->is_spent = b.is_spent;
    return res;
}
