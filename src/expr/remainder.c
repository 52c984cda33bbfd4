/* R(y) = (g(c + y) - p(y)) / y^n, where p holds the first n Taylor terms of g about c.
   Derived in docs/tails.md. */
#include "expr/operations.h"

#include "base/box.h"
#include "expr/constant.h"
#include "expr/functions.h"

/* g(c + y) */
static void shifted_value(acb_t res, ds_expr node, const acb_t y, slong prec) {
    acb_t z, order;
    acb_init(z);
    acb_init(order);
    if (node->kid[1])
        ds_constant_eval(acb_realref(order), node->kid[1], prec);
    ds_constant_eval(acb_realref(z), node->kid[2], prec);
    acb_add(z, z, y, prec);
    ds_func_value(res, node->func, order, z, prec);
    acb_clear(z);
    acb_clear(order);
}

static void by_definition(acb_t res, ds_expr node, const acb_t y, slong prec) {
    acb_t sum;
    arb_t coefficient;
    acb_init(sum);
    arb_init(coefficient);
    for (ds_expr list = node->kid[3]; list; list = list->kid[1]) {
        ds_constant_eval(coefficient, list->kid[0], prec);
        acb_mul(sum, sum, y, prec);
        acb_add_arb(sum, sum, coefficient, prec);
    }
    shifted_value(res, node, y, prec);
    acb_sub(res, res, sum, prec);
    acb_inv(sum, y, prec);
    acb_pow_ui(sum, sum, (ulong)node->n, prec);
    acb_mul(res, res, sum, prec);
    acb_clear(sum);
    arb_clear(coefficient);
}

/* Cauchy: |R'(y)| <= sup|g| / (D - size)^(n+1) for |y| <= size, if g is analytic within D of c. */
static void slope_bound(mag_t res, ds_expr node, const mag_t size) {
    acb_t square, value;
    mag_t reach, least;
    acb_init(square);
    acb_init(value);
    mag_init(reach);
    mag_init(least);
    mag_mul_2exp_si(least, size, 1);
    mag_set_ui_2exp_si(reach, 1, -1);
    mag_max(reach, reach, least);
    mag_inf(res);
    for (int attempt = 0; attempt < 12 && mag_is_inf(res) && mag_cmp(reach, least) >= 0;
         attempt++) {
        acb_zero(square);
        acb_add_error_mag(square, reach);
        shifted_value(value, node, square, 64);
        if (acb_is_finite(value)) {
            acb_get_mag(res, value);
            mag_sub_lower(least, reach, size);
            mag_pow_ui_lower(least, least, (ulong)node->n + 1);
            mag_div(res, res, least);
        }
        mag_mul_2exp_si(reach, reach, -2);
    }
    acb_clear(square);
    acb_clear(value);
    mag_clear(reach);
    mag_clear(least);
}

/* R(y) = R(point) +- |y - point| slope, at an exact point that is not too near 0. */
static void from_point(acb_t res, ds_expr node, const acb_t y, slong prec) {
    acb_t point, offset;
    mag_t size, x;
    acb_init(point);
    acb_init(offset);
    mag_init(size);
    mag_init(x);
    slong goal = ds_useful_prec(acb_rel_one_accuracy_bits(y), prec);
    acb_get_mid(point, y);
    acb_get_mag(x, point);
    if (mag_cmp_2exp_si(x, -goal) < 0) {
        acb_one(point);
        acb_mul_2exp_si(point, point, -goal);
        acb_get_mag(x, point);
    }
    acb_get_mag(size, y);
    mag_max(size, size, x);
    slong lost = FLINT_MAX(0, (slong)-mag_get_d_log2_approx(x)) + 1;
    slope_bound(x, node, size);
    if (mag_is_finite(x)) {
        by_definition(res, node, point, goal + 16 + node->n * lost);
        acb_sub(offset, y, point, MAG_BITS);
        acb_get_mag(size, offset);
        mag_mul(x, x, size);
        ds_widen(res, x, y);
    } else {
        acb_indeterminate(res);
    }
    acb_clear(point);
    acb_clear(offset);
    mag_clear(size);
    mag_clear(x);
}

void ds_remainder(acb_t res, ds_expr node, const acb_t y, slong prec) {
    acb_t other;
    mag_t size;
    acb_init(other);
    mag_init(size);
    acb_get_mag(size, y);
    int meets_zero = acb_contains_zero(y);
    acb_indeterminate(res);
    if (mag_cmp_2exp_si(size, meets_zero ? 2 : -2) < 0)
        from_point(res, node, y, prec);
    if (!meets_zero && acb_rel_accuracy_bits(res) < 4) {
        by_definition(other, node, y, prec);
        ds_box_intersect(res, other);
    }
    acb_clear(other);
    mag_clear(size);
}
