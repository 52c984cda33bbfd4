#include "core/functions/enclose.h"

#include "core/base/box.h"

enum { GUARD_BITS = 16 };

int ds_is_moderate(const acb_t order) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, order);
    int moderate = acb_is_real(order) && mag_get_d(size) <= DS_LARGEST_ORDER;
    mag_clear(size);
    return moderate;
}

slong ds_whole_order(const acb_t order) {
    if (!acb_is_int(order) || !ds_is_moderate(order) || arb_is_negative(acb_realref(order)))
        return -1;
    return arf_get_si(arb_midref(acb_realref(order)), ARF_RND_NEAR);
}

int ds_is_one_half(const acb_t order) {
    return acb_is_exact(order) && acb_is_real(order) &&
           arf_cmp_2exp_si(arb_midref(acb_realref(order)), -1) == 0;
}

static slong order_size(const acb_t order) {
    if (!order || arf_cmpabs_ui(arb_midref(acb_realref(order)), DS_LARGEST_ORDER) > 0 ||
        !acb_is_finite(order))
        return 0;
    return FLINT_ABS(arf_get_si(arb_midref(acb_realref(order)), ARF_RND_UP));
}

slong ds_goal(const acb_t z, slong prec) {
    slong known = acb_rel_accuracy_bits(z);
    return known >= prec - 12 ? prec : FLINT_MAX(known, 0) + 12;
}

void ds_keep_real(acb_t res, const acb_t z) {
    if (!acb_is_finite(res))
        acb_indeterminate(res);
    else if (acb_is_real(z))
        arb_zero(acb_imagref(res));
}

slong ds_next_prec(const acb_t res, const acb_t order, slong goal, slong used) {
    slong known = acb_rel_accuracy_bits(res);
    /* The series used here cancel by less than this. */
    slong limit = 4 * goal + 8 * order_size(order) + 128;
    if (known >= goal - 2 || used >= limit)
        return 0;
    if (known <= 0)
        return FLINT_MIN(2 * used + GUARD_BITS, limit);
    if (order && mag_cmp_2exp_si(arb_radref(acb_realref(order)), -used) > 0)
        return 0;
    return used + FLINT_MAX(goal - known, used / 4) + GUARD_BITS;
}

void ds_at_midpoint(acb_t res, ds_value f, const acb_t order, const acb_t z, slong goal) {
    acb_t mid;
    acb_init(mid);
    acb_get_mid(mid, z);
    for (slong used = goal + GUARD_BITS; used; used = ds_next_prec(res, order, goal, used)) {
        f(res, order, mid, used);
        ds_keep_real(res, mid);
    }
    acb_clear(mid);
}

void ds_narrow_by_ends(acb_t res, ds_value f, const acb_t order, const acb_t z, slong prec) {
    if (!acb_is_real(z) || !acb_is_finite(z) || acb_is_exact(z) ||
        FLINT_MIN(acb_rel_accuracy_bits(res), acb_rel_accuracy_bits(z)) >= 4)
        return;
    acb_ptr ends = _acb_vec_init(4), values = ends + 2;
    for (int i = 0; i < 2; i++) {
        arf_ptr end = arb_midref(acb_realref(ends + i));
        arf_set_mag(end, arb_radref(acb_realref(z)));
        if (i == 0)
            arf_neg(end, end);
        /* A rounded end could lie where f is no longer monotone. */
        if (arf_add(end, arb_midref(acb_realref(z)), end, acb_bits(z) + 1024, ARF_RND_DOWN))
            acb_indeterminate(values + i);
        else
            ds_at_midpoint(values + i, f, order, ends + i, FLINT_MIN(prec, 32));
    }
    if (acb_is_finite(values) && acb_is_finite(values + 1)) {
        arb_union(acb_realref(values), acb_realref(values), acb_realref(values + 1), 64);
        if (!acb_is_finite(res) ||
            mag_cmp(arb_radref(acb_realref(values)), arb_radref(acb_realref(res))) < 0)
            acb_set(res, values);
    }
    _acb_vec_clear(ends, 4);
}

void ds_from_slope(acb_t res, ds_value f, const acb_t order, const acb_t z, const mag_t slope,
                   slong prec) {
    if (mag_is_inf(slope) || !acb_is_finite(z)) {
        acb_indeterminate(res);
        return;
    }
    mag_t error;
    mag_init(error);
    ds_box_radius(error, z);
    mag_mul(error, error, slope);
    ds_at_midpoint(res, f, order, z, prec);
    ds_widen(res, error, z);
    mag_clear(error);
}

/* |g(z) - g(m) - g'(m)(z - m)| <= max(|g(m)|, |g'(m)|/rate) (exp(reach) - 1 - reach),
   where reach = rate |z - m|. */
void ds_extend_by_equation(acb_t res, const acb_t slope, const mag_t rate, const acb_t z, int real,
                           slong prec) {
    acb_t offset;
    mag_t size, reach, error;
    acb_init(offset);
    mag_init(reach);
    mag_init(size);
    mag_init(error);
    acb_get_mag(size, slope);
    mag_div(size, size, rate);
    acb_get_mag(error, res);
    mag_max(size, size, error);
    ds_box_radius(reach, z);
    mag_mul(reach, reach, rate);
    mag_exp_tail(error, reach, 2);
    mag_mul(error, error, size);
    acb_get_mid(offset, z);
    acb_sub(offset, z, offset, MAG_BITS);
    acb_addmul(res, slope, offset, prec + 8);
    arb_add_error_mag(acb_realref(res), error);
    if (!real)
        arb_add_error_mag(acb_imagref(res), error);
    acb_clear(offset);
    mag_clear(reach);
    mag_clear(size);
    mag_clear(error);
}

void ds_off_negative_axis(acb_t res, ds_value f, const acb_t order, const acb_t z, slong prec) {
    if (ds_meets_negative_axis(z))
        acb_indeterminate(res);
    else
        f(res, order, z, prec);
}

void ds_far_or_near(acb_t res, ds_value far, ds_value near, const acb_t order, const acb_t z,
                    slong prec) {
    acb_t other;
    mag_t size;
    acb_init(other);
    mag_init(size);
    acb_indeterminate(res);
    acb_get_mag_lower(size, z);
    if (8 * mag_get_d(size) > (double)prec)
        far(res, order, z, prec);
    acb_get_mag(size, z);
    if (acb_rel_accuracy_bits(res) < prec - GUARD_BITS &&
        mag_get_d(size) < (double)(prec + 2 * order_size(order))) {
        near(other, order, z, prec);
        ds_box_intersect(res, other);
    }
    acb_clear(other);
    mag_clear(size);
}
