#include "check/integral/identity.h"

#include "check/integral/gather.h"
#include "check/integral/power.h"
#include "check/signs/check.h"
#include "core/expr/complex.h"
#include "core/expr/rational.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "core/text/parse.h"

ds_part_method ds_outward(const ds_task *task, int side) {
    if (task->end[side])
        return side ? DS_FROM_RIGHT : DS_FROM_LEFT;
    return side ? DS_PIECES : DS_MIRROR;
}

/* f(t(v)) |dt/dv|, for v > 0 */
static ds_expr pulled_back(ds_pool *pool, ds_expr x, ds_expr t, ds_expr slope) {
    return ds_simplify(pool, ds_mul(pool, ds_substitute(pool, x, t), slope));
}

ds_task ds_substituted(ds_pool *pool, const ds_task *task, ds_part_method method) {
    ds_expr a = task->end[0], b = task->end[1], x = task->x, v = ds_var(pool),
            zero = ds_integer(pool, 0);
    int tail = a && !b, positive = tail && ds_is_before(pool, zero, a);
    if (method == DS_MIRROR)
        return (ds_task){ds_substitute(pool, x, ds_neg(pool, v)),
                         {b ? ds_neg(pool, b) : NULL, a ? ds_neg(pool, a) : NULL},
                         0};
    if ((method == DS_FROM_LEFT || method == DS_FROM_RIGHT) && a && b) {
        ds_expr t = method == DS_FROM_LEFT ? ds_add(pool, a, ds_powi(pool, v, -1))
                                           : ds_sub(pool, b, ds_powi(pool, v, -1));
        return (ds_task){pulled_back(pool, x, t, ds_powi(pool, v, -2)),
                         {ds_powi(pool, ds_sub(pool, b, a), -1), NULL},
                         0};
    }
    if (method == DS_RECIPROCAL && positive)
        return (ds_task){
            ds_as_quotient(pool, pulled_back(pool, x, ds_powi(pool, v, -1), ds_powi(pool, v, -2))),
            {zero, ds_powi(pool, a, -1)},
            0};
    if ((method == DS_BY_EXP && positive) ||
        (method == DS_EXP_UP_TO && a && b && ds_is_before(pool, zero, a))) {
        ds_expr t = ds_exp(pool, v), log_t = ds_log(pool, v);
        ds_abstraction P = ds_abstract(pool, x, &log_t, 1);
        ds_expr y = ds_instantiate(pool, &P, ds_substitute(pool, P.body, t), &v);
        return (ds_task){ds_mul(pool, y, t), {ds_log(pool, a), b ? ds_log(pool, b) : NULL}, 0};
    }
    if (method == DS_BY_LOG && tail)
        return (ds_task){pulled_back(pool, x, ds_log(pool, v), ds_powi(pool, v, -1)),
                         {ds_exp(pool, a), NULL},
                         0};
    return (ds_task){.x = NULL};
}

ds_expr ds_folded(ds_pool *pool, ds_expr x, ds_expr centre, ds_expr extra) {
    ds_expr v = ds_var(pool);
    return ds_simplify(
        pool, ds_add(pool, ds_add(pool, ds_substitute(pool, x, ds_add(pool, centre, v)), extra),
                     ds_substitute(pool, x, ds_sub(pool, centre, v))));
}

/* The second integral shows that f(c + v) has no other pole, which f(c - v) might cancel. */
static int fold(ds_task res[2], ds_work *w, const ds_task *task) {
    ds_pool *pool = w->a->pool;
    if (!(w->a->options->modes & DS_PRINCIPAL) || !task->plain || !task->end[0] || !task->end[1])
        return 0;
    ds_expr half = ds_div(pool, ds_sub(pool, task->end[1], task->end[0]), ds_integer(pool, 2)),
            centre = ds_add(pool, task->end[0], half), v = ds_var(pool);
    ds_expr alone = pulled_back(pool, task->x, ds_add(pool, centre, v),
                                ds_powi(pool, ds_div(pool, v, half), 4));
    res[1] = (ds_task){alone, {ds_integer(pool, 0), half}, 0};
    res[0] = res[1];
    res[0].x = ds_folded(pool, task->x, centre, ds_neg(pool, alone));
    return 2;
}

static int majorant(ds_task *res, ds_work *w, const ds_task *task, int side) {
    ds_pool *pool = w->a->pool;
    const desinc_function *f = w->f;
    ds_expr from = f->tail_majorant[side] ? ds_number(pool, f->tail_from[side]) : NULL,
            inner = task->end[!side];
    if (!from || !inner ||
        !(from == inner ||
          (side ? ds_is_before(pool, from, inner) : ds_is_before(pool, inner, from))))
        return 0;
    *res = (ds_task){ds_within_majorant(pool, f, side, 0), {task->end[0], task->end[1]}, 0};
    return 1;
}

static int is_same(const ds_task *a, const ds_task *b) {
    return a->x == b->x && a->end[0] == b->end[0] && a->end[1] == b->end[1];
}

ds_task ds_changed_task(ds_work *w, const ds_task *task, ds_part_method method, slong side) {
    for (slong i = 0; i < FLINT_MIN(w->task_count, DS_KEPT_TASKS); i++)
        if (is_same(&w->tasks[i].from, task) && w->tasks[i].method == method &&
            w->tasks[i].side == side)
            return w->tasks[i].to;
    ds_task res = method == DS_BY_POWER ? ds_by_power(w->a->pool, task, side != 0)
                                        : ds_substituted(w->a->pool, task, method);
    w->tasks[w->task_count++ % DS_KEPT_TASKS] = (ds_kept_task){*task, res, method, side};
    return res;
}

int ds_kid_tasks(ds_task res[2], ds_work *w, const ds_task *task, const ds_part *part) {
    ds_pool *pool = w->a->pool;
    res[0] = res[1] = *task;
    if (part->method == DS_RE_IM) {
        ds_pair parts = ds_complex_parts(pool, task->x);
        res[0].x = parts.re;
        res[1].x = parts.im;
        return parts.re ? 2 : 0;
    }
    /* The rest work on formulas, and on real ones. */
    if (task->x->imaginary)
        return 0;
    if (task->plain && w->f->is_callback)
        return part->method == DS_MAJORANT && majorant(res, w, task, part->side != 0);
    if (part->method == DS_FOLD)
        return fold(res, w, task);
    if (part->method == DS_DROP) {
        res[0].x = ds_drop_kept(pool, task->x, part->drop);
        res[1].x = ds_drop_error(pool, task->x, part->drop);
        res[0].plain = res[1].plain = 0;
        return 2;
    }
    if (part->method == DS_GATHER)
        res[0] = (ds_task){ds_gathered(pool, task->x), {task->end[0], task->end[1]}, 0};
    else
        res[0] = ds_changed_task(w, task, part->method, part->side);
    return res[0].x != NULL;
}
