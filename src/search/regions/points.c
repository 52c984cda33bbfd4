/* Recursion: a tactic seeks proofs of the goals that it leaves.
   Where f is 0 at one point of a rectangle, that point is made a corner, and each half of the
   corner is opened out into an edge. A strip then follows f along the rays from the point. */
#include "search/regions/zones.h"

#include <math.h>

#include "core/expr/rewrite.h"

enum { MAX_OPENED = 2, TIE_BITS = 80 };

/* As a share of a side: how far from the point the boxes may stick. */
static const double nearness = 0.01;

static const char *const inverses[] = {"sinh", "asinh(x)", "asinh", "sinh(x)", "exp",  "log(x)",
                                       "log",  "exp(x)",   "tan",   "atan(x)", "atan", "tan(x)",
                                       "tanh", "atanh(x)", "sin",   "asin(x)", "cos",  "acos(x)",
                                       "cosh", "acosh(x)", NULL};

typedef struct {
    int variable[2];
    ds_expr at[2];
    double near[2], width[2]; /* where the boxes stuck, and of the sides */
} point;

static double approx(ds_expr x) {
    return ds_is_defined(x) ? arf_get_d(arb_midref(&x->value), ARF_RND_NEAR) : NAN;
}

static int is_near(const point *q, int k, ds_expr x) {
    return x && fabs(approx(x) - q->near[k]) < nearness * q->width[k];
}

/* An end of the side, or else a short decimal. */
static ds_expr plain_coordinate(ds_pool *pool, const ds_goal *g, const point *q, int k) {
    const ds_expr *end = g->box[q->variable[k]].end;
    if (is_near(q, k, end[0]) || is_near(q, k, end[1]))
        return end[!is_near(q, k, end[0])];
    return ds_fraction(pool, (slong)lround(fmin(fmax(100 * q->near[k], -1e9), 1e9)), 100);
}

/* The value of v at which x is y, if v occurs in x only once; else NULL. */
static ds_expr solved(ds_pool *pool, ds_expr x, int v, ds_expr y) {
    if (!y || x->op == DS_VAR)
        return y;
    if (x->op == DS_CALL)
        return solved(pool, x->kid[0], v, ds_written_out(pool, inverses, x->func, y));
    if (!ds_is_arithmetic(x) || ds_uses(x->kid[0], v) == ds_uses(x->kid[1], v))
        return NULL;
    int second = ds_uses(x->kid[1], v), is_product = x->op == DS_MUL || x->op == DS_DIV;
    ds_expr other = x->kid[!second];
    if (x->op == DS_NEG)
        y = ds_neg(pool, y);
    else if (x->op == DS_ADD || x->op == DS_MUL)
        y = (is_product ? ds_div : ds_sub)(pool, y, other);
    else if (second)
        y = (is_product ? ds_div : ds_sub)(pool, other, y);
    else
        y = (is_product ? ds_mul : ds_add)(pool, y, other);
    return solved(pool, x->kid[second], v, y);
}

static int vanishes_at(ds_expr f, const point *q) {
    ds_sampler sampler;
    ds_sampler_init(&sampler, f);
    arb_ptr place = _arb_vec_init(DS_GOAL_VARIABLES);
    for (int k = 0; k < 2; k++)
        arb_set(place + q->variable[k], &q->at[k]->value);
    const arb_struct *y = ds_sampler_at(&sampler, place);
    int res = arb_contains_zero(y) && mag_cmp_2exp_si(arb_radref(y), -TIE_BITS) < 0;
    _arb_vec_clear(place, DS_GOAL_VARIABLES);
    ds_sampler_clear(&sampler);
    return res;
}

static int is_call(ds_expr x) {
    return x->op == DS_CALL;
}

/* Tries for coordinate k the places where the argument of a call is 0, given the other one. */
static int solve_coordinate(point *q, ds_pool *pool, ds_expr f, int k) {
    ds_shortlist calls = ds_parts_of(f, is_call);
    point trial = *q;
    for (int i = 0; i < calls.count; i++) {
        ds_expr x = calls.item[i]->kid[0];
        if (!ds_uses(x, q->variable[k]))
            continue;
        x = ds_exchange(pool, x, ds_variable(pool, q->variable[!k]), q->at[!k]);
        trial.at[k] = solved(pool, x, q->variable[k], ds_integer(pool, 0));
        if (is_near(q, k, trial.at[k]) && vanishes_at(f, &trial)) {
            *q = trial;
            return 1;
        }
    }
    return 0;
}

/* Where f is very flat, the boxes give out far from the point. */
static int try_landmarks(point *q, ds_pool *pool, const ds_goal *g) {
    for (int i = 0; i < DS_LANDMARKS * DS_LANDMARKS; i++) {
        q->at[0] = ds_landmark(pool, g->box + q->variable[0], i / DS_LANDMARKS);
        q->at[1] = ds_landmark(pool, g->box + q->variable[1], i % DS_LANDMARKS);
        if (q->at[0] && q->at[1] && vanishes_at(g->f, q))
            return 1;
    }
    return 0;
}

static int locate(point *q, ds_pool *pool, const ds_goal *g, const ds_goal *stuck) {
    for (int v = 0, k = 0; v < DS_GOAL_VARIABLES; v++)
        if (ds_uses(g->f, v)) {
            q->variable[k] = v;
            q->near[k] = approx(stuck->box[v].end[0]);
            q->width[k] = approx(g->box[v].end[1]) - approx(g->box[v].end[0]);
            q->at[k] = plain_coordinate(pool, g, q, k);
            k++;
        }
    return vanishes_at(g->f, q) || solve_coordinate(q, pool, g->f, 0) ||
           solve_coordinate(q, pool, g->f, 1) || try_landmarks(q, pool, g);
}

/* The side of coordinate k, as it is in the triangle that has the other side for its height. */
static ds_range side_in_triangle(ds_pool *pool, const ds_goal *g, const point *q, int k) {
    ds_range res = g->box[q->variable[k]];
    const ds_expr *other = g->box[q->variable[!k]].end;
    int far = res.end[0] == q->at[k];
    ds_expr slope = ds_div(pool, ds_sub(pool, res.end[far], q->at[k]),
                           ds_sub(pool, other[other[0] == q->at[!k]], q->at[!k])),
            distance = ds_sub(pool, ds_variable(pool, q->variable[!k]), q->at[!k]);
    res.end[far] = ds_add(pool, q->at[k], ds_mul(pool, slope, distance));
    res.closed[far] = 1;
    return res;
}

/* The last hypothesis only said which triangle this was. */
static ds_proof by_opened(ds_prover *p, const ds_goal *g, int level) {
    ds_goal rest = *g;
    rest.count--;
    return ds_by_zone(p, &rest, level);
}

static ds_proof by_triangles(ds_prover *p, const ds_goal *g, const point *q, int level) {
    ds_range first = side_in_triangle(p->pool, g, q, 0);
    ds_hypothesis h = ds_within_end(p->pool, ds_variable(p->pool, q->variable[0]), &first,
                                    first.end[0] == q->at[0]);
    ds_tree_step step = {.rule = DS_RULE_CASES, .x = h.x, .signs = h.signs};
    ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
    int ok = g->count < DS_MAX_HYPOTHESES && ds_is_plain_term(h.x) &&
             ds_apply_rule(below, &p->rules, g, &step) == 2;
    for (int k = 0; ok && k < 2; k++) {
        ds_tree_step open = {.rule = DS_RULE_BETWEEN, .variable = q->variable[k]};
        open.range = side_in_triangle(p->pool, g, q, k);
        ok = (step.below[k] = ds_step_then(by_opened, p, below + k, open, level)) != NULL;
    }
    flint_free(below);
    return ok ? ds_tree_add(p->tree, &step) : NULL;
}

/* The step that parts the point from another in line with it; its x is NULL if there is none. */
static ds_tree_step parting(ds_pool *pool, const ds_goal *g, const point *q) {
    ds_tree_step step = {.rule = DS_RULE_SPLIT};
    for (int i = 0; !step.x && i < 2 * DS_LANDMARKS; i++) {
        point other = *q;
        int k = i % 2;
        step.variable = q->variable[k];
        other.at[k] = ds_landmark(pool, g->box + step.variable, i / 2);
        if (other.at[k] && other.at[k] != q->at[k] && vanishes_at(g->f, &other))
            step.x = ds_div(pool, ds_add(pool, q->at[k], other.at[k]), ds_integer(pool, 2));
    }
    return step;
}

/* Cuts through the point until it is a corner. If f may not be 0, the corner's ends must be open.
 */
static ds_proof by_corners(ds_prover *p, const ds_goal *g, const point *q, int level) {
    if (ds_dimension(g->f) < 2)
        return ds_seek(p, g, level);
    for (int k = 0; k < 2; k++) {
        const ds_range *r = g->box + q->variable[k];
        int side = r->end[1] == q->at[k];
        if (r->end[side] == q->at[k] && (!r->closed[side] || g->signs & DS_NIL))
            continue;
        ds_tree_step step = {
            .rule = DS_RULE_SPLIT, .variable = q->variable[k], .x = q->at[k], .side = side};
        ds_goal *below = flint_malloc(DS_MAX_BELOW * sizeof *below);
        int ok = ds_is_plain_term(step.x) && ds_apply_rule(below, &p->rules, g, &step) == 2 &&
                 (step.below[0] = by_corners(p, below, q, level)) &&
                 (step.below[1] = by_corners(p, below + 1, q, level));
        flint_free(below);
        return ok ? ds_tree_add(p->tree, &step) : NULL;
    }
    return by_triangles(p, g, q, level);
}

ds_proof ds_by_point(ds_prover *p, const ds_goal *g, const ds_goal *stuck, int level) {
    point q = {.at = {NULL, NULL}};
    if (ds_dimension(g->f) != 2 || p->opened == MAX_OPENED || !locate(&q, p->pool, g, stuck))
        return NULL;
    ds_tree_step step = parting(p->pool, g, &q);
    if (step.x)
        return ds_step_by(ds_by_zone, p, g, step, level);
    p->opened++;
    ds_proof res = by_corners(p, g, &q, level);
    p->opened--;
    return res;
}
