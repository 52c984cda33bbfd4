#include "check/claims/filled.h"

#include "check/regions/face.h"
#include "core/eval/visits.h"
#include "core/expr/identity.h"
#include "core/expr/rewrite.h"
#include "core/functions/elementary.h"

/* The argument that the node cannot take to be 0, or NULL. */
static ds_expr divisor_of(ds_expr x) {
    if (x->op == DS_DIV)
        return x->kid[1];
    int is_log = x->op == DS_CALL && x->func == &ds_elementary[DS_LOG];
    return is_log || (x->op == DS_POWI && x->n < 0) ? x->kid[0] : NULL;
}

/* Whether the typed node has a value only where its arguments have. */
static int needs_arguments(ds_expr x) {
    return x->op == DS_POWER || x->op == DS_ALIAS ||
           ((ds_is_ordinary(x) || x->op == DS_SELECT) && !ds_can_jump(x));
}

static ds_expr hole_guard(ds_pool *pool, ds_expr x, ds_expr v, ds_expr c, ds_visits *seen) {
    if (!(x->variables & v->variables) || !needs_arguments(x) || !ds_is_first_visit(seen, x))
        return NULL;
    ds_expr d = divisor_of(x), res = NULL;
    d = d ? ds_exchange(pool, ds_runnable(pool, d), v, c) : NULL;
    if (d && !d->imaginary && !ds_gave_up(d) && ds_vanishes_for(d, 0, 0))
        return ds_mul(pool, ds_integer(pool, 0), d);
    for (int i = 0; !res && i < DS_KIDS; i++)
        res = ds_is_argument(x, i) ? hole_guard(pool, x->kid[i], v, c, seen) : NULL;
    return res;
}

ds_expr ds_hole_guard(ds_pool *pool, ds_expr x, int v, ds_expr c) {
    /* No limit stands in for a derivative that does not exist. */
    if (ds_holds_diff(x))
        return NULL;
    ds_visits seen = {0};
    ds_expr res = hole_guard(pool, x, ds_variable(pool, v), c, &seen);
    ds_visits_clear(&seen);
    return res;
}

/* The limit of the runnable x as v tends to c, from each side that c does not end. */
static ds_expr limit_across(ds_pool *pool, ds_expr x, int variable, ds_expr c, const ds_range *r) {
    ds_expr v = ds_variable(pool, variable), zero = ds_integer(pool, 0), limit[2];
    if (!ds_is_continuous_in(x, variable) || x->binders || x->imaginary)
        return ds_give_up(pool);
    x = ds_exchange(pool, x, v, ds_add(pool, c, v));
    for (int side = 0; side < 2; side++)
        limit[side] =
            ds_face_of(pool, x, v, (ds_end){zero, c == r->end[!side] ? !side : side}, DS_BY_GROWTH);
    ds_expr gap = ds_sub(pool, limit[0], limit[1]);
    return !ds_gave_up(gap) && ds_vanishes_for(gap, 0, 0)
               ? ds_add(pool, limit[0], ds_mul(pool, zero, limit[1]))
               : ds_give_up(pool);
}

/* The link's goal on the curve. Each side that gets a limit is added to the f of `defined`. */
static ds_goal on_curve(ds_goal *defined, ds_pool *pool, const ds_text *text, int link, int v,
                        ds_expr c) {
    ds_goal res = ds_link_goal(pool, text, link);
    ds_expr side[2];
    for (int i = 0; i < 2; i++) {
        ds_expr typed = text->side[link + i], guard = ds_hole_guard(pool, typed, v, c),
                x = ds_runnable(pool, typed);
        side[i] = ds_text_goal(pool, text, typed, DS_ANY_SIGN).f;
        if (guard) {
            defined->f = ds_add(pool, defined->f, ds_add(pool, side[i], x));
            side[i] = ds_add(pool, limit_across(pool, x, v, c, res.box + v), guard);
        }
    }
    res.f = ds_margin(pool, text->relation[link], side);
    ds_goal_exchange(&res, pool, ds_variable(pool, v), c);
    for (int i = 0; i < 2; i++)
        if (res.box[v].end[i])
            ds_goal_assume(&res, ds_within_end(pool, c, res.box + v, i));
    return res;
}

static int is_real_interval(const ds_range *r) {
    return !r->integer &&
           (!r->end[0] || !r->end[1] || arb_lt(&r->end[0]->value, &r->end[1]->value));
}

int ds_filled_goals(ds_goal *res, ds_pool *pool, const ds_text *text, int link,
                    const ds_tree_step *step) {
    const ds_expr curve[] = {step->x, step->inverse, NULL};
    int v = step->variable, count = 2;
    res[1] = ds_link_goal(pool, text, link);
    if (!step->x || v < 0 || v >= text->declared || !is_real_interval(res[1].box + v) ||
        ds_uses(step->x, v) || ds_uses(step->inverse, v))
        return -1;
    res[0] = ds_goal_for(res + 1, ds_integer(pool, 0), DS_ANY_SIGN);
    ds_goal_forget(res, v);
    for (const ds_expr *c = curve; *c; c++) {
        res[count++] = on_curve(res, pool, text, link, v, *c);
        for (int i = 0; i < 2; i++)
            ds_goal_assume(res + i, (ds_hypothesis){ds_sub(pool, ds_variable(pool, v), *c),
                                                    DS_NEGATIVE | DS_POSITIVE, 0});
    }
    for (int i = 0; i < count; i++)
        ds_goal_settle(res + i, pool);
    return count;
}
