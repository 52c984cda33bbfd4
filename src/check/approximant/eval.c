/* From a point or a ball to an enclosure. */
#include "check/approximant/eval.h"

#include <math.h>

#include "check/approximant/formula.h"
#include "check/approximant/inside.h"
#include "check/approximant/position.h"
#include "check/approximant/sum.h"
#include "core/base/status.h"
#include "core/text/number.h"

enum { MAX_POINT_PREC = 1 << 22 };

desinc_status ds_eval_check_guarantee(const desinc_approx *a) {
    if (a->guarantee != DESINC_NONE)
        return DESINC_OK;
    return ds_fail(DESINC_UNDECIDED, "this approximant has no bound, so it cannot enclose f; "
                                     "desinc_approx_sum gives its own value");
}

const ds_piece *ds_eval_likely_piece(const desinc_approx *a, const arb_t t) {
    slong low = 0, high = a->count - 1;
    while (low < high) {
        slong middle = (low + high) / 2;
        if (arf_cmp(arb_midref(t), arb_midref(&a->pieces[middle].end[1]->value)) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return a->pieces + low;
}

int ds_eval_meets_tolerance(const desinc_approx *a, const arb_t x) {
    if (!arb_is_finite(x) || !ds_is_relative(a))
        return arb_is_finite(x) && mag_cmp(arb_radref(x), a->most) <= 0;
    mag_t most;
    mag_init(most);
    arb_get_mag_lower(most, x);
    mag_mul_lower(most, most, a->most);
    int meets = mag_cmp(arb_radref(x), most) <= 0;
    mag_clear(most);
    return meets;
}

/* The end of the piece that q is exactly at, or -1. */
static int end_at(const ds_piece *p, ds_query *q) {
    for (int end = 0; q->is_point && end < 2; end++)
        if (p->end[end] ? ds_query_order(q, 0, p->end[end]) == 0 : q->infinite[0] == 2 * end - 1)
            return end;
    return -1;
}

static desinc_status on_piece(arb_t res, const ds_piece *p, ds_query *q, ds_wanted what) {
    int end = end_at(p, q);
    if (end >= 0)
        ds_sum_at_end(res, p, end, what, 0);
    else
        ds_sum_over(res, p, q->ball, what, 0);
    return ds_weigh_query(res, p, q, end);
}

/* Widens a hull, which is empty if it is not finite. */
static desinc_status include(arb_t hull, const arb_t x, slong prec) {
    if (arb_is_finite(hull))
        arb_union(hull, hull, x, prec);
    else
        arb_set(hull, x);
    return arb_is_finite(hull) ? DESINC_OK : ds_fail(DESINC_UNDECIDED, "cannot bound f there");
}

/* Adds every piece and every cut that q is not proved to miss. *final says that a sharper ball for
   the same point would change nothing. */
static desinc_status add_parts(arb_t hull, int *final, const desinc_approx *a, ds_query *q,
                               ds_wanted what) {
    desinc_status status = DESINC_OK;
    arb_t part;
    arb_init(part);
    for (slong i = -1, reaches = 1; status == DESINC_OK && reaches && i < a->count; i++) {
        ds_expr cut = ds_cut_after(a, i);
        int lower = cut ? ds_query_order(q, 0, cut) : -1;
        if (lower == 1 || (i < 0 && !cut))
            continue;
        int upper = cut ? ds_query_order(q, 1, cut) : -1;
        reaches = upper > 0;
        if (i >= 0 && lower != 0 && (status = on_piece(part, a->pieces + i, q, what)) == DESINC_OK)
            status = include(hull, part, a->prec + 8);
        if (status == DESINC_OK && upper != -1 &&
            (status = ds_value_at_cut(part, a, i)) == DESINC_OK)
            status = include(hull, part, a->prec + 8);
        *final |= upper != -1;
    }
    arb_clear(part);
    return status;
}

static desinc_status answer(arb_t res, int *final, const desinc_approx *a, ds_query *q,
                            ds_wanted what, slong prec) {
    if (what == DS_ENCLOSURE && ds_check_holes(a, q) != DESINC_OK)
        return DESINC_UNDECIDED;
    const ds_piece *p = ds_eval_likely_piece(a, q->ball);
    if (ds_sum_at(res, p, q->ball, what, prec))
        return ds_weigh_query(res, p, q, -1);
    desinc_status status = ds_check_inside(res, a, q);
    if (status != DESINC_OK)
        return status;
    if (what == DS_SERIES_SUM)
        arb_indeterminate(res);
    status = add_parts(res, final, a, q, what);
    /* A weight may be singular just past its piece, where f is not. */
    if (status != DESINC_OK && ds_is_relative(a) && a->f && !q->is_point) {
        desinc_function_eval(res, a->f, q->ball, a->point_prec);
        status = arb_is_finite(res) ? DESINC_OK : status;
    }
    if (prec > 1)
        arb_set_round(res, res, prec);
    return status;
}

static desinc_status at_ball(arb_t res, const desinc_approx *a, const arb_t t, ds_wanted what,
                             slong prec) {
    ds_query q;
    int final = 0;
    desinc_status status = ds_query_ball(&q, t);
    if (what == DS_ENCLOSURE && a->guarantee == DESINC_NONE)
        status = ds_eval_check_guarantee(a);
    if (status == DESINC_OK)
        status = answer(res, &final, a, &q, what, prec);
    if (status != DESINC_OK)
        arb_indeterminate(res);
    ds_query_clear(&q);
    return status;
}

desinc_status desinc_approx_eval(arb_t res, const desinc_approx *a, const arb_t t, slong prec) {
    return at_ball(res, a, t, DS_ENCLOSURE, prec);
}

desinc_status desinc_approx_sum(arb_t res, const desinc_approx *a, const arb_t t, slong prec) {
    return at_ball(res, a, t, DS_SERIES_SUM, prec);
}

static desinc_status at_text(arb_t res, const desinc_approx *a, const char *t, ds_wanted what) {
    desinc_status status = what == DS_ENCLOSURE ? ds_eval_check_guarantee(a) : DESINC_OK;
    int settled = 0, final = 0;
    /* A weight's special functions are slow at a high precision. */
    slong most = a->f && ds_is_relative(a) && a->f->node->costly ? 4 * a->point_prec + (1 << 15)
                                                                 : MAX_POINT_PREC;
    for (slong prec = a->point_prec; status == DESINC_OK && !settled; prec *= 4) {
        ds_query q;
        status = ds_query_text(&q, t, prec);
        if (status == DESINC_OK)
            status = answer(res, &final, a, &q, what, 0);
        settled = !q.is_point || ds_eval_meets_tolerance(a, res);
        ds_query_clear(&q);
        if (status == DESINC_OK && !settled && (final || 4 * prec > most))
            status = ds_fail(DESINC_UNDECIDED, "the tolerance was not met at this point");
    }
    if (status != DESINC_OK)
        arb_indeterminate(res);
    return status;
}

desinc_status desinc_approx_eval_str(arb_t res, const desinc_approx *a, const char *t) {
    return at_text(res, a, t, DS_ENCLOSURE);
}

desinc_status desinc_approx_sum_str(arb_t res, const desinc_approx *a, const char *t) {
    return at_text(res, a, t, DS_SERIES_SUM);
}

static void prepare(const ds_piece *p, const arb_t t) {
    arf_t y[2];
    slong node[2];
    arf_init(y[0]);
    arf_init(y[1]);
    ds_position_range(y[0], y[1], p, t);
    for (int i = 0; i < 2; i++) {
        double near = arf_get_d(y[i], ARF_RND_NEAR);
        node[i] = lround(fmax((double)-p->plan.M - 1, fmin((double)p->plan.N + 1, near)));
        arf_clear(y[i]);
    }
    ds_series_prepare(p->series, node[0], node[1]);
}

desinc_status desinc_approx_prepare(const desinc_approx *a, const arb_t t) {
    arb_t sum;
    arb_init(sum);
    desinc_status status = desinc_approx_sum(sum, a, t, 0);
    arb_clear(sum);
    for (const ds_piece *p = a->pieces; status == DESINC_OK && p < a->pieces + a->count; p++)
        if (!(p->end[0] && arb_lt(t, &p->end[0]->value)) &&
            !(p->end[1] && arb_gt(t, &p->end[1]->value)))
            prepare(p, t);
    return status;
}
