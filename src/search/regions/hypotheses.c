/* Recursion: a tactic seeks proofs of the goals that it leaves.
   These tactics do without a hypothesis, take a multiple of it from f, or make it linear. */
#include "search/regions/forms.h"

#include <math.h>

#include "core/expr/rewrite.h"

enum { MULTIPLIER_POINTS = 300, MAX_REACH = 64 };

/* The mask of one hypothesis. */
static ulong only(int i) {
    return i < DS_MAX_HYPOTHESES ? (ulong)1 << i : 0;
}

static ds_goal without(const ds_goal *g, ulong mask) {
    ds_goal res = ds_on_box(g);
    for (int i = 0; i < g->count; i++)
        if (!(mask >> i & 1))
            ds_goal_assume(&res, g->given[i]);
    return res;
}

static int can_be_an_end(ds_prover *p, const ds_goal *g, ds_expr h) {
    int res = 0;
    for (int v = 0; !res && v < DS_GOAL_VARIABLES; v++)
        res = ds_uses(h, v) && ds_edge_in(p, g, h, v).root;
    return res;
}

/* The hypotheses that cut the box, and that cannot be made the end of a variable; as a mask. */
static ulong curved(ds_prover *p, const ds_goal *g) {
    ulong res = ds_look_at(p, g).active;
    for (int i = 0; i < g->count; i++)
        if (res >> i & 1 && can_be_an_end(p, g, g->given[i].x))
            res -= (ulong)1 << i;
    return res;
}

/* Leaves out all these hypotheses, or else the first that the goal seems not to need. */
static ds_proof leaving_out(ds_prover *p, const ds_goal *g, ulong mask, int level) {
    for (int i = -1; mask && i < g->count; i++) {
        ds_goal wider = without(g, i < 0 ? mask : mask & only(i));
        if (wider.count < g->count && ds_seems_true(p, &wider))
            return ds_seek(p, &wider, level);
    }
    return NULL;
}

ds_proof ds_by_weakening(ds_prover *p, const ds_goal *g, int level) {
    return leaving_out(p, g, ds_look_at(p, g).active, level);
}

/* Sets the nearest cut past which the region is evidently empty, if there is one. */
static int find_reach(ds_tree_step *res, ds_prover *p, const ds_goal *g, int v, int side) {
    ds_goal far = ds_goal_for(g, ds_integer(p->pool, 1), 0);
    for (slong k = 2; k <= 4L * MAX_REACH; k += k < 12 ? 1 : k) {
        ds_expr reach = ds_integer(p->pool, side ? k / 2 : -k / 2);
        far.box[v].end[!side] = reach;
        far.box[v].closed[!side] = k % 2 == 0;
        *res = (ds_tree_step){.rule = DS_RULE_SPLIT, .variable = v, .x = reach};
        res->side = k % 2 ? !side : side;
        if (ds_try_leaf(p, &far, (ds_tree_step){.rule = DS_RULE_BOX}))
            return 1;
    }
    return 0;
}

/* A curved edge may be left out once the box has been drawn in round it. */
ds_proof ds_by_enclosing(ds_prover *p, const ds_goal *g, int level) {
    ulong mask = curved(p, g);
    ulong active = ds_look_at(p, g).active;
    /* To make ends of several takes many cases. */
    ds_proof res =
        leaving_out(p, g, active & (active - 1) && ds_dimension(g->f) > 2 ? active : mask, level);
    ds_tree_step step;
    for (int i = 0; mask && !res && i < 2 * DS_GOAL_VARIABLES; i++)
        if (ds_uses(g->f, i / 2) && !g->box[i / 2].end[i % 2] &&
            find_reach(&step, p, g, i / 2, i % 2))
            return ds_try_step_by(ds_by_enclosing, p, g, step, level);
    return res;
}

/* The upright f is the rest plus a multiple of hypothesis i, which the rest does not need. */
static ds_proof by_multiple(ds_prover *p, const ds_goal *g, int i, ds_expr multiplier, int level) {
    ds_upright up = ds_upright_of(p, g);
    ds_hypothesis h = ds_merged(g, i);
    ds_expr multiple = ds_mul(p->pool, multiplier, h.x), rest = ds_sub(p->pool, up.f, multiple);
    ds_goal wider = without(g, only(i));
    int signs = h.signs == DS_NIL ? DS_ANY_SIGN : ds_kept_signs(p, &wider, multiplier),
        product = ds_product_signs(signs, h.signs);
    wider.f = rest->switches ? rest : ds_tidied(p, g, rest);
    wider.signs = product == DS_POSITIVE ? DS_NOT_NEGATIVE : up.positive;
    if (!signs || product & DS_NEGATIVE ||
        !ds_note_proof(p, g, wider.f, wider.signs, ds_seek(p, &wider, level)))
        return NULL;
    ds_form_of_f form = {ds_add(p->pool, wider.f, multiple), DS_DIRECTLY, {.count = 0}};
    ds_add_lemma(&form.lemmas, p, g, h.x, h.signs);
    ds_add_lemma(&form.lemmas, p, g, multiplier, signs);
    ds_add_lemma(&form.lemmas, p, g, wider.f, wider.signs);
    return ds_by_form(p, g, &form, level, 0);
}

/* f is a multiple of a hypothesis, but for what is 0 or evident. */
static ds_proof by_proportion(ds_prover *p, const ds_goal *g, int i, int level) {
    ds_expr h = ds_resolved(p, g, g->given[i].x);
    ds_expr ratio = ds_tidied(p, g, ds_div(p->pool, ds_upright_of(p, g).f, h));
    int is_simpler = 2 * ratio->size <= g->f->size || h->variables & ~ratio->variables ||
                     ds_is_evident(p, g, ratio, DS_NEGATIVE | DS_POSITIVE);
    return is_simpler ? by_multiple(p, g, i, ratio, level) : NULL;
}

ds_proof ds_by_hypothesis(ds_prover *p, const ds_goal *g, int level) {
    ds_proof res = NULL;
    ulong active = ds_look_at(p, g).active;
    for (int i = g->count - 1; !res && i >= 0; i--)
        if (active >> i & 1 && g->given[i].x != g->f &&
            (!(g->given[i].x->variables & ~g->f->variables) ||
             (ds_dimension(g->f) == 1 && g->given[i].x->variables & g->f->variables)))
            res = by_proportion(p, g, i, level);
    return res;
}

/* The constants c for which f - c h is not negative at some points of the box. */
static void multipliers_seen(double range[2], const ds_goal *g, ds_expr f, ds_expr h) {
    ds_sampler part[2];
    ds_sampler_init(part, f);
    ds_sampler_init(part + 1, h);
    arb_ptr point = _arb_vec_init(DS_GOAL_VARIABLES);
    for (slong n = 0; n < MULTIPLIER_POINTS && range[0] <= range[1]; n++) {
        for (int v = 0; v < DS_GOAL_VARIABLES; v++)
            if (ds_uses(f, v) || ds_uses(h, v))
                ds_place_on(point + v, (n % 4 ? 1.5 : 4) * ds_scatter(n, v), g->box + v);
        double value[2];
        for (int k = 0; k < 2; k++)
            value[k] = arf_get_d(arb_midref(ds_sampler_at(part + k, point)), ARF_RND_NEAR);
        range[value[1] > 0] =
            (value[1] > 0 ? fmin : fmax)(range[value[1] > 0], value[0] / value[1]);
    }
    _arb_vec_clear(point, DS_GOAL_VARIABLES);
    for (int k = 0; k < 2; k++)
        ds_sampler_clear(part + k);
}

/* Lagrange's multiplier. Where the sides meet on the edge there is just one, and it is guessed to
   be a simple fraction, or the root of one. */
static ds_proof by_constant_multiple(ds_prover *p, const ds_goal *g, int i, int level) {
    double range[] = {-1e6, 1e6};
    multipliers_seen(range, g, ds_upright_of(p, g).f, g->given[i].x);
    if (!(range[0] <= range[1]) || range[0] * range[1] <= 0)
        return NULL;
    ds_expr plain = ds_simplest_between(p->pool, range[0], range[1]),
            root = ds_sqrt(p->pool,
                           ds_simplest_between(p->pool, range[0] * range[0], range[1] * range[1]));
    ds_proof res = by_multiple(p, g, i, plain, level);
    return res ? res : by_multiple(p, g, i, range[0] < 0 ? ds_neg(p->pool, root) : root, level);
}

ds_proof ds_by_multiplier(ds_prover *p, const ds_goal *g, int level) {
    ulong mask = curved(p, g);
    ds_proof res = NULL;
    for (int i = g->count - 1; !res && i >= 0; i--)
        if (mask >> i & 1 && ds_dimension(g->given[i].x) > 1)
            res = by_constant_multiple(p, g, i, level);
    return res;
}

static ds_range mapped(ds_pool *pool, const ds_range *side, int negated) {
    ds_range res = {.integer = 0};
    for (int i = 0; i < 2; i++) {
        ds_expr end = side->end[i];
        res.end[i ^ negated] = end ? (negated ? ds_neg(pool, end) : ds_powi(pool, end, 2)) : NULL;
        res.closed[i ^ negated] = side->closed[i];
    }
    return res;
}

/* The next step towards a variable in which the quadratic q is linear. It is centred at 0, cut
   there and made positive, and then its square is taken. */
static ds_tree_step straightening(ds_prover *p, const ds_goal *g, const ds_polynomial *q, int v) {
    ds_pool *pool = p->pool;
    ds_expr x = ds_variable(pool, v);
    ds_tree_step step = {.rule = DS_RULE_SUBSTITUTE, .variable = v};
    if (!ds_equals_si(q->c[1], 0)) {
        ds_expr shift = ds_tidied(p, g, ds_div(pool, q->c[1], ds_add(pool, q->c[2], q->c[2])));
        step.x = ds_sub(pool, x, shift);
        step.inverse = ds_add(pool, x, shift);
        step.keeps_ends = 1;
        return step;
    }
    ds_goal box = ds_on_box(g);
    int is_positive = ds_is_evident(p, &box, x, DS_NOT_NEGATIVE);
    if (!is_positive && !ds_is_evident(p, &box, x, DS_NEGATIVE | DS_NIL))
        return (ds_tree_step){
            .rule = DS_RULE_SPLIT, .variable = v, .x = ds_integer(pool, 0), .side = 1};
    step.x = is_positive ? ds_sqrt(pool, x) : ds_neg(pool, x);
    step.inverse = is_positive ? ds_powi(pool, x, 2) : step.x;
    step.range = mapped(pool, g->box + v, !is_positive);
    return step;
}

/* The equations that are not linear in their last variable, as a mask. That one is mostly defined
   by the others, so its ends ask nothing of them. */
static ulong solved_by_root(ds_prover *p, const ds_goal *g) {
    ulong res = 0;
    for (int i = 0; i < g->count; i++) {
        ds_expr h = g->given[i].x;
        if (g->given[i].signs == DS_NIL && ds_look_at(p, g).active >> i & 1 && !h->constant) {
            if (ds_edge_in(p, g, h, (int)FLINT_BIT_COUNT(h->variables) - 1).root)
                return 0;
            res |= (ulong)1 << i;
        }
    }
    return res;
}

/* With `equalities`, for those hypotheses alone. A variable that is centred already goes first. */
static ds_proof straighten(ds_prover *p, const ds_goal *g, int equalities, int level) {
    ulong mask = equalities ? solved_by_root(p, g) : curved(p, g);
    for (int n = 2 * g->count * DS_GOAL_VARIABLES - 1; mask && n >= 0; n--) {
        int v = n % DS_GOAL_VARIABLES, i = n / DS_GOAL_VARIABLES / 2,
            centred = n / DS_GOAL_VARIABLES % 2;
        const ds_hypothesis *h = g->given + i;
        if (!(mask >> i & 1) || !ds_uses(h->x, v) || (h->signs == DS_NIL) != equalities ||
            (!equalities && ds_dimension(h->x) < 2))
            continue;
        ds_polynomial q = ds_polynomial_in(p, g, ds_tidied(p, g, h->x), ds_variable(p->pool, v));
        if (q.degree != 2 || ds_uses(q.c[0], v) || ds_uses(q.c[1], v) || ds_uses(q.c[2], v) ||
            ds_equals_si(q.c[1], 0) != centred)
            continue;
        ds_proof res = ds_try_step(p, g, straightening(p, g, &q, v), level, 0);
        p->replaced = equalities ? g : NULL;
        return res;
    }
    return NULL;
}

ds_proof ds_by_solving(ds_prover *p, const ds_goal *g, int level) {
    return straighten(p, g, 1, level);
}

ds_proof ds_by_straightening(ds_prover *p, const ds_goal *g, int level) {
    return straighten(p, g, 0, level);
}
