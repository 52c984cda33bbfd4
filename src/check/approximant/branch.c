#include "check/approximant/branch.h"

#include "core/eval/visits.h"
#include "core/expr/period.h"
#include "core/expr/rewrite.h"

typedef struct {
    ds_pool *pool;
    const ds_expr *end;
    ds_expr at, conditions;
    ds_visits done;
} settler;

static int is_nonnegative_at(settler *s, ds_expr x, ds_expr point) {
    ds_expr value = point ? ds_substitute(s->pool, x, ds_import(s->pool, point)) : NULL;
    return value && ds_is_defined(value) && arb_is_nonnegative(&value->value);
}

/* x is positive at one point. 0 / sqrt(x) is defined just where it is so. */
static void require_positive(settler *s, ds_expr x) {
    ds_pool *pool = s->pool;
    /* For a linear x, the ends decide. */
    if (s->end && ds_slope(pool, x) && is_nonnegative_at(s, x, s->end[0]) &&
        is_nonnegative_at(s, x, s->end[1]))
        return;
    ds_expr term = ds_mul(pool, ds_integer(pool, 0), ds_pow(pool, x, ds_fraction(pool, -1, 2)));
    s->conditions = ds_add(pool, s->conditions, term);
}

static ds_expr settled(settler *s, ds_expr x);

/* NULL unless the argument is seen to be off the places where the switch changes over. */
static ds_expr branch(settler *s, ds_expr x, ds_expr argument) {
    ds_pool *pool = s->pool;
    ds_expr value = ds_substitute(pool, argument, s->at);
    if (!ds_is_defined(value))
        return NULL;
    if (x->op == DS_SELECT) {
        if (!arb_is_nonzero(&value->value))
            return NULL;
        int positive = arb_is_positive(&value->value);
        require_positive(s, positive ? argument : ds_neg(pool, argument));
        return settled(s, x->kid[positive ? 2 : 1]);
    }
    ds_expr step = ds_floor(pool, value, 0);
    if (!ds_is_integer(step) || step == value)
        return NULL;
    require_positive(s, ds_sub(pool, argument, step));
    require_positive(s, ds_sub(pool, ds_add(pool, step, ds_integer(pool, 1)), argument));
    return x->n ? ds_sub(pool, argument, step) : step;
}

static ds_expr settled(settler *s, ds_expr x) {
    if (!x || !x->switches)
        return x;
    if (ds_recall(&s->done, x))
        return ds_recall(&s->done, x);
    ds_expr kids[DS_KIDS] = {settled(s, x->kid[0])}, res = NULL;
    if ((x->op == DS_SELECT || x->op == DS_FLOOR) && kids[0] && !kids[0]->constant)
        res = branch(s, x, kids[0]);
    for (int i = 1; !res && i < DS_KIDS; i++)
        kids[i] = i < ds_value_kids(x) ? settled(s, x->kid[i]) : x->kid[i];
    return ds_remember(&s->done, x, res ? res : ds_rebuild(s->pool, x, kids));
}

ds_expr ds_branch_at(ds_expr *conditions, ds_pool *pool, ds_expr f, ds_expr at,
                     const ds_expr *end) {
    settler s = {pool, end, at, ds_integer(pool, 0), {0}};
    ds_expr res = settled(&s, f);
    ds_visits_clear(&s.done);
    *conditions = s.conditions;
    return res;
}
