#include "check/approximant/inside.h"

#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

/* Rounding is taken to lengthen a radius by at most 2^-20 of itself, or to blur a point by at most
   2^-48 of its size. No enclosure rests on these. */
enum { RADIUS_BITS = 20, POINT_BITS = 48, MAX_EXTRA_BITS = 1 << 16 };

/* f on a ball that holds all of t beyond the end, if that is a sliver; else not finite. */
static void on_sliver(arb_t res, const desinc_approx *a, const arb_t t, int end, ds_expr x) {
    slong bits = arb_rel_accuracy_bits(t);
    slong prec = FLINT_MAX(0, FLINT_MIN(bits, MAX_EXTRA_BITS)) + 2 * a->point_prec;
    arb_t place, sliver;
    mag_t allowed;
    arb_init(place);
    arb_init(sliver);
    mag_init(allowed);
    ds_constant_eval(place, x, prec);
    (end ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(sliver), t, prec);
    arb_union(sliver, sliver, place, prec);
    mag_mul_2exp_si(allowed, arb_radref(t), -RADIUS_BITS);
    arb_indeterminate(res);
    if (a->f && !ds_is_primitive(a) &&
        (bits >= POINT_BITS || mag_cmp(arb_radref(sliver), allowed) <= 0))
        desinc_function_eval(res, a->f, sliver, prec);
    arb_clear(place);
    arb_clear(sliver);
    mag_clear(allowed);
}

desinc_status ds_check_inside(arb_t beyond, const desinc_approx *a, ds_query *q) {
    const ds_piece *outer[] = {a->pieces, a->pieces + a->count - 1};
    desinc_status status = DESINC_OK;
    arb_t part;
    arb_init(part);
    arb_indeterminate(beyond);
    for (int end = 0; status == DESINC_OK && end < 2; end++) {
        ds_expr x = outer[end]->end[end];
        int outward = end ? 1 : -1, order = x ? ds_query_order(q, end, x) : 0;
        if (order == 0 || order == -outward)
            continue;
        arb_indeterminate(part);
        if (!q->text && arb_is_finite(q->ball) && ds_query_order(q, 1 - end, x) == -outward)
            on_sliver(part, a, q->ball, end, x);
        if (arb_is_finite(part))
            arb_union(beyond, arb_is_finite(beyond) ? beyond : part, part, a->prec + 8);
        else if (order == outward)
            status = ds_fail(DESINC_INVALID, "the %s outside the interval [%.60s, %.60s]",
                             q->is_point ? "point is" : "ball reaches", outer[0]->span.end[0],
                             outer[1]->span.end[1]);
        else
            status = ds_fail(DESINC_UNDECIDED, "cannot tell the point from the end %.60s",
                             outer[end]->span.end[end]);
    }
    arb_clear(part);
    return status;
}
