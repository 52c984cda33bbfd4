/* From t to an enclosure: the inverse map, the series, the step between the limits, the bound. */
#include "approx/eval.h"

#include <math.h>
#include <string.h>

#include "approx/position.h"
#include "base/status.h"
#include "expr/number.h"

enum { MAX_POINT_PREC = 1 << 22 };

/* From the first node left out, the bound covers F itself, and the series need not be summed.
   With the paper's n it always is, so that the midpoint is the paper's approximation. */
static int is_beyond_nodes(const desinc_approx *a, const arf_t lower, const arf_t upper) {
    return a->options->n == 0 &&
           (arf_cmp_si(lower, a->plan.N + 1) >= 0 || arf_cmp_si(upper, -a->plan.M - 1) <= 0);
}

int ds_eval_can_skip(const desinc_approx *a, const arb_t y) {
    if (arf_cmp_si(arb_midref(y), a->plan.N) < 0 && arf_cmp_si(arb_midref(y), -a->plan.M) > 0)
        return 0;
    arf_t lower, upper;
    arf_init(lower);
    arf_init(upper);
    arb_get_interval_arf(lower, upper, y, 64);
    int beyond = is_beyond_nodes(a, lower, upper);
    arf_clear(lower);
    arf_clear(upper);
    return beyond;
}

/* limit[0] + jump step(y h); y may be infinite. */
static void baseline(arb_t res, const desinc_approx *a, const arb_t y) {
    int side = arf_sgn(arb_midref(y)) > 0;
    arb_set(res, a->limit[side]);
    if (arb_is_zero(a->jump) || arf_is_inf(arb_midref(y)))
        return;
    acb_t x;
    acb_init(x);
    slong prec = FLINT_MAX(a->prec, a->position_prec) + 8;
    arb_div(acb_realref(x), y, a->inverse_h, prec);
    /* The step is within e^-|x| of its limit. */
    arb_t size;
    arb_init(size);
    arb_abs(size, acb_realref(x));
    arb_sub_si(size, size, prec, 64);
    if (arb_is_positive(size)) {
        acb_zero(x);
        mag_set_ui_2exp_si(arb_radref(acb_realref(x)), 1, -prec);
    } else {
        ds_map_step(x, a->plan.map, x, side, prec);
    }
    arb_addmul(res, a->jump, acb_realref(x), prec);
    acb_clear(x);
    arb_clear(size);
}

static void finish(arb_t res, const desinc_approx *a, ds_wanted what, slong prec) {
    arb_set_round(res, res, prec > 1 ? prec : a->prec);
    if (what == DS_ENCLOSURE)
        arb_add_error_mag(res, a->bound);
}

void ds_eval_finish(arb_t res, const desinc_approx *a, const arb_t y, ds_wanted what, slong prec) {
    if (!arb_is_zero(a->limit[0]) || !arb_is_zero(a->limit[1])) {
        arb_t base;
        arb_init(base);
        baseline(base, a, y);
        arb_add(res, res, base, a->prec + 8);
        arb_clear(base);
    }
    finish(res, a, what, prec);
}

static void over_range(arb_t res, const desinc_approx *a, const arb_t t, ds_wanted what,
                       slong prec) {
    arb_t y[2], base[2];
    for (int i = 0; i < 2; i++) {
        arb_init(y[i]);
        arb_init(base[i]);
    }
    ds_position_range(arb_midref(y[0]), arb_midref(y[1]), a, t);
    if (what == DS_ENCLOSURE && is_beyond_nodes(a, arb_midref(y[0]), arb_midref(y[1])))
        arb_zero(res);
    else
        ds_series_range(res, a->series, arb_midref(y[0]), arb_midref(y[1]));
    /* The step is monotone too. */
    baseline(base[0], a, y[0]);
    baseline(base[1], a, y[1]);
    arb_union(base[0], base[0], base[1], a->prec + 8);
    arb_add(res, res, base[0], a->prec + 8);
    finish(res, a, what, prec);
    for (int i = 0; i < 2; i++) {
        arb_clear(y[i]);
        arb_clear(base[i]);
    }
}

desinc_status ds_eval_check_guarantee(const desinc_approx *a) {
    if (a->guarantee != DESINC_NONE)
        return DESINC_OK;
    return ds_fail(DESINC_UNDECIDED, "this approximant has no bound, so it cannot enclose f; "
                                     "desinc_approx_sum gives its own value");
}

static desinc_status evaluate(arb_t res, const desinc_approx *a, const arb_t t, ds_wanted what,
                              slong prec) {
    arb_t y;
    arb_init(y);
    desinc_status status = what == DS_ENCLOSURE ? ds_eval_check_guarantee(a) : DESINC_OK;
    if (status == DESINC_OK && ds_position(y, a, t)) {
        if (what == DS_ENCLOSURE && ds_eval_can_skip(a, y))
            arb_zero(res);
        else
            ds_series_eval(res, a->series, y);
        ds_eval_finish(res, a, y, what, prec);
    } else if (status == DESINC_OK && (status = ds_position_check(a, t)) == DESINC_OK) {
        over_range(res, a, t, what, prec);
    }
    if (status != DESINC_OK)
        arb_indeterminate(res);
    arb_clear(y);
    return status;
}

desinc_status desinc_approx_eval(arb_t res, const desinc_approx *a, const arb_t t, slong prec) {
    return evaluate(res, a, t, DS_ENCLOSURE, prec);
}

desinc_status desinc_approx_sum(arb_t res, const desinc_approx *a, const arb_t t, slong prec) {
    return evaluate(res, a, t, DS_SUM, prec);
}

slong ds_eval_point_prec(const desinc_approx *a) {
    return a->position_prec + 8;
}

/* Decides exactly whether the number lies outside, or on a finite end, where res gets the limit.
 *settled says which it was. */
static desinc_status at_ends(arb_t res, int *settled, const desinc_approx *a, const char *t) {
    *settled = 1;
    for (int side = 0; side < 2; side++) {
        int end = ds_frame_end(&a->frame, side);
        int order = ds_number_compare(t, a->options->span.end[end]);
        if (order == (end ? 1 : -1))
            return ds_position_outside(a);
        if (order == DS_UNDECIDED_ORDER)
            return ds_fail(DESINC_UNDECIDED, "cannot tell the point from the end %.60s",
                           a->options->span.end[end]);
        if (order == 0) {
            arb_set(res, a->limit[side]);
            finish(res, a, DS_ENCLOSURE, 0);
            return DESINC_OK;
        }
    }
    *settled = 0;
    return DESINC_OK;
}

desinc_status desinc_approx_eval_str(arb_t res, const desinc_approx *a, const char *t) {
    arb_t point;
    arb_init(point);
    desinc_status status = ds_eval_check_guarantee(a);
    if (status == DESINC_OK)
        status = desinc_number_parse(point, t, ds_eval_point_prec(a));
    int ball = status == DESINC_OK && ds_is_ball(t), settled = 0;
    if (ball)
        desinc_number_parse(point, t, ds_eval_point_prec(a) + 4 * (slong)strlen(t));
    if (status == DESINC_OK && !ball && !ds_position(res, a, point))
        status = at_ends(res, &settled, a, t);
    for (slong prec = 4 * ds_eval_point_prec(a); status == DESINC_OK && !settled; prec *= 4) {
        status = evaluate(res, a, point, DS_ENCLOSURE, 0);
        settled = ball || mag_cmp(arb_radref(res), a->most) <= 0;
        if (!ball && !settled)
            status = prec > MAX_POINT_PREC
                         ? ds_fail(DESINC_UNDECIDED, "the tolerance cannot be met at this point")
                         : desinc_number_parse(point, t, prec);
    }
    if (status != DESINC_OK)
        arb_indeterminate(res);
    arb_clear(point);
    return status;
}

desinc_status desinc_approx_prepare(const desinc_approx *a, const arb_t t) {
    desinc_status status = ds_position_check(a, t);
    if (status != DESINC_OK)
        return status;
    arf_t y[2];
    slong node[2];
    arf_init(y[0]);
    arf_init(y[1]);
    ds_position_range(y[0], y[1], a, t);
    for (int i = 0; i < 2; i++) {
        double near = arf_get_d(y[i], ARF_RND_NEAR);
        node[i] = lround(fmax((double)-a->plan.M - 1, fmin((double)a->plan.N + 1, near)));
        arf_clear(y[i]);
    }
    ds_series_prepare(a->series, node[0], node[1]);
    return DESINC_OK;
}
