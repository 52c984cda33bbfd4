#include "core/functions/rest.h"

#include "core/base/box.h"

/* res has `bits` bits, or 1 + y res has them and more. */
static int is_enough(const acb_t res, const acb_t y, slong bits) {
    mag_t error, size;
    mag_init(error);
    mag_init(size);
    ds_box_radius(error, res);
    acb_get_mag(size, y);
    mag_add_ui(size, size, 1);
    mag_mul(error, error, size);
    int enough = acb_is_finite(res) &&
                 (acb_rel_accuracy_bits(res) >= bits || mag_cmp_2exp_si(error, -bits - 3) < 0);
    mag_clear(error);
    mag_clear(size);
    return enough;
}

static void narrow_directly(acb_t res, const ds_rest *rest, const acb_t order, const acb_t y,
                            slong prec) {
    acb_t other;
    acb_init(other);
    rest->direct(other, order, y, prec);
    ds_keep_real(other, y);
    ds_box_intersect(res, other);
    acb_clear(other);
}

static void at_point(acb_t res, const ds_rest *rest, const acb_t order, const acb_t y, slong goal) {
    for (slong used = goal + 16; used; used = ds_next_prec(res, order, goal, used)) {
        rest->series(res, rest->kind, order, y, used);
        if (!is_enough(res, y, goal))
            narrow_directly(res, rest, order, y, used);
        if (is_enough(res, y, goal))
            return;
    }
}

void ds_rest_value(acb_t res, const ds_rest *rest, const acb_t order, const acb_t y, slong prec) {
    if (ds_meets_negative_axis(y) || !acb_is_finite(y) || !ds_is_moderate(order)) {
        acb_indeterminate(res);
        return;
    }
    if (acb_is_exact(y)) {
        at_point(res, rest, order, y, prec);
        return;
    }
    slong goal = ds_goal(y, prec), known = acb_rel_accuracy_bits(y);
    slong bits = FLINT_MAX(FLINT_MIN(known, prec - 4), 0);
    rest->series(res, rest->kind, order, y, goal);
    if (is_enough(res, y, bits))
        return;
    acb_t mid, other;
    mag_t error, radius;
    acb_init(mid);
    acb_init(other);
    mag_init(error);
    mag_init(radius);
    rest->slope(error, rest->kind, order, y);
    if (mag_is_finite(error)) {
        acb_get_mid(mid, y);
        at_point(other, rest, order, mid, FLINT_MIN(bits + 4, prec));
        ds_box_radius(radius, y);
        mag_mul(error, error, radius);
        ds_widen(other, error, y);
        ds_box_intersect(res, other);
    }
    if (!is_enough(res, y, bits - 2))
        narrow_directly(res, rest, order, y, prec + 16);
    acb_clear(mid);
    acb_clear(other);
    mag_clear(error);
    mag_clear(radius);
}
