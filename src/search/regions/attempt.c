#include "search/regions/attempt.h"

#include <float.h>

enum { SWEEPS = 12, STARVED = 64 };

/* The share of a model's reach by which the checker's rounding of radii may widen it. */
static const double spill = 1e-6;

static const ds_attempt nothing = {
    .safe = -INFINITY, .hope = -INFINITY, .bound = -INFINITY, .low = -1, .excluder = -1};

typedef struct {
    ds_terrain *t;
    const ds_rough_box *box, *whole;
    double level;
    int open[DS_MAX_CONSTRAINTS], open_count; /* the constraints that may cut the box */
    double score[DS_MAX_AXES];
    ds_look res;
} looker;

/* Higher degrees pay while they take few terms. */
static int top_degree(const ds_terrain *t) {
    static const int by_dimension[] = {2, 6, 4, 3};
    return t->n < 4 ? by_dimension[t->n] : 2;
}

static ds_attempt by_range(ds_rough_range x) {
    ds_attempt res = nothing;
    if (ds_rough_is_defined(x)) {
        res.bound = x.lower;
        res.safe = x.lower - 4 * x.noise;
        res.hope = x.lower + (isfinite(x.noise) ? 4 * x.noise : 1e-9 * (x.upper - x.lower));
        res.hope = x.lower <= -1e150 || x.upper >= 1e150 ? INFINITY : res.hope;
    }
    return res;
}

static ds_attempt by_model(const ds_monomials *m, ds_rough_model x, int sign) {
    ds_rough_range range =
        sign > 0 ? x.range : (ds_rough_range){-x.range.upper, -x.range.lower, x.range.noise};
    double lower = ds_rough_is_defined(range) ? ds_rough_lower(m, x.terms, sign, x.half) : NAN;
    if (lower > range.lower) {
        range.lower = lower - spill * fabs(sign * x.terms->mid - lower);
        range.noise += DBL_EPSILON * ds_rough_spread(m, x.terms);
    }
    ds_attempt res = by_range(range);
    res.degree = (signed char)m->degree;
    return res;
}

static int is_done(const looker *l) {
    return l->res.best.safe > l->level;
}

/* An attempt that may hold is preferred to one that is only higher. */
static void consider(looker *l, ds_attempt a) {
    const ds_attempt *best = &l->res.best;
    int is_sharp = a.low >= 0 && a.hope >= l->level,
        was_sharp = best->low >= 0 && best->hope >= l->level;
    if (!is_done(l) && (a.safe > l->level || is_sharp || (!was_sharp && a.hope >= best->hope)))
        l->res.best = a;
}

static void consider_exclusion(looker *l, ds_attempt a, int i) {
    a.excluder = (signed char)i;
    if (a.safe > 0) {
        a.safe = a.hope = a.bound = INFINITY;
        l->res.best = a;
    }
}

static void by_intervals(looker *l) {
    for (int i = 0; i < l->t->constraint_count && !is_done(l); i++) {
        const ds_constraint *c = l->t->constraints + i;
        ds_rough_range h = ds_rough_on(c->rough, l->box);
        consider_exclusion(l, by_range((ds_rough_range){-h.upper, -h.lower, h.noise}), i);
        if (c->is_equation)
            consider_exclusion(l, by_range(h), i);
        if (h.lower <= 0 || !ds_rough_is_defined(h))
            l->open[l->open_count++] = i;
    }
    if (!is_done(l))
        consider(l, by_range(ds_rough_on(l->t->f, l->box)));
}

static double relative_width(const looker *l, int k) {
    double lower = l->box->lower[k], upper = l->box->upper[k];
    if (upper - lower <= 64 * DBL_EPSILON * ds_greater(-lower, upper) + 1e-150)
        return 0;
    return (upper - lower) / (l->whole->upper[k] - l->whole->lower[k]);
}

/* Whether a linear term is least on a face of the first box, where no cut can improve on it. */
static int falls_to_face(const looker *l, int k, double slope) {
    return slope > 0 ? l->box->lower[k] == l->whole->lower[k]
                     : l->box->upper[k] == l->whole->upper[k];
}

/* Shares this weight among the axes, by how much each adds to the model's excess. */
static void blame(looker *l, const ds_monomials *m, const ds_rough_ball *x, double weight) {
    static const double by_degree[] = {0, 0.05, 0.3, 1};
    double share[DS_MAX_AXES] = {0}, sum = 0;
    for (int i = 1; i < m->len; i++) {
        const ds_cube_term *term = m->terms + i;
        double size = fabs(x[i].mid) * by_degree[FLINT_MIN(term->degree, 3)] + x[i].rad;
        if (term->degree == 1 && falls_to_face(l, i - 1, x[i].mid))
            size *= relative_width(l, i - 1);
        for (int k = 0; size > 0 && term->used >> k; k++)
            share[k] += size * term->power[k] / term->degree;
    }
    double widest = DBL_MIN;
    for (int k = 0; k < m->n; k++)
        widest = ds_greater(widest, relative_width(l, k));
    for (int k = 0; k < m->n; k++)
        sum += share[k] += x->rad * relative_width(l, k) / widest;
    for (int k = 0; k < m->n && sum > 0 && sum < INFINITY; k++)
        l->score[k] += weight * share[k] / sum;
}

/* The models of the constraints that an attempt may subtract. */
typedef struct {
    ds_rough_model h[DS_MAX_MULTIPLIERS];
    ds_attempt a;
} lagrangian;

/* The linear part of f less the multiples, along one axis or, for -1, in the centre. */
static double residue(const lagrangian *g, const ds_rough_ball *f, int axis) {
    double res = f[1 + axis].mid;
    for (int j = 0; j < g->a.count; j++)
        res -= g->a.multiplier[j] * g->h[j].terms[1 + axis].mid;
    return res;
}

static double linear_bound(const lagrangian *g, const ds_rough_ball *f, int n) {
    double res = residue(g, f, -1);
    for (int k = 0; k < n; k++)
        res -= fabs(residue(g, f, k));
    return res;
}

static double allowed(const looker *l, const lagrangian *g, int j, double multiplier) {
    int is_free = l->t->constraints[g->a.constraint[j]].is_equation;
    return isfinite(multiplier) && (is_free || multiplier > 0) ? multiplier : 0;
}

/* Those of the lowest low are taken if they serve better, as they may beside a face of the box. */
static void borrow_multipliers(lagrangian *g, const looker *l, const ds_rough_ball *f) {
    const ds_low *lowest = ds_lowest_low(l->t);
    lagrangian other = *g;
    for (int j = 0; lowest && j < g->a.count; j++)
        other.a.multiplier[j] = allowed(l, g, j, lowest->multiplier[g->a.constraint[j]]);
    if (linear_bound(&other, f, l->t->n) > linear_bound(g, f, l->t->n))
        *g = other;
}

/* By least squares, they make the gradient vanish; and then each is moved to raise the bound. */
static void choose_multipliers(lagrangian *g, const looker *l, const ds_rough_ball *f) {
    int n = l->t->n, count = (int)g->a.count;
    double *multiplier = g->a.multiplier;
    for (int i = 0; i < (count > 1 ? SWEEPS * count : 1); i++) {
        int j = i % count;
        double product = 0, square = 0;
        for (int k = 0; k < n; k++) {
            product += residue(g, f, k) * g->h[j].terms[1 + k].mid;
            square += g->h[j].terms[1 + k].mid * g->h[j].terms[1 + k].mid;
        }
        multiplier[j] = allowed(l, g, j, multiplier[j] + product / square);
    }
    borrow_multipliers(g, l, f);
    double best = linear_bound(g, f, n);
    for (int i = 0; i < count * (n + 1); i++) {
        int j = i / (n + 1), k = i % (n + 1);
        double old = multiplier[j];
        multiplier[j] =
            k < n ? allowed(l, g, j, old + residue(g, f, k) / g->h[j].terms[1 + k].mid) : 0;
        double bound = linear_bound(g, f, n);
        multiplier[j] = bound > best ? multiplier[j] : old;
        best = ds_greater(bound, best);
    }
}

static ds_attempt subtracted(ds_rough_ball *res, const ds_monomials *m, const lagrangian *g,
                             ds_rough_model f) {
    for (int i = 0; i < m->len; i++) {
        res[i] = f.terms[i];
        for (int j = 0; j < g->a.count; j++) {
            res[i].mid -= g->a.multiplier[j] * g->h[j].terms[i].mid;
            res[i].rad += fabs(g->a.multiplier[j]) * g->h[j].terms[i].rad;
        }
    }
    for (int j = 0; j < g->a.count; j++) {
        double multiplier = g->a.multiplier[j];
        const ds_rough_range *h = &g->h[j].range;
        f.range.lower -= multiplier * (multiplier > 0 ? h->upper : h->lower);
        f.range.noise += multiplier != 0 ? fabs(multiplier) * h->noise : 0;
    }
    f.terms = res;
    ds_attempt a = g->a, bound = by_model(m, f, 1);
    a.safe = bound.safe;
    a.hope = bound.hope;
    a.bound = bound.bound;
    a.degree = bound.degree;
    return a;
}

static void gather_constraints(lagrangian *g, looker *l, const ds_monomials *m,
                               const double *centre, const ds_low *low) {
    for (int k = 0; k < l->open_count && !is_done(l); k++) {
        int i = l->open[k];
        const ds_constraint *c = l->t->constraints + i;
        if (low &&
            allowed(l, &(lagrangian){.a.constraint = {(signed char)i}}, 0, low->multiplier[i]) == 0)
            continue;
        /* The multiple's sign is shown by extents, which must see that it has a value. */
        int is_defined = isfinite(by_range(ds_rough_on(c->rough, l->box)).safe);
        ds_rough_model h = ds_rough_about(c->rough, m, l->box, centre);
        for (int sign = -1; !low && sign <= (c->is_equation ? 1 : -1); sign += 2)
            consider_exclusion(l, by_model(m, h, sign), i);
        if (!low && !(by_model(m, h, 1).bound > 0))
            blame(l, m, h.terms, 0.5 / l->open_count);
        if (is_defined && g->a.count < DS_MAX_MULTIPLIERS) {
            g->h[g->a.count] = h;
            g->a.multiplier[g->a.count] = low ? low->multiplier[i] : 0;
            g->a.constraint[g->a.count++] = (signed char)i;
        }
    }
}

static void centre_of(double *res, const ds_terrain *t, const ds_rough_box *box, int low) {
    for (int k = 0; k < t->n; k++)
        res[k] = low < 0 ? (box->lower[k] + box->upper[k]) / 2
                         : ds_lesser(ds_greater(t->lows[low].x[k], box->lower[k]), box->upper[k]);
}

static void by_models(looker *l, int low) {
    ds_terrain *t = l->t;
    const ds_monomials *m = ds_terrain_terms(t, top_degree(t));
    double centre[DS_MAX_AXES];
    ds_rough_ball sum[DS_MAX_MODEL_TERMS];
    lagrangian g = {.a = nothing};
    centre_of(centre, t, l->box, low);
    gather_constraints(&g, l, m, centre, low < 0 ? NULL : t->lows + low);
    if (is_done(l))
        return;
    ds_rough_model f = ds_rough_about(t->f, m, l->box, centre);
    ds_attempt plain = by_model(m, f, 1);
    g.a.low = plain.low = (signed char)low;
    consider(l, plain);
    int subtracts = g.a.count > 0 && ds_rough_is_defined(f.range) && !is_done(l);
    if (subtracts && low < 0)
        choose_multipliers(&g, l, f.terms);
    if (subtracts)
        consider(l, subtracted(sum, m, &g, f));
    if (low < 0 && !is_done(l)) {
        blame(l, m, subtracts ? sum : f.terms, 1);
        l->res.value = f.terms->rad == 0 ? f.terms->mid : ds_terrain_value(t, centre);
        if (l->open_count > 0 && ds_terrain_excess(t, centre) > 0)
            l->res.value = INFINITY;
    }
}

/* The lowest of the lows in or beside the box, or -1. */
static int low_beside(const ds_terrain *t, const ds_rough_box *box) {
    int res = -1;
    for (int i = 0; i < t->low_count; i++) {
        int near = res < 0 || t->lows[i].value < t->lows[res].value;
        for (int k = 0; near && k < t->n; k++) {
            double reach = (box->upper[k] - box->lower[k]) / 2, x = t->lows[i].x[k];
            near = x >= box->lower[k] - reach && x <= box->upper[k] + reach;
        }
        res = near ? i : res;
    }
    return res;
}

/* Where constraints cross, a side matters although each is linear in it. So none may starve. */
static int axis_to_cut(const looker *l) {
    int res = -1, widest = 0;
    double most = 0;
    for (int k = 0; k < l->t->n; k++) {
        double width = relative_width(l, k), score = l->score[k] + 1e-9 * width;
        if (width > 0 && score > most) {
            most = score;
            res = k;
        }
        widest = width > relative_width(l, widest) ? k : widest;
    }
    return res >= 0 && l->open_count > 1 && !l->res.is_near &&
                   relative_width(l, widest) > STARVED * relative_width(l, res)
               ? widest
               : res;
}

ds_look ds_look_at_box(ds_terrain *t, const ds_rough_box *box, const ds_rough_box *whole,
                       double level) {
    looker l = {.t = t, .box = box, .whole = whole, .level = level};
    l.res = (ds_look){nothing, -1, 0, INFINITY};
    by_intervals(&l);
    if (!is_done(&l))
        by_models(&l, -1);
    int low = is_done(&l) ? -1 : low_beside(t, box);
    if (low >= 0)
        by_models(&l, low);
    l.res.is_near = low >= 0;
    l.res.axis = axis_to_cut(&l);
    return l.res;
}

void ds_cheapen(ds_attempt *a, ds_terrain *t, const ds_rough_box *box, double level) {
    double centre[DS_MAX_AXES];
    centre_of(centre, t, box, a->low);
    for (int d = 1; d < a->degree && a->excluder < 0 && a->count == 0; d++) {
        const ds_monomials *m = ds_terrain_terms(t, d);
        if (by_model(m, ds_rough_about(t->f, m, box, centre), 1).safe > level)
            a->degree = (signed char)d;
    }
}

static ds_expr multiple_of_constraints(const ds_terrain *t, const ds_attempt *a) {
    ds_expr res = ds_integer(t->pool, 0);
    for (int j = 0; j < a->count; j++) {
        const ds_constraint *c = t->constraints + a->constraint[j];
        ds_expr factor = a->low >= 0 ? t->lows[a->low].sharp_multiplier[a->constraint[j]] : NULL;
        if (a->multiplier[j] == 0)
            continue;
        factor = factor ? factor : ds_double_constant(t->pool, a->multiplier[j]);
        factor = c->sign == t->sign ? factor : ds_neg(t->pool, factor);
        res = ds_add(t->pool, res, ds_mul(t->pool, factor, c->x));
    }
    return res;
}

static ds_proof leaf_for(ds_prover *p, const ds_terrain *t, const ds_attempt *a, int bits) {
    ds_tree_step step = {.rule = DS_RULE_BOX, .degree = (int)a->degree, .bits = bits};
    for (int k = 0; a->low >= 0 && k < t->n; k++) {
        const ds_low *low = t->lows + a->low;
        const ds_range *side = t->goal.box + t->variable[k];
        ds_expr x = low->sharp_x[k];
        if (!x && (low->x[k] == t->box.lower[k] || low->x[k] == t->box.upper[k]))
            x = side->end[low->x[k] == t->box.upper[k]];
        step.centre[t->variable[k]] = x ? x : ds_double_constant(t->pool, low->x[k]);
    }
    return ds_tree_add(p->tree, &step);
}

static ds_proof by_extents(ds_prover *p) {
    return ds_tree_add(p->tree, &(ds_tree_step){.rule = DS_RULE_BOX});
}

ds_proof ds_steps_for(ds_prover *p, const ds_terrain *t, const ds_attempt *a, int bits) {
    ds_proof leaf = leaf_for(p, t, a, bits);
    if (a->excluder >= 0) {
        const ds_constraint *c = t->constraints + a->excluder;
        int signs =
            c->is_equation ? DS_NEGATIVE | DS_POSITIVE : (c->sign > 0 ? DS_NEGATIVE : DS_POSITIVE);
        return ds_tree_add(p->tree, &(ds_tree_step){.rule = DS_RULE_LEMMA,
                                                    .x = c->x,
                                                    .signs = signs,
                                                    .below = {leaf, by_extents(p)}});
    }
    ds_expr multiple = multiple_of_constraints(t, a);
    if (multiple->constant)
        return leaf;
    return ds_tree_add(p->tree, &(ds_tree_step){.rule = DS_RULE_SUBTRACT,
                                                .x = multiple,
                                                .signs = t->goal.signs | DS_NIL,
                                                .below = {by_extents(p), leaf}});
}
