#include "check/sums/check.h"

#include "check/integral/check.h"
#include "check/integral/gather.h"
#include "check/integral/result.h"
#include "check/sums/logarithmic.h"
#include "check/sums/modes.h"
#include "check/sums/terms.h"
#include "check/sums/weights.h"
#include "core/base/box.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/eval/far.h"
#include "core/expr/binder.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"

enum { PREC = 64 };

ds_task ds_segment_task(ds_pool *pool, ds_expr sum, ds_expr start, ds_expr stop, slong q) {
    ds_task res = {NULL, {start, stop}, 0};
    if (!start && stop)
        res = (ds_task){NULL, {ds_sub(pool, ds_integer(pool, 1), stop), NULL}, 0};
    int fits = res.end[0] && q > 0;
    for (int side = 0; fits && side < 2 && res.end[side]; side++)
        fits = ds_is_integer(res.end[side] = ds_div(pool, res.end[side], ds_integer(pool, q)));
    res.x = fits ? ds_grouped(pool, sum, q, !start) : NULL;
    return res;
}

void ds_sum_by_ball(arb_t res, ds_work *w, const ds_task *task, slong prec) {
    arb_indeterminate(res);
    if (!task->end[1])
        return;
    arb_ptr first = _arb_vec_init(3), last = first + 1, range = first + 2;
    arb_set_fmpz(first, &task->end[0]->rational.num);
    arb_set_fmpz(last, &task->end[1]->rational.num);
    arb_sub_ui(range, last, 1, ARF_PREC_EXACT);
    arb_union(range, range, first, prec);
    /* A wide ball of a factorial holds 0, and so is no divisor. */
    for (int i = 0; i <= task->x->costly && !arb_is_finite(res); i++) {
        ds_expr x = i ? ds_gathered(w->a->pool, task->x) : task->x;
        ds_machine_real(res, &ds_evaluator_of(&w->a->evaluators, x)->machine, range, DS_VALUE,
                        prec);
    }
    arb_sub(last, last, first, prec);
    arb_mul(res, res, last, prec);
    _arb_vec_clear(first, 3);
}

/* The bound B/(t log(t)^2) of a term falls, so it is at most its integral from t - 1 to t. So does
   that which it gives after t = exp(v). */
void ds_sum_left_out(arb_t res, ds_work *w, const ds_task *task, int logs) {
    ds_pool *pool = w->a->pool;
    ds_expr x = task->x, t = ds_exp(pool, ds_var(pool));
    arb_t start;
    arb_init(start);
    arb_sub_ui(start, &task->end[0]->value, 1, PREC);
    arb_log(start, start, PREC);
    for (int i = 0; i < logs; i++) {
        x = ds_mul(pool, ds_substitute(pool, x, t), t);
        arb_log(start, start, PREC);
    }
    arb_zero(res);
    if (!ds_equals_si(task->x, 0))
        ds_far_bound(arb_radref(res), w, ds_far_of(w, x), start);
    arb_clear(start);
}

/* res += sign Re(z^t (the weights times a(t), a(t + 1), ...)) */
static void add_end(arb_t res, ds_work *w, const ds_mode *mode, ds_expr t, int sign, slong order,
                    slong prec) {
    acb_ptr values = _acb_vec_init(order + 2), z = values + order, total = z + 1;
    ds_mode_gap(arb_radref(acb_imagref(z)), mode);
    /* The weights reach (2/gap)^order. */
    double lost = (double)order * (1 - ds_log_of(arb_radref(acb_imagref(z))) / M_LN2);
    prec = (prec + (slong)FLINT_MIN(lost, DS_MAX_SUM_PREC) + 63) / 64 * 64;
    for (int i = 0; i < 2; i++) {
        ds_machine *m = &ds_evaluator_of(&w->a->evaluators, i ? mode->a.im : mode->a.re)->machine;
        for (slong j = 0; j < order && !(i && ds_equals_si(mode->a.im, 0)); j++) {
            arb_ptr value = i ? acb_imagref(values + j) : acb_realref(values + j);
            arb_set_fmpz(value, &t->rational.num);
            arb_add_si(value, value, j, ARF_PREC_EXACT);
            ds_machine_real(value, m, value, DS_VALUE, prec);
        }
    }
    acb_zero(z);
    ds_constant_eval(acb_realref(z), mode->turn, prec + order);
    acb_exp_pi_i(z, z, prec + order);
    acb_indeterminate(total);
    if (ds_pay((double)(order * order) / 32, prec + order))
        acb_dot(total, NULL, 0, values, 1, ds_difference_weights(z, order, prec + order), 1, order,
                prec);
    acb_pow_fmpz(z, z, &t->rational.num, prec + order);
    acb_mul(total, total, z, prec);
    arb_addmul_si(res, acb_realref(total), sign, prec);
    _acb_vec_clear(values, order + 2);
}

static void add_ends(arb_t res, ds_work *w, const ds_task *task, const ds_mode *mode, slong order,
                     slong prec) {
    for (int side = 0; side < 2 && task->end[side] && arb_is_finite(res); side++)
        add_end(res, w, mode, task->end[side], side ? -1 : 1, order, prec);
}

static void add_errors(arb_t res, ds_work *w, const ds_task *task, const ds_modes *m,
                       const ds_segment *s) {
    mag_t error;
    mag_init(error);
    if (s->cut_count == 0)
        ds_sector_error(error, w, m, s, task->end[0]);
    else if (s->cuts[s->cut_count - 1] != task->end[1])
        mag_inf(error);
    arb_add_error_mag(res, error);
    for (slong i = 0; i < s->cut_count && arb_is_finite(res); i++) {
        ds_expr lower = i ? s->cuts[i - 1] : task->end[0];
        mag_inf(error);
        if (ds_is_integer(s->cuts[i]) && ds_is_before(w->a->pool, lower, s->cuts[i]))
            ds_cell_error(error, w, m, s, lower, s->cuts[i]);
        arb_add_error_mag(res, error);
    }
    mag_clear(error);
}

static void add_flat(arb_t res, ds_work *w, const ds_task *task, ds_segment *s, slong prec) {
    ds_expr zero = ds_integer(w->a->pool, 0);
    acb_t integral;
    acb_init(integral);
    w->leaves = w->extra = 0;
    if (s->in_log)
        ds_log_integral(acb_realref(integral), w, task, &s->integral, prec);
    else
        ds_check_part(integral, w, task, &s->integral);
    arb_add(res, res, acb_realref(integral), prec);
    add_ends(res, w, task, &(ds_mode){.a = {task->x, zero}, .turn = zero}, s->order, prec);
    acb_clear(integral);
}

static void by_differences(arb_t res, ds_work *w, const ds_task *task, ds_segment *s, slong prec) {
    ds_modes m;
    if (ds_split_modes(&m, w->a->pool, task->x, s->terms)) {
        ds_sum_left_out(res, w, &(ds_task){m.rest, {task->end[0], task->end[1]}, 0}, 0);
        add_errors(res, w, task, &m, s);
    }
    if (arb_is_finite(res) && !ds_equals_si(m.flat, 0))
        add_flat(res, w, &(ds_task){m.flat, {task->end[0], task->end[1]}, 0}, s, prec);
    for (const ds_mode *mode = m.modes; arb_is_finite(res) && mode < m.modes + m.count; mode++)
        if (!ds_equals_si(mode->turn, 0))
            add_ends(res, w, task, mode, s->order, prec);
    flint_free(m.modes);
}

int ds_terms_vanish(ds_work *w, ds_expr sum, slong q, int down) {
    arb_t range;
    arb_init(range);
    int ok = 1;
    for (slong r = 0; ok && r < q; r++) {
        ds_expr x = ds_summand(w->a->pool, sum, q, r, down);
        ok = ds_program_at_end(range, ds_far_vanishing(w, x)->evaluator->program, NULL);
    }
    arb_clear(range);
    return ok;
}

static desinc_status segment_value(arb_t res, ds_work *w, ds_expr sum, ds_expr start, ds_expr stop,
                                   ds_segment *s, slong prec) {
    if (s->method == DS_ONE_BY_ONE)
        return ds_one_by_one(res, w, sum, start, stop, prec);
    ds_task task = ds_segment_task(w->a->pool, sum, start, stop, s->modulus);
    arb_indeterminate(res);
    if (!task.x || (!task.end[1] && s->modulus > 1 && !ds_terms_vanish(w, sum, s->modulus, !start)))
        return DESINC_OK;
    if (s->method == DS_ONE_BALL)
        ds_sum_by_ball(res, w, &task, prec);
    else if (s->method == DS_LEFT_OUT)
        ds_sum_left_out(res, w, &task, s->logs);
    else
        by_differences(res, w, &task, s, prec);
    if (sum->n == DS_PRODUCT && arb_is_finite(res))
        arb_exp(res, res, prec);
    return DESINC_OK;
}

desinc_status ds_sum_value(arb_t res, ds_work *w, ds_expr sum, ds_sum_plan *plan) {
    ds_pool *pool = w->a->pool;
    ds_bound b = ds_binder_open(pool, sum, ds_var(pool));
    ds_expr start = b.end[0], last = b.end[1] ? ds_add(pool, b.end[1], ds_integer(pool, 1)) : NULL;
    int ok = (!start || ds_is_integer(start)) && (!last || ds_is_integer(last)) &&
             (plan->count > 0 || (start && last && ds_is_before(pool, b.end[1], start)));
    desinc_status status = DESINC_OK;
    arb_t value;
    arb_init(value);
    arb_set_ui(res, sum->n == DS_PRODUCT);
    mag_set(w->tolerance, &plan->aim);
    ds_answer_allow(w->a, 8 * ds_integral_effort(plan->prec));
    for (slong i = 0; ok && i < plan->count; start = plan->segments[i++].stop) {
        ds_expr stop = i + 1 < plan->count ? plan->segments[i].stop : last;
        ok = (i + 1 == plan->count || (stop && ds_is_integer(stop))) &&
             ds_is_before(pool, start, stop);
        if (ok)
            status = segment_value(value, w, sum, start, stop, plan->segments + i, plan->prec);
        ok = ok && status == DESINC_OK && arb_is_finite(value);
        (sum->n == DS_PRODUCT ? arb_mul : arb_add)(res, res, value, plan->prec);
    }
    arb_clear(value);
    if (!ok)
        arb_indeterminate(res);
    return ok || status != DESINC_OK
               ? status
               : ds_fail(DESINC_UNDECIDED, "the plan does not give an enclosure of the %s",
                         sum->n == DS_PRODUCT ? "product" : "sum");
}

int ds_check_sum(arb_t res, desinc_answer *a, ds_expr sum, ds_sum_plan *plan) {
    ds_work w = {.a = a, .f = &(desinc_function){.text = NULL}};
    desinc_status status = ds_sum_value(res, &w, sum, plan);
    ds_work_clear(&w);
    return status == DESINC_OK;
}
