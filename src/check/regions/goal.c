#include "check/regions/goal.h"

#include "core/expr/rewrite.h"

ds_goal ds_goal_for(const ds_goal *g, ds_expr f, int signs) {
    ds_goal res = *g;
    res.f = f;
    res.signs = signs;
    return res;
}

void ds_goal_assume(ds_goal *g, ds_hypothesis h) {
    if (g->count < DS_MAX_HYPOTHESES)
        g->given[g->count++] = h;
}

void ds_goal_forget(ds_goal *g, int variable) {
    int kept = 0;
    for (int i = 0; i < g->count; i++)
        if (!ds_uses(g->given[i].x, variable))
            g->given[kept++] = g->given[i];
    g->count = kept;
}

void ds_goal_exchange(ds_goal *g, ds_pool *pool, ds_expr part, ds_expr value) {
    g->f = ds_exchange(pool, g->f, part, value);
    for (int i = 0; i < g->count; i++)
        g->given[i].x = ds_exchange(pool, g->given[i].x, part, value);
}

ulong ds_integers_of(const ds_goal *g) {
    ulong res = 0;
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        res |= (ulong)(g->box[v].integer != 0) << v;
    return res;
}

void ds_goal_make_real(ds_goal *g, ulong variables) {
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        g->box[v].integer &= !(variables >> v & 1);
}

/* The nearest integer inside a closed end x is floor(x) from above, and inside an open one it is
   floor(x) + 1 from below. The other two cases are their mirror images. */
static void round_inward(ds_range *r, ds_pool *pool, int side) {
    ds_expr x = r->end[side];
    x = side == r->closed[side] ? ds_floor(pool, x, 0)
                                : ds_neg(pool, ds_floor(pool, ds_neg(pool, x), 0));
    if (!ds_is_integer(x))
        return;
    r->end[side] = r->closed[side] ? x : ds_add(pool, x, ds_integer(pool, side ? -1 : 1));
    r->closed[side] = 1;
}

void ds_goal_settle(ds_goal *g, ds_pool *pool) {
    for (int i = 0; i < 2 * DS_GOAL_VARIABLES; i++)
        if (g->box[i / 2].integer && g->box[i / 2].end[i % 2])
            round_inward(g->box + i / 2, pool, i % 2);
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        if (g->box[v].end[0] && g->box[v].end[0] == g->box[v].end[1])
            ds_goal_exchange(g, pool, ds_variable(pool, v), g->box[v].end[0]);
}

ds_hypothesis ds_within_end(ds_pool *pool, ds_expr x, const ds_range *interval, int side) {
    ds_expr end = interval->end[side];
    return (ds_hypothesis){side ? ds_sub(pool, end, x) : ds_sub(pool, x, end),
                           DS_POSITIVE | (interval->closed[side] ? DS_NIL : 0), 0};
}

int ds_opposite_signs(int x) {
    return (x & DS_NIL) | (x & DS_NEGATIVE ? DS_POSITIVE : 0) | (x & DS_POSITIVE ? DS_NEGATIVE : 0);
}

int ds_sum_signs(int x, int y) {
    if (x & ds_opposite_signs(y) & ~DS_NIL)
        return DS_ANY_SIGN;
    return ((x | y) & ~DS_NIL) | (x & y & DS_NIL);
}

int ds_product_signs(int x, int y) {
    return (x & DS_POSITIVE ? y : 0) | (x & DS_NEGATIVE ? ds_opposite_signs(y) : 0) | (x & DS_NIL);
}
