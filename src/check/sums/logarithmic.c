#include "check/sums/logarithmic.h"

#include "check/integral/nodes.h"
#include "core/eval/constant.h"
#include "core/eval/far.h"
#include "core/eval/growth.h"
#include "core/eval/remainder.h"

/* What is left out of a step may be any number up to 2^-ROOM in size. */
enum { PREC = 64, ROOM = 12, MAX_SERIES = 4000, TERM_STEPS = 20 };

/* Cuts off an asymptotic series. `size` bounds what is kept, for |y| <= wide, and `error` the rest,
   for 0 < y <= narrow. The bound of the rest after k terms is one of coefficient k too. */
static void cut_off(mag_t size, mag_t error, ds_expr node, const mag_t wide, const mag_t narrow,
                    slong prec) {
    ds_expr call = ds_asymptotic_call(node);
    acb_ptr order = _acb_vec_init(DS_MOST_PARAMETERS);
    mag_ptr bound = _mag_vec_init(4), power = bound + 1, first = bound + 2, zero = bound + 3;
    ds_order_balls(order, call->kid[1]);
    for (slong k = 0;; k++) {
        call->func->rest_bound(bound, order, k + (call == node ? 0 : node->n), narrow, zero);
        mag_pow_ui(error, narrow, (ulong)k);
        mag_mul(error, error, bound);
        mag_pow_ui(power, wide, (ulong)k);
        mag_mul(power, power, bound);
        if (k < 2)
            mag_add(first, first, power);
        if (k == MAX_SERIES || !ds_pay(TERM_STEPS, 0) || mag_cmp_2exp_si(error, -prec) < 0 ||
            mag_cmp(power, first) > 0)
            break;
        mag_add(size, size, power);
    }
    _acb_vec_clear(order, DS_MOST_PARAMETERS);
    _mag_vec_clear(bound, 4);
}

/* A step with no expansion in powers: a fast decay is left out, and an asymptotic series cut off.
   `real` holds the bounds of the steps on the real tail. */
static void widened_step(acb_t res, mag_t left_out, const ds_machine *box, acb_srcptr real, slong i,
                         slong prec) {
    const ds_step *step = box->program->steps + i;
    mag_ptr size = _mag_vec_init(4), error = size + 1, wide = size + 2, narrow = size + 3;
    acb_get_mag(error, real + i);
    if (step->node->op != DS_DECAY) {
        acb_get_mag(wide, box->registers + step->kid[0]);
        acb_get_mag(narrow, real + step->kid[0]);
        if (mag_is_finite(narrow) && mag_is_finite(error))
            cut_off(size, error, step->node, wide, narrow, prec);
    }
    mag_max(left_out, left_out, error);
    mag_add_ui_2exp_si(size, size, 1, -ROOM);
    acb_zero(res);
    acb_add_error_mag(res, size);
    _mag_vec_clear(size, 4);
}

/* Bounds the expansion over l^2, so widened, on the box; and what was left out, for l >= left. */
static void widened_size(mag_t res, mag_t left_out, const ds_far *far, const acb_t l,
                         const arb_t left, slong prec) {
    ds_machine *real = &far->evaluator->machine, box;
    const ds_program *p = real->program;
    ds_point at;
    acb_t value;
    acb_init(value);
    ds_point_init(&at);
    ds_point_set_log(&at, l, PREC);
    ds_machine_init(&box, p);
    ds_machine_load(&box, PREC);
    int ok = ds_machine_tail(acb_realref(value), real, left, NULL, PREC);
    for (slong i = 0; ok && i <= p->result; i++) {
        ds_expr node = p->steps[i].node;
        acb_srcptr kids[DS_KIDS];
        ds_machine_kids(kids, &box, i);
        if (p->steps[i].folded)
            continue;
        if (node->op == DS_DECAY || ds_asymptotic_call(node))
            widened_step(box.registers + i, left_out, &box, real->registers, i, prec + ROOM);
        else if (ds_is_growth(node))
            ds_growth_value(box.registers + i, node, kids[0], kids[1], &at, PREC);
        else
            ds_machine_step(&box, i, 1);
    }
    acb_div(value, box.registers + p->result, l, PREC);
    acb_div(value, value, l, PREC);
    acb_get_mag(res, value);
    if (!ok || mag_cmp_2exp_si(left_out, -ROOM) > 0)
        mag_inf(res);
    ds_machine_clear(&box);
    ds_point_clear(&at);
    acb_clear(value);
}

/* With the bound B and the half-width r, Gauss's rule errs by 6 B r rho^(-2n) where nothing is
   added to the widened steps. By Schwarz's lemma, adding e changes a value by 2 B e 2^ROOM. */
void ds_log_panel_error(mag_ptr res, const ds_far *far, const arb_t left, const arb_t right,
                        slong rho, slong prec) {
    acb_t box;
    mag_ptr half = _mag_vec_init(2), axis = half + 1;
    acb_init(box);
    arb_sub(acb_realref(box), right, left, PREC);
    int ordered = arb_is_positive(acb_realref(box));
    arb_get_mag(half, acb_realref(box));
    mag_mul_2exp_si(half, half, -1);
    arb_add(acb_realref(box), left, right, PREC);
    acb_mul_2exp_si(box, box, -1);
    for (int i = 0; i < 2; i++) {
        mag_mul_ui(axis, half, (ulong)(rho * rho + (i ? -1 : 1)));
        mag_div_ui(axis, axis, (ulong)(2 * rho));
        arb_add_error_mag(i ? acb_imagref(box) : acb_realref(box), axis);
    }
    mag_zero(res + 1);
    widened_size(res, res + 1, far, box, left, prec);
    mag_mul(res, res, half);
    mag_mul(res + 1, res + 1, res);
    mag_mul_2exp_si(res + 1, res + 1, ROOM + 3);
    mag_mul_ui(res, res, 6);
    if (!ordered || rho < 2 || !arb_is_positive(acb_realref(box)))
        mag_inf(res);
    acb_clear(box);
    _mag_vec_clear(half, 2);
}

/* x dt is the expansion times dl/l^2. */
static void add_panel(arb_t res, ds_work *w, const ds_far *far, const arb_t left, const arb_t right,
                      const ds_panel *panel, slong prec) {
    slong n = panel->points, own = panel->resolution.prec;
    arb_ptr centre = _arb_vec_init(4), half = centre + 1, l = centre + 2, value = centre + 3;
    mag_ptr error = _mag_vec_init(3), power = error + 2;
    ds_log_panel_error(error, far, left, right, panel->rho, own);
    mag_set_ui_lower(power, (ulong)panel->rho);
    mag_pow_ui_lower(power, power, (ulong)(2 * n));
    mag_div(error, error, power);
    mag_add(error, error, error + 1);
    arb_add_error_mag(res, error);
    if (n < 2 || !ds_pay((double)n * (10 + (double)n / 16), prec))
        arb_indeterminate(res);
    arb_sub(half, right, left, prec);
    arb_mul_2exp_si(half, half, -1);
    arb_add(centre, left, half, prec);
    for (slong j = 0; j < n && arb_is_finite(res); j++) {
        arb_set(l, centre);
        (j % 2 ? arb_submul : arb_addmul)(l, half, ds_gauss_nodes(n, prec) + j / 2, own);
        ds_eval_real(value, &w->a->evaluators, far->evaluator, l, DS_VALUE, own);
        arb_sqr(l, l, own);
        arb_div(value, value, l, own);
        arb_mul(value, value, half, own);
        arb_addmul(res, value, ds_gauss_nodes(n, prec) + (n + 1) / 2 + j / 2, prec);
    }
    _arb_vec_clear(centre, 4);
    _mag_vec_clear(error, 3);
}

void ds_log_integral(arb_t res, ds_work *w, const ds_task *task, const ds_part *part, slong prec) {
    const ds_far *far = ds_far_of(w, task->x);
    arb_ptr left = _arb_vec_init(3), right = left + 1, rest = left + 2;
    arb_log_fmpz(left, &task->end[0]->rational.num, prec);
    arb_zero(res);
    for (slong i = 0; i < part->panel_count; i++, arb_swap(left, right)) {
        arb_set_arf(right, &part->panels[i].right);
        if (task->end[1] && i + 1 == part->panel_count)
            arb_log_fmpz(right, &task->end[1]->rational.num, prec);
        add_panel(res, w, far, left, right, part->panels + i, prec);
    }
    if (!task->end[1] || part->panel_count == 0)
        ds_far_bound(arb_radref(rest), w, far, left);
    arb_add(res, res, rest, prec);
    _arb_vec_clear(left, 3);
}
