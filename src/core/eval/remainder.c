/* Recursion: g runs on a machine of its own. */
#include "core/eval/remainder.h"

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/constant.h"
#include "core/eval/machine.h"

/* Cauchy's estimate is tried on squares of half-side 7/8, 2^-1, 2^-3, ... */
enum { SQUARES = 128, BOUND_PREC = 64 };
enum { DISC_STEPS = 40 };

struct ds_remainder {
    ds_expr node;
    ds_machine fine, coarse;
    arb_ptr constants; /* the coefficients from the highest, then c */
    slong prec;        /* of the constants */
    mag_ptr sizes;     /* sup |g| on each square; 0 until it is needed */
};

ds_remainder *ds_remainder_new(const ds_step *step) {
    ds_remainder *r = flint_malloc(sizeof *r);
    *r = (ds_remainder){.node = step->node,
                        .constants = _arb_vec_init(step->node->n + 1),
                        .sizes = _mag_vec_init(SQUARES)};
    ds_machine_init(&r->fine, step->body);
    ds_machine_init(&r->coarse, step->body);
    return r;
}

void ds_remainder_free(ds_remainder *r) {
    if (!r)
        return;
    ds_machine_clear(&r->fine);
    ds_machine_clear(&r->coarse);
    _arb_vec_clear(r->constants, r->node->n + 1);
    _mag_vec_clear(r->sizes, SQUARES);
    flint_free(r);
}

static void load_constants(ds_remainder *r, slong prec) {
    if (prec <= r->prec && prec > r->prec / 8)
        return;
    r->prec = prec;
    arb_ptr next = r->constants;
    for (ds_expr list = r->node->kid[3]; list; list = list->kid[1])
        ds_constant_eval(next++, list->kid[0], prec);
    ds_constant_eval(next, r->node->kid[2], prec);
}

static void by_definition(acb_t res, ds_remainder *r, const acb_t y, slong prec) {
    slong n = r->node->n;
    acb_t sum;
    acb_init(sum);
    prec = (prec + 63) / 64 * 64;
    ds_pay(4 + (double)n, prec);
    load_constants(r, prec);
    for (slong i = 0; i < n; i++) {
        acb_mul(sum, sum, y, prec);
        acb_add_arb(sum, sum, r->constants + i, prec);
    }
    acb_add_arb(res, y, r->constants + n, prec);
    ds_machine_box(res, prec > BOUND_PREC ? &r->fine : &r->coarse, res, DS_ANALYTIC, prec);
    acb_sub(res, res, sum, prec);
    acb_inv(sum, y, prec);
    acb_pow_ui(sum, sum, (ulong)n, prec);
    acb_mul(res, res, sum, prec);
    acb_clear(sum);
}

/* sup |g| on the square of this half-side around c; infinite unless g is analytic there. */
static void size_on_square(mag_t res, ds_remainder *r, const mag_t reach) {
    acb_t z;
    acb_init(z);
    acb_set_arb(z, &r->node->kid[2]->value);
    acb_add_error_mag(z, reach);
    slong prec = mag_cmp_2exp_si(reach, -32) > 0 ? BOUND_PREC : 8 * BOUND_PREC;
    ds_machine_box(z, &r->coarse, z, DS_ANALYTIC, prec);
    acb_get_mag(res, z);
    acb_clear(z);
}

/* |R'(y)| <= sup|g| / (D^(n-1) (D - size)^2) for |y| <= size, if g is analytic within D of c. */
static void cauchy(mag_t res, const mag_t sup, const mag_t reach, const mag_t size, slong n) {
    mag_t power;
    mag_init(power);
    mag_pow_ui_lower(power, reach, (ulong)n - 1);
    mag_sub_lower(res, reach, size);
    mag_mul_lower(res, res, res);
    mag_mul_lower(res, res, power);
    mag_div(res, sup, res);
    mag_clear(power);
}

static void on_square(mag_t res, ds_remainder *r, slong i, const mag_t size) {
    mag_t reach;
    mag_init(reach);
    mag_set_ui_2exp_si(reach, i ? 1 : 7, i ? 1 - 2 * i : -3);
    if (mag_is_zero(r->sizes + i))
        size_on_square(r->sizes + i, r, reach);
    cauchy(res, r->sizes + i, reach, size, r->node->n);
    mag_clear(reach);
}

static void slope_bound(mag_t res, ds_remainder *r, const mag_t size) {
    mag_t reach, next;
    mag_init(reach);
    mag_init(next);
    mag_inf(res);
    if (mag_cmp_2exp_si(size, -2) > 0) {
        mag_mul_2exp_si(reach, size, 1);
        size_on_square(next, r, reach);
        cauchy(res, next, reach, size, r->node->n);
    }
    for (slong i = 1; i < SQUARES && mag_cmp_2exp_si(size, -2 * i) <= 0; i++) {
        on_square(next, r, i, size);
        if (mag_is_finite(res) && mag_cmp(next, res) >= 0)
            break;
        mag_swap(res, next);
    }
    /* A deep remainder gains most from a large square. */
    if (r->node->n > 2 && mag_cmp_2exp_si(size, 0) < 0) {
        on_square(next, r, 0, size);
        mag_min(res, res, next);
    }
    mag_clear(reach);
    mag_clear(next);
}

static slong bits_lost(const mag_t size) {
    return mag_cmp_2exp_si(size, -(1 << 24)) < 0
               ? 1 << 24
               : FLINT_MAX(0, (slong)-mag_get_d_log2_approx(size)) + 1;
}

/* R(y) = R(point) +- |y - point| slope, at an exact point that is not too near 0. */
static void from_point(acb_t res, ds_remainder *r, const acb_t y, slong prec) {
    acb_t point, offset;
    mag_t size, slope;
    acb_init(point);
    acb_init(offset);
    mag_init(size);
    mag_init(slope);
    acb_get_mag(size, y);
    slope_bound(slope, r, size);
    /* A steep R needs a point that much nearer. */
    slong steep = mag_cmp_2exp_si(slope, 8) > 0 && mag_cmp_2exp_si(slope, 1024) < 0
                      ? fmpz_get_si(MAG_EXPREF(slope))
                      : 0;
    slong goal = ds_useful_prec(acb_rel_one_accuracy_bits(y), prec + steep);
    acb_get_mid(point, y);
    acb_get_mag(size, point);
    if (mag_cmp_2exp_si(size, -goal) < 0) {
        acb_get_mag(size, y);
        acb_one(point);
        acb_mul_2exp_si(point, point, -goal);
        if (mag_cmp_2exp_si(size, -goal) < 0) {
            acb_get_mag(size, point);
            slope_bound(slope, r, size);
        }
        acb_get_mag(size, point);
    }
    acb_indeterminate(res);
    if (mag_is_finite(slope)) {
        by_definition(res, r, point, goal + 16 + r->node->n * bits_lost(size));
        acb_sub(offset, y, point, MAG_BITS);
        acb_get_mag(size, offset);
        mag_mul(slope, slope, size);
        ds_widen(res, slope, y);
    }
    acb_clear(point);
    acb_clear(offset);
    mag_clear(size);
    mag_clear(slope);
}

ds_expr ds_asymptotic_call(ds_expr node) {
    ds_expr call = node->op == DS_REMAINDER ? node->kid[1] : node;
    int bare = call == node || (call->op == DS_CALL && call->kid[0]->op == DS_VAR);
    return bare && call->op == DS_CALL && call->func->rest_bound ? call : NULL;
}

void ds_asymptotic_disc(acb_t res, ds_expr node, const mag_t most, const mag_t angle) {
    ds_expr call = ds_asymptotic_call(node);
    acb_ptr order = _acb_vec_init(DS_MOST_PARAMETERS);
    ds_order_balls(order, call->kid[1]);
    acb_zero(res);
    ds_pay(DISC_STEPS, 0);
    call->func->rest_bound(arb_radref(acb_realref(res)), order, call == node ? 0 : node->n, most,
                           angle);
    if (!mag_is_zero(angle))
        mag_set(arb_radref(acb_imagref(res)), arb_radref(acb_realref(res)));
    _acb_vec_clear(order, DS_MOST_PARAMETERS);
}

static void from_sector(acb_t res, ds_expr node, const acb_t y, const mag_t size) {
    arb_t phase;
    mag_t angle;
    arb_init(phase);
    mag_init(angle);
    acb_arg(phase, y, MAG_BITS);
    arb_get_mag(angle, phase);
    if (!ds_meets_negative_axis(y))
        ds_asymptotic_disc(res, node, size, angle);
    arb_clear(phase);
    mag_clear(angle);
}

void ds_asymptotic_box(acb_t res, ds_expr node, const acb_t y) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, y);
    acb_indeterminate(res);
    from_sector(res, node, y, size);
    mag_clear(size);
}

void ds_remainder_eval(acb_t res, ds_remainder *r, const acb_t y, slong prec) {
    acb_indeterminate(res);
    if (!acb_is_finite(y))
        return;
    acb_t other;
    mag_t size;
    acb_init(other);
    mag_init(size);
    acb_get_mag(size, y);
    int meets_zero = acb_contains_zero(y), hopeless = meets_zero;
    if (ds_asymptotic_call(r->node)) {
        from_sector(res, r->node, y, size);
        hopeless |=
            acb_is_finite(res) && mag_cmp_2exp_si(size, -4) < 0 &&
            FLINT_MIN(acb_rel_accuracy_bits(y), prec) < (r->node->n - 1) * (bits_lost(size) - 8);
    } else if (mag_cmp_2exp_si(size, meets_zero ? 2 : -2) < 0 ||
               (r->node->n > 2 && mag_get_d(size) < 0.75 && acb_rel_accuracy_bits(y) < 24)) {
        /* On a box the definition loses the factor |y|^n. */
        from_point(res, r, y, prec);
    }
    if (!hopeless && acb_rel_accuracy_bits(res) < 4) {
        by_definition(other, r, y, prec);
        ds_box_intersect(res, other);
    }
    if (acb_is_real(y) && acb_is_finite(res))
        arb_zero(acb_imagref(res));
    acb_clear(other);
    mag_clear(size);
}
