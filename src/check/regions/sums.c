/* The rules for sums and products whose ends or terms vary. Derived in
 * docs/derivations/integers.md. */
#include "check/regions/face.h"
#include "check/regions/use.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/rewrite.h"
#include "core/expr/whole.h"

enum { NOT_NEGATIVE = DS_NIL | DS_POSITIVE };

static ds_expr plus_one(const use *u, ds_expr x) {
    return ds_add(u->pool, x, ds_integer(u->pool, 1));
}

static int is_whole(const use *u, ds_expr x) {
    return x && ds_is_whole(x, ds_integers_of(u->goal));
}

/* The step's sum has this term at the whole index. */
static ds_expr term_at(const use *u, ds_expr index, ulong integers) {
    ds_expr x = u->step->x;
    return ds_with_all_powers(u->pool, ds_binder_open_at(u->pool, x, x->kid, index, UWORD_MAX).f,
                              integers);
}

/* Opens the step's x at its variable. That must be fresh, and the first term must exist. */
static int open_sum(ds_bound *res, const use *u) {
    ds_expr x = u->step->x;
    if (x->op != DS_BINDER || x->n == DS_INTEGRAL ||
        (x->variables | u->goal->f->variables) & u->v->variables)
        return 0;
    *res = ds_binder_open_at(u->pool, x, x->kid, u->v, UWORD_MAX);
    return is_whole(u, res->end[0]) &&
           (res->end[1] ? is_whole(u, res->end[1]) : x->n == DS_SUM && !u->goal->is_derived);
}

/* The terms from `first` to `last`, where last >= first - 1. */
static ds_expr part_of(const use *u, ds_bound b, ds_expr first, ds_expr last) {
    if (last && are_equal(u, first, plus_one(u, last)))
        return ds_integer(u->pool, b.kind == DS_PRODUCT);
    if (last && are_equal(u, first, last))
        return term_at(u, last, ds_integers_of(u->goal));
    return ds_bind(u->pool, (ds_bound){b.kind, b.f, {first, last}}, u->v);
}

int ds_rule_terms(use *u) {
    ds_bound b;
    ds_expr last = u->step->range.end[0], next = u->step->range.end[1];
    if (!open_sum(&b, u) || !is_whole(u, last) || !is_whole(u, next) ||
        !are_equal(u, plus_one(u, last), next))
        return 0;
    require(u, ds_sub(u->pool, next, b.end[0]), NOT_NEGATIVE);
    require(u, b.end[1] ? ds_sub(u->pool, b.end[1], last) : last,
            b.end[1] ? NOT_NEGATIVE : DS_ANY_SIGN);
    ds_expr parts = (b.kind == DS_SUM ? ds_add : ds_mul)(u->pool, part_of(u, b, b.end[0], last),
                                                         part_of(u, b, next, b.end[1]));
    require(u, ds_exchange(u->pool, u->goal->f, u->step->x, parts), u->goal->signs);
    return 1;
}

/* A goal for each index of the sum. An end that varies is assumed only if the step asks. */
static void require_each(use *u, const ds_bound *b, ds_expr f, int signs) {
    ds_goal *g = require(u, f, signs);
    ds_range ends = {{b->end[0], b->end[1]}, {1, 1}, 1}, *side = g->box + u->step->variable;
    ds_goal_forget(g, u->step->variable);
    *side = (ds_range){.integer = 1};
    for (int i = 0; i < 2; i++)
        if (ends.end[i] && ds_is_defined(ends.end[i])) {
            side->end[i] = ends.end[i];
            side->closed[i] = 1;
        } else if (ends.end[i] && (i == 0 || u->step->keeps_ends)) {
            ds_goal_assume(g, ds_within_end(u->pool, u->v, &ends, i));
        }
}

/* The goal with total - v for the sum, where v has the signs. */
static void require_without_sum(use *u, ds_binder_kind kind, ds_expr total, int signs) {
    ds_expr zero = ds_integer(u->pool, 0), value = ds_sub(u->pool, total, u->v);
    ds_goal *g = require(u,
                         ds_exchange(u->pool, u->goal->f, u->step->x,
                                     kind == DS_SUM ? value : ds_exp(u->pool, value)),
                         u->goal->signs);
    ds_goal_forget(g, u->step->variable);
    g->box[u->step->variable] =
        (ds_range){{signs & DS_NEGATIVE ? NULL : zero, signs & DS_POSITIVE ? NULL : zero},
                   {signs & DS_NIL ? 1 : 0, signs & DS_NIL ? 1 : 0},
                   0};
}

/* An infinite sum either lies under a positive U, or converges while U tends to 0. */
static int require_convergence(use *u, const ds_bound *b, ds_expr term) {
    const ds_tree_step *s = u->step;
    if (s->side) {
        require(u, s->signs == DS_NIL ? b->end[0] : s->x, DS_ANY_SIGN);
        require(u, ds_face_of(u->pool, s->inverse, u->v, (ds_end){NULL, 1}, DS_BY_GROWTH), DS_NIL);
        return ds_is_continuous_in(s->inverse, s->variable);
    }
    require_each(u, b, term, NOT_NEGATIVE);
    require_each(u, b, s->inverse, NOT_NEGATIVE);
    return !(s->signs & DS_NEGATIVE);
}

/* The sum of U(k) - U(k + 1) - g(k) from a to b is U(a) - U(b + 1), less the sum of g. */
int ds_rule_telescope(use *u) {
    ds_pool *pool = u->pool;
    ds_expr tail = u->step->inverse;
    ds_bound b;
    if (!tail || !open_sum(&b, u))
        return 0;
    ds_expr term = term_at(u, u->v, ds_integers_of(u->goal) | u->v->variables),
            total = ds_exchange(pool, tail, u->v, b.end[0]);
    /* U need not use its variable, yet the first end must have a value. */
    if (!ds_is_smooth(b.end[0]))
        total = ds_add(pool, total, ds_mul(pool, ds_integer(pool, 0), b.end[0]));
    term = b.kind == DS_SUM ? term : ds_log(pool, term);
    if (b.end[1]) {
        ds_expr latest_start = u->step->signs & DS_NIL ? plus_one(u, b.end[1]) : b.end[1];
        require(u, ds_sub(pool, latest_start, b.end[0]), NOT_NEGATIVE);
        total = ds_sub(pool, total, ds_exchange(pool, tail, u->v, plus_one(u, b.end[1])));
    } else if (!require_convergence(u, &b, term)) {
        return 0;
    }
    ds_expr fall = ds_sub(pool, tail, ds_exchange(pool, tail, u->v, plus_one(u, u->v)));
    require_each(u, &b, ds_sub(pool, fall, term), u->step->signs);
    int leaves_tail = !b.end[1] && !u->step->side;
    require_without_sum(u, b.kind, total, u->step->signs | (leaves_tail ? DS_POSITIVE : 0));
    return 1;
}
