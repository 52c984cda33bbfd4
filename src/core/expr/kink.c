/* Recursion: each piece is cut again at its other kinks. */
#include "core/expr/kink.h"

#include "core/base/meter.h"
#include "core/eval/visits.h"
#include "core/expr/derivative.h"
#include "core/expr/identity.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"

enum { MOST_KINKS = 3, OPEN = 2 };

/* The argument of the switch x is slope (variable - place). */
typedef struct {
    ds_pool *pool;
    ds_bound b;
    ds_expr variable, x, slope, place;
    int count;
} kink;

static void find(kink *k, ds_expr x, ds_visits *seen) {
    if (!x->switches || !(x->variables & k->variable->variables) || !ds_is_first_visit(seen, x))
        return;
    ds_expr slope = x->op == DS_SELECT ? ds_slope_in(k->pool, x->kid[0], k->variable) : NULL;
    if (slope && ds_is_defined(slope) && arb_is_nonzero(&slope->value)) {
        k->x = x;
        k->slope = slope;
        k->count++;
    }
    for (int i = 0; i < DS_KIDS; i++)
        if (ds_is_argument(x, i))
            find(k, x->kid[i], seen);
}

/* Between two points on one side of the place. */
static ds_expr piece(const kink *k, int side, ds_expr from, ds_expr to) {
    ds_expr branch = k->x->kid[(side > 0) == arb_is_positive(&k->slope->value) ? 2 : 1];
    return ds_bind(k->pool,
                   (ds_bound){DS_INTEGRAL, ds_exchange(k->pool, k->b.f, k->x, branch), {from, to}},
                   k->variable);
}

static ds_expr gap(const kink *k, int i) {
    return ds_sub(k->pool, k->b.end[i], k->place);
}

/* For ends on these sides of the place, which are -1, 0, 1 or OPEN. */
static ds_expr by_cases(const kink *k, int lower, int upper) {
    if (lower == OPEN)
        return ds_select(k->pool, gap(k, 0), by_cases(k, -1, upper), by_cases(k, 1, upper),
                         by_cases(k, 0, upper));
    if (upper == OPEN)
        return ds_select(k->pool, gap(k, 1), by_cases(k, lower, -1), by_cases(k, lower, 1),
                         by_cases(k, lower, 0));
    if (lower * upper < 0)
        return ds_add(k->pool, piece(k, lower, k->b.end[0], k->place),
                      piece(k, upper, k->place, k->b.end[1]));
    if (lower == 0 && upper == 0)
        return ds_integer(k->pool, 0);
    return piece(k, lower + upper, k->b.end[0], k->b.end[1]);
}

static int side_of(const kink *k, int i) {
    if (!k->b.end[i])
        return 2 * i - 1;
    ds_expr x = gap(k, i);
    if (ds_is_defined(x) && arb_is_nonzero(&x->value))
        return arb_is_positive(&x->value) ? 1 : -1;
    return ds_is_smooth(x) && ds_is_identically(x, &ds_integer(k->pool, 0)->rational, 0) ? 0 : OPEN;
}

ds_expr ds_cut_at_kink(ds_pool *pool, ds_bound b, ds_expr variable) {
    kink k = {pool, b, variable, .count = 0};
    ds_visits seen = {0};
    find(&k, b.f, &seen);
    ds_visits_clear(&seen);
    if (k.count == 0 || ds_is_past(k.count, MOST_KINKS))
        return NULL;
    ds_expr zero = ds_integer(pool, 0);
    k.place = ds_div(pool, ds_neg(pool, ds_exchange(pool, k.x->kid[0], variable, zero)), k.slope);
    ds_expr res = by_cases(&k, side_of(&k, 0), side_of(&k, 1));
    return ds_is_smooth(k.place) ? res : ds_add(pool, res, ds_mul(pool, zero, k.place));
}
