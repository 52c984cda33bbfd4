/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Bisection. It goes first to where f is least, so that it fails soon if it must. */
#include "search/regions/seek.h"

#include <math.h>

#include "check/regions/extent.h"
#include "search/regions/core.h"

enum {
    FIRST_BOXES = 150,
    MANY_BOXES = 50000,
    MAX_CUTS = 50,
    MAX_FAR_CUTS = 12,
    MAX_LEVELS = DS_MAX_TREE_DEPTH / 2 - 4
};

typedef struct {
    ds_prover *p;
    ds_sampler f;
    ulong variables;
    int dimension, is_bounded_by_curve;
    int cuts[DS_GOAL_VARIABLES], levels; /* on the way to the box in hand */
    int most_cuts;
    slong boxes; /* still allowed */
    int level;   /* for other tactics, or -1 */
    ds_goal *stuck;
} coverer;

ds_expr ds_middle_of(ds_pool *pool, const ds_range *side) {
    const ds_expr *end = side->end;
    if (!end[0] && !end[1])
        return ds_integer(pool, 0);
    double lower = end[0] ? arf_get_d(arb_midref(&end[0]->value), ARF_RND_NEAR) : -INFINITY,
           upper = end[1] ? arf_get_d(arb_midref(&end[1]->value), ARF_RND_NEAR) : INFINITY;
    double near = fmin(fabs(lower), fabs(upper)), far = fmax(fabs(lower), fabs(upper));
    if (lower < 0 && upper > 0 && far > 64 * near && far > 64)
        return ds_integer(pool, 0);
    ds_expr sign = ds_integer(pool, upper > 0 ? 1 : -1), two = ds_integer(pool, 2);
    if (far > 64 * fmax(near, 1)) {
        double bits = near < 1 ? 0 : floor(log2(near)) * 1.5 + 1;
        bits = fmin(fmin(bits, floor(log2(far)) - 1), 2000);
        return ds_mul(pool, sign, ds_powi(pool, two, (slong)bits));
    }
    if (!end[0] || !end[1])
        return ds_mul(pool, two, end[0] ? end[0] : end[1]);
    arb_t x;
    arb_init(x);
    arb_add(x, &end[0]->value, &end[1]->value, DS_REGION_PREC);
    arb_mul_2exp_si(x, x, -1);
    double bits = log2(fabs(upper + lower) / (upper - lower));
    arf_set_round(arb_midref(x), arb_midref(x), bits < 100 ? (slong)fmax(bits, 0) + 4 : 110,
                  ARF_RND_NEAR);
    ds_expr res = ds_dyadic(pool, arb_midref(x));
    arb_clear(x);
    return res;
}

static int is_bounded(const coverer *c, const ds_goal *g) {
    int res = 1;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        res &= !ds_uses(g->f, v) || (g->box[v].end[0] && g->box[v].end[1]);
    return res && c->dimension > 0;
}

/* How far f is from a forbidden sign in the middle of the box; infinite if that is not known. */
static double margin_in(coverer *c, const ds_goal *g) {
    arb_ptr point = _arb_vec_init(DS_GOAL_VARIABLES);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (c->variables >> v & 1)
            arb_set(point + v, &ds_middle_of(c->p->pool, g->box + v)->value);
    const arb_struct *value = ds_sampler_at(&c->f, point);
    double res = arb_is_finite(value) ? fabs(arf_get_d(arb_midref(value), ARF_RND_NEAR)) : 0;
    if (arb_is_finite(value) && !(ds_signs_of(value) & g->signs))
        res = -1 - res;
    _arb_vec_clear(point, DS_GOAL_VARIABLES);
    return res;
}

/* The variable that widens the Taylor model most, if there is one. It must not starve the others.
 */
static int variable_to_cut(const coverer *c, const ds_goal *g, int has_model) {
    int least = -1, best = -1;
    double most = 0;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++) {
        if (!(c->variables >> v & 1))
            continue;
        least = least < 0 || c->cuts[v] < c->cuts[least] ? v : least;
        const ds_box_machine *m = c->p->rules.machine;
        double influence = has_model && ds_uses(g->f, v)
                               ? ds_box_influence(m, v, 2) + ds_box_influence(m, v, 1) / 8
                               : 0;
        if (influence > most && isfinite(influence)) {
            most = influence;
            best = v;
        }
    }
    return best < 0 || c->is_bounded_by_curve || c->cuts[best] > c->cuts[least] + 6 ? least : best;
}

static ds_proof cover(coverer *c, const ds_goal *g);

static ds_proof bisect(coverer *c, const ds_goal *g, int v) {
    ds_tree_step step = {
        .rule = DS_RULE_SPLIT, .variable = v, .x = ds_middle_of(c->p->pool, g->box + v)};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = ds_apply_rule(below, &c->p->rules, g, &step) == 2, first = 0;
    if (ok && g->box[v].end[0] && g->box[v].end[1])
        first = margin_in(c, below + 1) < margin_in(c, below);
    else
        first = !g->box[v].end[1];
    c->cuts[v]++;
    c->levels++;
    for (int i = 0; ok && i < 2; i++)
        ok = (step.below[i ^ first] = cover(c, below + (i ^ first))) != NULL;
    c->cuts[v]--;
    c->levels--;
    flint_free(below);
    return ok ? ds_tree_add(c->p->tree, &step) : NULL;
}

/* Other tactics get a box after 1, 3 and 6 cuts of each side. */
static int is_time_for_tactics(const coverer *c) {
    int rounds = c->levels % c->dimension ? 0 : c->levels / c->dimension;
    return c->level >= 0 && (rounds == 1 || rounds == 3 || rounds == 6);
}

static int suits_doubles(const coverer *c, const ds_goal *g) {
    int res = c->level < 0 && g->f->variables && ds_suits_branching(g);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        res &= !(c->variables >> v & 1) || (g->box[v].end[0] && g->box[v].end[1]);
    return res;
}

/* Boxes in doubles are cheap, so more of them are allowed. */
static ds_proof by_doubles(coverer *c, const ds_goal *g) {
    ds_goal on_box = c->is_bounded_by_curve ? *g : ds_on_box(g);
    for (int i = 0; !c->is_bounded_by_curve && i < g->count; i++)
        if (g->given[i].strong)
            ds_goal_assume(&on_box, g->given[i]);
    slong steps = c->p->tree->count;
    ds_branching b = {
        .boxes = 4 * c->boxes, .confirms = 1, .patience = c->boxes > MANY_BOXES ? 4 * c->boxes : 0};
    ds_proof res = ds_by_branching(c->p, &on_box, &b);
    c->boxes -= (c->p->tree->count - steps) / 4;
    if (!res && c->stuck)
        *c->stuck = b.stuck;
    return res;
}

static ds_proof cover(coverer *c, const ds_goal *g) {
    ds_prover *p = c->p;
    if (suits_doubles(c, g))
        return by_doubles(c, g);
    int has_model = is_bounded(c, g) && !g->f->switches;
    ds_proof res = ds_try_leaf(p, g, (ds_tree_step){.rule = DS_RULE_BOX});
    if (!res && has_model)
        res = ds_try_leaf(p, g,
                          (ds_tree_step){.rule = DS_RULE_BOX, .degree = c->dimension > 3 ? 2 : 3});
    int v = res ? -1 : variable_to_cut(c, g, has_model && c->level < 0);
    if (v >= 0 && is_time_for_tactics(c))
        res = ds_seek(p, g, c->level);
    if (res)
        return res;
    if (c->stuck)
        *c->stuck = *g;
    if (v < 0 || --c->boxes < 0 || c->levels == MAX_LEVELS || ds_prover_is_spent(p) ||
        c->cuts[v] >= (g->box[v].end[0] && g->box[v].end[1]
                           ? c->most_cuts
                           : FLINT_MIN(c->most_cuts, MAX_FAR_CUTS)) ||
        (!c->is_bounded_by_curve && margin_in(c, g) < 0))
        return NULL;
    return bisect(c, g, v);
}

static ds_proof run(coverer c, const ds_goal *g) {
    c.variables = g->f->variables;
    for (int i = 0; i < g->count; i++)
        if (ds_look_at(c.p, g).active >> i & 1 || (c.stuck && !g->given[i].strong)) {
            c.variables |= g->given[i].x->variables;
            c.is_bounded_by_curve = 1;
        }
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        c.dimension += (int)(c.variables >> v & 1);
    slong steps = c.p->tree->count;
    ds_sampler_init(&c.f, g->f);
    ds_proof res = cover(&c, g);
    ds_sampler_clear(&c.f);
    /* Without other tactics, no record points to these steps. */
    if (!res && c.level < 0)
        ds_tree_truncate(c.p->tree, steps);
    return res;
}

ds_proof ds_cover(ds_goal *stuck, ds_prover *p, const ds_goal *g, slong boxes) {
    return run(
        (coverer){.p = p, .most_cuts = MAX_CUTS, .boxes = boxes, .level = -1, .stuck = stuck}, g);
}

ds_proof ds_by_boxes(ds_prover *p, const ds_goal *g, int level) {
    ds_survey seen = ds_look_at(p, g);
    if (seen.signs & DS_NIL && g->signs != DS_ANY_SIGN)
        return NULL;
    return run((coverer){.p = p,
                         .most_cuts = 10 + 4 * level,
                         .boxes = (slong)FIRST_BOXES << FLINT_MIN(2 * level, 8),
                         .level = -1},
               g);
}

ds_proof ds_by_pieces(ds_prover *p, const ds_goal *g, int level) {
    if (p->in_cover)
        return NULL;
    p->in_cover++;
    ds_proof res =
        run((coverer){.p = p, .most_cuts = 7, .boxes = FIRST_BOXES, .level = level - 2}, g);
    p->in_cover--;
    return res;
}
