#include "search/regions/places.h"

#include <flint/fmpq_vec.h>

#include "core/base/meter.h"
#include "core/expr/rewrite.h"
#include "search/regions/descent.h"
#include "search/regions/seek.h"

enum { SIMPLE_BITS = 14, MOVES = 9, MAX_PATHS = 250, OFFERED_PATHS = 3, STOPS = 3 };

ds_expr ds_simplest_near(ds_pool *pool, const arb_t x, double distance) {
    fmpq *q = _fmpq_vec_init(3);
    arf_t gap;
    arf_init(gap);
    arf_set_d(gap, distance);
    arf_get_fmpq(q + 1, gap);
    if (arf_cmpabs(arb_midref(x), gap) > 0 && arf_cmpabs_2exp_si(arb_midref(x), 1000) < 0)
        arf_get_fmpq(q, arb_midref(x));
    fmpq_add(q + 2, q, q + 1);
    fmpq_sub(q + 1, q, q + 1);
    if (!fmpq_is_zero(q))
        fmpq_simplest_between(q, q + 1, q + 2);
    ds_expr res = ds_rational(pool, q);
    _fmpq_vec_clear(q, 3);
    arf_clear(gap);
    return res;
}

static ds_expr simplest(ds_pool *pool, double x, double distance) {
    arb_t y;
    arb_init(y);
    arb_set_d(y, x);
    ds_expr res = ds_simplest_near(pool, y, distance);
    arb_clear(y);
    return res;
}

/* The end of the axis at which x lies, or -1. */
static int end_at(const ds_terrain *t, int k, double x) {
    return x <= t->box.lower[k] ? 0 : (x >= t->box.upper[k] ? 1 : -1);
}

/* A variable that nothing depends on takes any value. */
static void fill_idle(ds_expr *at, const ds_place_finder *f) {
    for (int v = 0; v < f->text->declared; v++) {
        const ds_range *side = f->terrain->goal.box + v;
        if (!at[v] && side->end[0] && (side->end[0] == side->end[1] || side->integer))
            at[v] = side->end[0];
        else if (!at[v])
            at[v] =
                side->integer && side->end[1] ? side->end[1] : ds_middle_of(f->terrain->pool, side);
    }
}

/* The point with simple fractions, so near to x; and the ends at which x lies. Returns whether all
   are short. */
static int simplify(ds_expr *at, const ds_place_finder *f, const double *x, double nearness) {
    const ds_terrain *t = f->terrain;
    int is_short = 1;
    for (int k = 0; k < t->n; k++) {
        const ds_range *side = t->goal.box + t->variable[k];
        double width = ds_lesser(t->box.upper[k] - t->box.lower[k], 1 + fabs(x[k]));
        ds_expr y = simplest(t->pool, x[k], side->integer ? 0.5 : nearness * width);
        int end = end_at(t, k, x[k]);
        is_short &= end >= 0 || fmpq_height_bits(&y->rational) < SIMPLE_BITS;
        at[t->variable[k]] = end >= 0 && side->end[end] ? side->end[end] : y;
    }
    fill_idle(at, f);
    return is_short;
}

static int offer_solved(const ds_place_finder *f, const ds_expr *point, const double *near) {
    ds_expr at[DS_MAX_VARIABLES];
    for (int v = 0; v < DS_MAX_VARIABLES; v++)
        at[v] = point[v];
    ds_meet_equations(at, f->terrain, near);
    return f->offer(f->context, at);
}

/* Moves the coordinates at open ends, or all, inward by multiples of the step. Returns whether any
   has moved. */
static int move_inward(ds_expr *res, const ds_place_finder *f, const ds_expr *at, const double *x,
                       ds_expr step, int moves_all) {
    const ds_terrain *t = f->terrain;
    int moved = 0;
    for (int v = 0; v < DS_MAX_VARIABLES; v++)
        res[v] = at[v];
    for (int k = 0; k < t->n; k++) {
        int v = t->variable[k], end = end_at(t, k, x[k]);
        if (t->goal.box[v].integer || !(moves_all || (end >= 0 && !t->goal.box[v].closed[end])))
            continue;
        /* A later variable moves less, since it is often bounded by an earlier one. */
        ds_expr by = ds_div(t->pool, step, ds_integer(t->pool, moves_all ? k + 1 : 1));
        res[v] = (end == 1 ? ds_sub : ds_add)(t->pool, at[v], by);
        moved = 1;
    }
    return moved;
}

/* The point itself; or else a path to it, or a point on that path. */
static int offer_about(const ds_place_finder *f, const ds_expr *at, const double *x, double slack) {
    ds_pool *pool = f->terrain->pool;
    ds_expr steps[] = {ds_div(pool, ds_integer(pool, 1), ds_var(pool)),
                       ds_powi(pool, ds_integer(pool, 2), 2 * FLINT_MIN(ilogb(slack), 0) - 40)};
    ds_expr moved[DS_MAX_VARIABLES];
    if (!move_inward(moved, f, at, x, steps[0], 0) && offer_solved(f, at, x))
        return 1;
    for (int i = 0; i < 4; i++)
        if (move_inward(moved, f, at, x, steps[i / 2], i % 2) && offer_solved(f, moved, x))
            return 1;
    return 0;
}

static int offer_sharp(const ds_place_finder *f, ds_low *low, double slack, slong prec) {
    const ds_terrain *t = f->terrain;
    ds_expr at[DS_MAX_VARIABLES] = {NULL};
    ds_sharpen(low, f->terrain, slack, prec);
    simplify(at, f, low->x, 1);
    for (int k = 0; k < t->n; k++)
        if (!t->goal.box[t->variable[k]].integer && low->sharp_x[k])
            at[t->variable[k]] = low->sharp_x[k];
    return offer_about(f, at, low->x, slack);
}

void ds_offer_low(const ds_place_finder *f, ds_low *low, double slack, slong prec) {
    ds_terrain *t = f->terrain;
    ds_expr at[DS_MAX_VARIABLES] = {NULL};
    if (simplify(at, f, low->x, 1e-7) && !f->offer(f->context, at))
        offer_about(f, at, low->x, slack);
    if (offer_sharp(f, low, slack, prec))
        return;
    /* A constraint may be all but broken without pulling at all. */
    ds_low other = *low;
    for (int i = 0; i < t->constraint_count; i++)
        if (other.multiplier[i] == 0 && ds_rough_at(t->constraints[i].rough, low->x).lower < 1e-9)
            other.multiplier[i] = 1e-100;
    if (t->constraint_count > 0)
        offer_sharp(f, &other, slack, prec);
}

typedef struct {
    ds_expr at[DS_MAX_VARIABLES];
    double height, far[DS_MAX_AXES];
} path;

typedef struct {
    const ds_place_finder *f;
    ds_expr base[DS_MAX_VARIABLES];
    const double *near;
    double lowest;
    ds_sampler function, constraints[DS_MAX_CONSTRAINTS];
    path best[OFFERED_PATHS];
} path_finder;

/* The end of variable v's interval, at the earlier coordinates; or NULL. */
static ds_expr end_on(const path_finder *p, const ds_expr *at, int v, int side) {
    ds_pool *pool = p->f->terrain->pool;
    ds_expr x = p->f->text->interval[v].end[side];
    x = x ? ds_runnable(pool, x) : NULL;
    ulong variables = x ? x->variables : 0;
    for (int w = 0; w < v; w++)
        x = variables >> w & 1 ? ds_exchange(pool, x, ds_variable(pool, w), at[w]) : x;
    return x;
}

/* An integer goes to an infinite end, or follows one that moves. */
static ds_expr whole_end(const path_finder *p, int v, int side, ds_expr end) {
    ds_pool *pool = p->f->terrain->pool;
    if (end)
        return end->constant
                   ? p->base[v]
                   : (side ? ds_sub : ds_add)(
                         pool, end, ds_integer(pool, !p->f->text->interval[v].closed[side]));
    return side ? ds_var(pool) : ds_neg(pool, ds_var(pool));
}

/* Move 0 stays, or keeps clear of ends that move. The others go to an end, or to the base from one
   side, as t or as its square. */
static ds_expr coordinate_for(const path_finder *p, const ds_expr *at, int v, int move) {
    ds_pool *pool = p->f->terrain->pool;
    ds_expr end[] = {end_on(p, at, v, 0), end_on(p, at, v, 1)}, one = ds_integer(pool, 1);
    ds_expr width = end[0] && end[1] ? ds_sub(pool, end[1], end[0]) : one;
    int side = move % 2, moving = end[1] && !end[1]->constant;
    ds_expr large = ds_powi(pool, ds_var(pool), move > 4 ? 2 : 1);
    if (p->f->text->interval[v].integer && move > 0 && move < 3)
        return whole_end(p, v, side, end[side]);
    if (p->f->text->interval[v].integer || (move == 0 && !moving && (!end[0] || end[0]->constant)))
        return p->base[v];
    if (move == 0)
        return (moving ? ds_sub : ds_add)(pool, end[moving],
                                          ds_div(pool, width, ds_integer(pool, 2)));
    if ((move - 1) % 4 >= 2)
        return (side ? ds_sub : ds_add)(pool, p->base[v], ds_div(pool, one, large));
    if (end[side])
        return (side ? ds_sub : ds_add)(pool, end[side], ds_div(pool, width, large));
    return (side ? ds_add : ds_sub)(pool, end[!side] ? end[!side] : ds_integer(pool, 0), large);
}

static void point_on(arb_ptr res, const path_finder *p, const ds_expr *at, slong bits) {
    arb_t t;
    arb_init(t);
    arb_one(t);
    arb_mul_2exp_si(t, t, bits);
    for (int v = 0; v < p->f->text->declared; v++) {
        ds_sampler s;
        ds_sampler_init(&s, at[v]);
        arb_set(res + v, ds_sampler_at(&s, t));
        ds_sampler_clear(&s);
    }
    arb_clear(t);
}

/* NaN if the point is outside the region, or the value is lost. */
static double height_at(path_finder *p, arb_srcptr point) {
    const ds_terrain *t = p->f->terrain;
    for (int i = 0; i < 2 * p->f->text->declared; i++) {
        ds_expr end = t->goal.box[i / 2].end[i % 2];
        if (end && (i % 2 ? arb_gt : arb_lt)(point + i / 2, &end->value))
            return NAN;
    }
    for (int i = 0; i < t->constraint_count; i++) {
        int signs = ds_signs_of(ds_sampler_at(p->constraints + i, point));
        const ds_constraint *c = t->constraints + i;
        if (!(signs & DS_NIL) && (c->is_equation || (signs == DS_POSITIVE) != (c->sign > 0)))
            return NAN;
    }
    const arb_struct *y = ds_sampler_at(&p->function, point);
    int is_known = arb_rel_accuracy_bits(y) > 4 || mag_cmp_2exp_si(arb_radref(y), -30) < 0;
    return arb_is_finite(y) && is_known ? ds_greater(arf_get_d(arb_midref(y), ARF_RND_NEAR), -1e300)
                                        : NAN;
}

/* Its height is the last that is known; but far below any if it falls without slowing down. */
static void follow(path *x, path_finder *p) {
    static const slong bits[STOPS] = {5, 15, 45};
    const ds_terrain *t = p->f->terrain;
    arb_ptr point = _arb_vec_init(DS_GOAL_VARIABLES);
    double y[STOPS];
    for (int i = 0; i < STOPS; i++) {
        point_on(point, p, x->at, bits[i]);
        y[i] = height_at(p, point);
        for (int k = 0; i == 1 && k < t->n; k++)
            x->far[k] = arf_get_d(arb_midref(point + t->variable[k]), ARF_RND_NEAR);
    }
    x->height = isnan(y[2]) ? y[1] : y[2];
    if (y[1] < y[0] && y[2] < y[1] - 0.7 * (y[0] - y[1]))
        x->height = ds_lesser(x->height, -1e200);
    /* A path that comes up from below leads to nothing new. */
    if (!(x->height <= p->lowest + 1e-6 * (1 + fabs(p->lowest))) || y[2] > y[1])
        x->height = y[1] < p->lowest ? y[1] : INFINITY;
    _arb_vec_clear(point, DS_GOAL_VARIABLES);
}

static void rank(path_finder *p, path x) {
    ds_meet_equations(x.at, p->f->terrain, p->near);
    follow(&x, p);
    for (int i = 0; i < OFFERED_PATHS; i++)
        if (x.height < p->best[i].height) {
            path lower = x;
            x = p->best[i];
            p->best[i] = lower;
        }
}

/* The nth way to choose a move for each variable. If there are too many, the first have one move.
 */
static void rank_moves(path_finder *p, slong n) {
    int count = p->f->text->declared, is_complete = pow(MOVES, count) <= MAX_PATHS;
    path x = {.at = {NULL}};
    for (int v = 0; v < count; v++) {
        int move = (int)(n / (slong)pow(MOVES, v) % MOVES);
        if (!is_complete && n < (count + 1L) * MOVES)
            move = n / MOVES == v || n / MOVES == count ? (int)(n % MOVES) : 0;
        else if (!is_complete)
            move = (int)((ds_scatter(n, v) + 1) / 2 * (n % 2 ? 3 : MOVES));
        x.at[v] = coordinate_for(p, x.at, v, move);
    }
    rank(p, x);
}

/* The ray through the point, on which a valley may run. */
static void rank_ray(path_finder *p) {
    const ds_terrain *t = p->f->terrain;
    path x = {.at = {NULL}};
    double length = 1;
    for (int k = 0; k < t->n; k++)
        length = ds_greater(length, fabs(p->near[k]));
    for (int v = 0; v < DS_MAX_VARIABLES; v++)
        x.at[v] = p->base[v];
    for (int k = 0; k < t->n; k++)
        if (fabs(p->near[k]) > 1e-3 * length && length > 100)
            x.at[t->variable[k]] =
                ds_mul(t->pool, simplest(t->pool, p->near[k] / length, 1e-3), ds_var(t->pool));
    rank(p, x);
}

int ds_offer_paths(const ds_place_finder *f, double *point, double lowest) {
    const ds_terrain *t = f->terrain;
    path_finder p = {.f = f, .near = point, .lowest = lowest};
    simplify(p.base, f, point, 1e-9);
    ds_sampler_init(&p.function, t->goal.f);
    for (int i = 0; i < t->constraint_count; i++)
        ds_sampler_init(p.constraints + i, t->constraints[i].x);
    for (int i = 0; i < OFFERED_PATHS; i++)
        p.best[i].height = INFINITY;
    rank_ray(&p);
    for (slong n = 1; n < MAX_PATHS && (double)n < pow(MOVES, f->text->declared); n++)
        if (!ds_is_stopped() && p.best[OFFERED_PATHS - 1].height > -1e200)
            rank_moves(&p, n);
    int found = p.best->height < INFINITY;
    for (int i = 0; i < OFFERED_PATHS && p.best[i].height < INFINITY; i++)
        f->offer(f->context, p.best[i].at);
    for (int k = 0; found && k < t->n; k++)
        point[k] = p.best->far[k];
    ds_sampler_clear(&p.function);
    for (int i = 0; i < t->constraint_count; i++)
        ds_sampler_clear(p.constraints + i);
    return found;
}
