/* Recursion: a part's integral is made of those of its kids. */
#include "check/integral/check.h"

#include "check/integral/identity.h"
#include "check/integral/panel.h"
#include "check/integral/parity.h"
#include "check/integral/ray.h"
#include "check/signs/check.h"
#include "core/asymptotics/limit.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"

/* An end as text that is seen to give it back; else NULL. */
static char *end_text(ds_pool *pool, ds_expr end, int side) {
    char *text = ds_end_text((ds_end){end, side});
    if (!end || ds_equals_si(ds_sub(pool, ds_number(pool, text), end), 0))
        return text;
    flint_free(text);
    return NULL;
}

/* A callback's majorant goes to the sum only at the interval's own ends, and where it is needed. */
static int takes_majorant(const ds_work *w, const ds_task *task, int side) {
    return task->plain && w->f->tail_majorant[side] && task->end[side] == w->a->end[side] &&
           !(task->end[side] && ds_is_analytic_at(task->x, task->end[side]));
}

desinc_status ds_trapezoid_part(ds_work *w, const ds_task *task, ds_plan *plan, ds_problem problem,
                                ds_plan_source source) {
    desinc_answer *a = w->a;
    ds_span span = {{end_text(a->pool, task->end[0], 0), end_text(a->pool, task->end[1], 1)}};
    desinc_function like = {.is_callback = task->plain && w->f->is_callback};
    for (int side = 0; side < 2; side++)
        if (takes_majorant(w, task, side)) {
            like.tail_from[side] = w->f->tail_from[side];
            like.tail_majorant[side] = w->f->tail_majorant[side];
        }
    desinc_function *f = ds_function_like(&like, task->x);
    problem.f = f;
    problem.span = &span;
    ds_sum *sum = flint_calloc(1, sizeof *sum);
    slong steps = problem.steps;
    desinc_status status = DESINC_UNDECIDED;
    if (!span.end[0] || !span.end[1] || task->x->imaginary || a->budget.steps <= 0)
        ds_set_message("the trapezoidal rule does not apply to this piece");
    else
        status = ds_trapezoid_sum(&sum->value, &a->evaluations, plan, &problem, source);
    ds_spend(&a->budget, (double)(steps - problem.steps), 0);
    sum->task = status == DESINC_OK ? *task : (ds_task){.x = NULL};
    mag_set(&sum->aim, plan->aim);
    sum->next = w->sums;
    w->sums = sum;
    desinc_function_free(f);
    flint_free(span.end[0]);
    flint_free(span.end[1]);
    return status;
}

static int is_sum_of(const ds_sum *sum, const ds_task *task, const mag_t aim) {
    const ds_task *done = &sum->task;
    return done->x == task->x && done->end[0] == task->end[0] && done->end[1] == task->end[1] &&
           done->plain == task->plain && mag_equal(&sum->aim, aim);
}

static void by_trapezoid(acb_t res, ds_work *w, const ds_task *task, ds_part *part) {
    const ds_sum *sum = w->sums;
    while (sum && !is_sum_of(sum, task, part->plan.aim))
        sum = sum->next;
    ds_problem problem = ds_options_problem(w->a->options, NULL, DS_INTEGRATE, part->plan.aim);
    if (!sum && ds_trapezoid_part(w, task, &part->plan, problem, NULL) == DESINC_OK)
        sum = w->sums;
    if (sum)
        acb_set_arb(res, &sum->value);
    for (int side = 0; side < 2; side++)
        if (takes_majorant(w, task, side))
            ds_answer_assume(w->a, w->f, side, 'f');
}

static void as_negligible(acb_t res, ds_work *w, const ds_task *task) {
    if (ds_equals_si(task->x, 0)) {
        acb_zero(res);
    } else if (task->end[0] && !task->end[1]) {
        arb_t start;
        arb_init(start);
        arb_log(start, &task->end[0]->value, DS_CONSTANT_PREC / 2);
        acb_zero(res);
        ds_far_bound(arb_radref(acb_realref(res)), w, ds_far_of(w, task->x), start);
        arb_clear(start);
    }
}

static void add_kid(acb_t res, ds_work *w, const ds_task *task, ds_part *kid, int imaginary) {
    acb_t one;
    acb_init(one);
    if (acb_is_finite(res))
        ds_check_part(one, w, task, kid);
    if (imaginary)
        acb_mul_onei(one, one);
    ds_add_integral(res, w, one);
    acb_clear(one);
}

static void by_pieces(acb_t res, ds_work *w, const ds_task *task, ds_part *part) {
    ds_task piece = {task->x, {NULL, task->end[0]}, task->plain};
    if (part->kid_count > 0)
        acb_zero(res);
    for (slong i = 0; i < part->kid_count; i++) {
        piece.end[0] = piece.end[1];
        piece.end[1] = i + 1 < part->kid_count ? part->kids[i].right : task->end[1];
        if (i + 1 < part->kid_count && !piece.end[1])
            acb_indeterminate(res);
        add_kid(res, w, &piece, part->kids + i, 0);
    }
}

static void by_waves(acb_t res, ds_work *w, const ds_task *task, ds_part *part) {
    ds_ray ray;
    ds_task kids[3];
    if (ds_ray_init(&ray, w, task, part->terms) && part->kid_count == 3 &&
        ds_ray_near(w, &ray, part->angle, part->reach)) {
        acb_zero(res);
        ds_ray_far(arb_radref(acb_realref(res)), w, &ray, part->angle, part->reach);
        ds_ray_tasks(kids, w, task, &ray, part->angle, part->reach);
        for (int i = 0; i < 3; i++)
            add_kid(res, w, kids + i, part->kids + i, 0);
    }
    ds_ray_clear(&ray);
}

static void by_symmetry(acb_t res, ds_work *w, const ds_task *task, ds_part *part) {
    ds_task half = {task->x, {ds_integer(w->a->pool, 0), task->end[1]}, task->plain};
    if (part->kid_count != 1 || !ds_is_even_task(w->a->pool, task))
        return;
    mag_mul_2exp_si(w->tolerance, w->tolerance, -1);
    ds_check_part(res, w, &half, part->kids);
    mag_mul_2exp_si(w->tolerance, w->tolerance, 1);
    acb_mul_2exp_si(res, res, 1);
}

static void by_identity(acb_t res, ds_work *w, const ds_task *task, ds_part *part) {
    ds_task kids[2];
    if (part->kid_count == 0 || (part->method == DS_BY_POWER && part->kids->method != DS_PANELS) ||
        ds_kid_tasks(kids, w, task, part) != part->kid_count)
        return;
    acb_zero(res);
    for (slong i = 0; i < part->kid_count; i++)
        add_kid(res, w, kids + i, part->kids + i, part->method == DS_RE_IM && i == 1);
    if (part->method == DS_MAJORANT)
        ds_answer_assume(w->a, w->f, part->side != 0, 'f');
}

int ds_check_part(acb_t res, ds_work *w, const ds_task *task, ds_part *part) {
    acb_indeterminate(res);
    for (int side = 0; side < 2; side++)
        if (task->end[side] && !ds_is_defined(task->end[side]))
            return 0;
    if (!ds_is_before(w->a->pool, task->end[0], task->end[1]) ||
        (task->x->imaginary && part->method != DS_PANELS && part->method != DS_PIECES &&
         part->method != DS_RE_IM))
        return 0;
    if (part->method == DS_PANELS)
        ds_panels_integral(res, w, task, part);
    else if (part->method == DS_TRAPEZOID)
        by_trapezoid(res, w, task, part);
    else if (part->method == DS_NEGLIGIBLE)
        as_negligible(res, w, task);
    else if (part->method == DS_PIECES)
        by_pieces(res, w, task, part);
    else if (part->method == DS_WAVES)
        by_waves(res, w, task, part);
    else if (part->method == DS_EVEN)
        by_symmetry(res, w, task, part);
    else
        by_identity(res, w, task, part);
    int finite = acb_is_finite(res);
    if (finite && !task->x->imaginary)
        arb_zero(acb_imagref(res));
    return finite;
}
