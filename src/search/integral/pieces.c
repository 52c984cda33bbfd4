#include "search/integral/pieces.h"

#include "check/integral/diverge.h"
#include "check/integral/parity.h"
#include "check/signs/plan.h"
#include "core/base/box.h"
#include "core/base/text.h"
#include "core/expr/complex.h"
#include "core/expr/print.h"
#include "search/integral/panels.h"
#include "search/integral/tails.h"

enum { MAX_PIECES = 3 * DS_MAX_STRETCHES, FREE_CUTS = 5000, FOLD_ATTEMPTS = 4 };

static void append(ds_part *list, ds_part *piece, ds_expr right) {
    piece->right = right;
    *ds_part_add_kid(list) = *piece;
    *piece = (ds_part){.kids = NULL};
}

/* Tries to prove divergence at a place that could not be dealt with, and else says so. */
static int give_up_at(ds_job *job, const ds_task *task, ds_end end) {
    desinc_answer *a = job->w.a;
    if (!task->plain || job->refuted || job->too_large)
        return 0;
    double steps = a->budget.steps;
    ds_answer_allow(a, 0.25);
    job->refuted = ds_check_divergence(&job->w, end) == DESINC_REFUTED;
    a->budget.steps = steps;
    if (job->refuted)
        return 0;
    if (ds_says_not_real(job, task, end))
        return 0;
    char *place = ds_approach_text(end);
    const char *what = steps <= 0 ? "the limit on effort was reached"
                                  : "cannot bound the integral, nor show that it has no limit,";
    if (job->w.f->is_callback && !job->w.f->tail_majorant[end.side])
        what = "a callback needs a bound of its tail (desinc_function_set_tail)";
    ds_set_message("%s %s", what, place);
    flint_free(place);
    return 0;
}

/* Plans the way to one end of the task, from no further in than `limit`, and moves that end to
   where the plan starts. With `open`, it must stay short of the limit. */
static int plan_end(ds_part *res, ds_job *job, ds_task *task, int side, ds_expr limit, int open) {
    ds_task zone = *task;
    zone.end[!side] = limit;
    ds_expr mark = ds_plan_end(res, job, &zone, side, open, !task->end[!side]);
    if (!mark)
        return give_up_at(job, task, (ds_end){task->end[side], side});
    task->end[side] = mark;
    return 1;
}

static int is_regular_at(ds_job *job, const ds_task *task, ds_expr point) {
    return ds_is_regular_end(job, &(ds_task){task->x, {point, NULL}, 0}, 0);
}

/* Finite ends come first, so that a tail may start as near to one as it likes. */
static int plan_ends(ds_part zone[2], ds_job *job, ds_task *task, const int special[2]) {
    ds_pool *pool = job->w.a->pool;
    ds_expr *end = task->end;
    int whole_line = !end[0] && !end[1], first = !end[0] && end[1];
    for (int i = 0; i < 2; i++) {
        int side = i ? !first : first;
        if (!special[side])
            continue;
        ds_expr limit = whole_line ? ds_integer(pool, 0) : end[!side];
        if (!limit)
            limit = ds_add(pool, end[side], ds_integer(pool, side ? -1 : 1));
        else if (i == 0 && !whole_line && special[!side])
            limit = ds_div(pool, ds_add(pool, end[0], end[1]), ds_integer(pool, 2));
        int open = (whole_line || limit != end[!side]) && !is_regular_at(job, task, limit);
        if (!plan_end(zone + side, job, task, side, limit, open))
            return 0;
    }
    return 1;
}

/* A stretch around the pole, short enough to hold no other. Returns its half-width, or NULL. */
static ds_expr plan_fold(ds_part *res, ds_job *job, const ds_task *task, ds_expr pole) {
    ds_pool *pool = job->w.a->pool;
    slong bits = WORD_MAX;
    for (int side = 0; side < 2; side++)
        bits = FLINT_MIN(bits,
                         ds_size_bits(arb_midref(&ds_sub(pool, task->end[side], pole)->value)) - 2);
    for (int i = 0; i < FOLD_ATTEMPTS && ds_job_goes_on(job); i++, bits -= 2 << (2 * i)) {
        ds_expr half = ds_powi(pool, ds_integer(pool, 2), FLINT_MIN(bits, 0));
        if (ds_plan_identity(
                res, job,
                &(ds_task){task->x, {ds_sub(pool, pole, half), ds_add(pool, pole, half)}, 1},
                DS_FOLD))
            return half;
    }
    give_up_at(job, task, (ds_end){pole, 0});
    return NULL;
}

static int extend(ds_part *list, ds_job *job, ds_task task, const int special[2]);

/* Covers the task up to the cut, or past it for a principal value, and moves its left end there. */
static int pass_cut(ds_part *list, ds_job *job, ds_task *task, ds_expr cut) {
    ds_pool *pool = job->w.a->pool;
    ds_task before = {task->x, {task->end[0], cut}, task->plain};
    ds_part piece = {.kids = NULL};
    int ok = 1;
    if (task->plain && job->w.a->options->modes & DS_PRINCIPAL && !job->w.f->is_callback) {
        ds_expr half = plan_fold(&piece, job, task, cut);
        if (!half)
            return 0;
        before.end[1] = ds_sub(pool, cut, half);
        task->end[0] = ds_add(pool, cut, half);
        ok = extend(list, job, before, (int[]){0, 0});
    } else {
        task->end[0] = cut;
        ok = extend(list, job, before, (int[]){0, 1}) &&
             plan_end(&piece, job, task, 0, task->end[1], 0);
    }
    append(list, &piece, task->end[0]);
    return ok;
}

/* Appends pieces that cover the task. Panels cannot reach a special end. */
static int extend(ds_part *list, ds_job *job, ds_task task, const int special[2]) {
    ds_part zone[2] = {{.kids = NULL}, {.kids = NULL}}, middle = {.kids = NULL};
    ds_expr right = task.end[1], cut = NULL;
    int ok = plan_ends(zone, job, &task, special);
    if (special[0])
        append(list, zone, task.end[0]);
    ds_budget *budget = &job->w.a->budget;
    double steps = budget->steps;
    while (ok && task.end[0] != task.end[1] && !ds_plan_panels(&middle, &cut, job, &task)) {
        if (list->kid_count > MAX_PIECES)
            ds_set_message("f has more singular points than the limit of %d", DS_MAX_STRETCHES);
        ok = cut && list->kid_count <= MAX_PIECES && pass_cut(list, job, &task, cut);
        /* Each of the first singular points brings some effort of its own. */
        if (ok && task.plain && job->cuts++ < FREE_CUTS * job->w.a->options->effort)
            budget->steps = FLINT_MIN(steps, budget->steps + job->cut_steps);
        steps = budget->steps;
    }
    if (task.end[0] != task.end[1])
        append(list, &middle, task.end[1]);
    if (special[1])
        append(list, zone + 1, right);
    return ok;
}

/* Only panels take a complex integrand whole, and they cannot reach the point. */
static int lacks_parts(const ds_task *task, ds_expr point) {
    char *place = task->end[0] && task->end[1] ? ds_print(point, NULL) : NULL;
    ds_set_message("no formulas are known for the real and imaginary parts of f, so it can be "
                   "integrated only %s%.400s",
                   place ? "where it is analytic, which is not shown at t = "
                         : "on a bounded interval",
                   place ? place : "");
    flint_free(place);
    return 0;
}

static int plan_half(ds_part *res, ds_job *job, const ds_task *task) {
    ds_task half = {task->x, {ds_integer(job->w.a->pool, 0), task->end[1]}, task->plain};
    res->method = DS_EVEN;
    mag_mul_2exp_si(job->w.tolerance, job->w.tolerance, -1);
    int ok = ds_plan_integral(ds_part_add_kid(res), job, &half);
    mag_mul_2exp_si(job->w.tolerance, job->w.tolerance, 1);
    if (!ok)
        ds_part_clear(res);
    return ok;
}

int ds_plan_integral(ds_part *res, ds_job *job, const ds_task *task) {
    if (ds_equals_si(task->x, 0)) {
        res->method = DS_NEGLIGIBLE;
        return 1;
    }
    if (!(job->w.a->options->modes & DS_PRINCIPAL) && ds_is_even_task(job->w.a->pool, task))
        return plan_half(res, job, task);
    int special[] = {!ds_is_regular_end(job, task, 0), !ds_is_regular_end(job, task, 1)};
    ds_expr cut = NULL;
    if (task->x->imaginary) {
        if (!special[0] && !special[1] && ds_plan_panels(res, &cut, job, task))
            return 1;
        if (!special[0] && !special[1] && !cut)
            return 0;
        return ds_complex_parts(job->w.a->pool, task->x).re
                   ? ds_plan_identity(res, job, task, DS_RE_IM)
                   : lacks_parts(task, cut ? cut : task->end[!special[0]]);
    }
    slong leaves = job->w.leaves;
    res->method = DS_PIECES;
    if (extend(res, job, *task, special))
        return 1;
    ds_part_clear(res);
    job->w.leaves = leaves;
    return 0;
}
