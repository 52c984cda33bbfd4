/* Recursion: a constant parameter is run on a machine, and a slope is one more derivative. */
#include "core/eval/varying.h"

#include <math.h>

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/eval/constant.h"

enum { ROUGH_PREC = 48, SLOPE_BITS = 8, CALL_STEPS = 60, LARGEST_PARAMETER = 4096 };

/* A rectangle round the order is covered by pieces of length 1/4, if it needs no more than this. */
enum { MOST_PIECES = 64, HALVINGS = 4 };

typedef struct {
    ds_expr node;
    int count, varies[DS_KIDS];
    acb_ptr box;          /* the argument, and then the parameters */
    slong reach[DS_KIDS]; /* the function is analytic within 2^reach of each box that varies */
    mag_t most;           /* and is at most this in size there */
} polydisc;

static void joint_value(acb_t res, const polydisc *d, acb_srcptr at, slong prec) {
    int possible = ds_pay(CALL_STEPS + 2.0 * d->node->func->cost, prec);
    mag_t size;
    mag_init(size);
    for (int i = 0; i < d->count; i++) {
        acb_get_mag(size, at + i);
        possible =
            possible && acb_is_finite(at + i) && (i == 0 || mag_get_d(size) <= LARGEST_PARAMETER);
    }
    mag_clear(size);
    acb_indeterminate(res);
    if (possible)
        d->node->func->joint_value(res, at + 1, at, prec);
}

/* The kth piece of a rectangle that starts at (left, -height) and is `across` by `up` pieces. */
static void piece_of_boundary(acb_t res, slong k, double left, slong across, slong up) {
    slong along = k / 2 % (across + up);
    double side = k % 2 ? 1 : -1, height = (double)up / 8;
    if (along < across)
        acb_set_d_d(res, left + ((double)along + 0.5) / 4, side * height);
    else
        acb_set_d_d(res, left + (double)(k % 2 * across) / 4,
                    ((double)(along - across) + 0.5) / 4 - height);
    mag_set_ui_2exp_si(arb_radref(along < across ? acb_realref(res) : acb_imagref(res)), 1, -3);
}

/* Raises res to the function's size on a piece of the boundary, which is halved if Arb fails. */
static void include_piece(mag_t res, const polydisc *d, acb_ptr at, int halvings) {
    acb_t value;
    mag_t size;
    acb_init(value);
    mag_init(size);
    joint_value(value, d, at, ROUGH_PREC);
    acb_get_mag(size, value);
    if (mag_is_finite(size) || halvings == 0) {
        mag_max(res, res, size);
    } else {
        arb_ptr along =
            arb_is_exact(acb_realref(at + 1)) ? acb_imagref(at + 1) : acb_realref(at + 1);
        double middle = arf_get_d(arb_midref(along), ARF_RND_NEAR),
               half = mag_get_d(arb_radref(along)) / 2;
        for (int side = -1; side <= 1 && mag_is_finite(res); side += 2) {
            arb_set_d(along, middle + side * half);
            mag_set_ui_2exp_si(arb_radref(along), 1, ilogb(half));
            include_piece(res, d, at, halvings - 1);
        }
    }
    acb_clear(value);
    mag_clear(size);
}

/* Arb's formulas may divide by 0 at an integer order. A function that is entire in the order is
   largest on the boundary of a rectangle, whose sides can keep away from the integers. */
static void size_by_boundary(mag_t res, const polydisc *d, acb_ptr at) {
    acb_t order;
    mag_t size;
    acb_init(order);
    mag_init(size);
    acb_swap(order, at + 1);
    acb_get_mag(size, order);
    mag_inf(res);
    if (mag_get_d(size) <= LARGEST_PARAMETER) {
        double middle = arf_get_d(arb_midref(acb_realref(order)), ARF_RND_NEAR);
        double half = mag_get_d(arb_radref(acb_realref(order))) + 0x1p-20;
        double left = floor(middle - half - 0.5) + 0.5, right = ceil(middle + half + 0.5) - 0.5;
        arb_get_mag(size, acb_imagref(order));
        slong across = (slong)(4 * (right - left)), up = (slong)(8 * mag_get_d(size)) + 2;
        if (2 * (across + up) <= MOST_PIECES)
            mag_zero(res);
        for (slong k = 0; k < 2 * (across + up) && mag_is_finite(res); k++) {
            piece_of_boundary(at + 1, k, left, across, up);
            include_piece(res, d, at, HALVINGS);
        }
    }
    acb_clear(order);
    mag_clear(size);
}

/* Tries the reach 2^scale. For the argument that is relative, since 0 is often singular. */
static int try_reach(polydisc *d, slong scale, int by_boundary, slong prec) {
    acb_ptr at = _acb_vec_init(d->count + 1), value = at + d->count;
    mag_t size;
    mag_init(size);
    acb_get_mag_lower(size, d->box);
    slong near = mag_is_zero(size) ? 0 : (slong)fmax(-1e6, fmin(0, ds_log_of(size) / log(2)));
    for (int i = 0; i < d->count; i++) {
        d->reach[i] = scale + (i == 0 ? near : 0);
        acb_set(at + i, d->box + i);
        mag_set_ui_2exp_si(size, (ulong)d->varies[i], d->reach[i]);
        acb_add_error_mag(at + i, size);
    }
    if (by_boundary) {
        size_by_boundary(d->most, d, at);
    } else {
        joint_value(value, d, at, FLINT_MAX(ROUGH_PREC, FLINT_MIN(prec, -2 * scale)));
        acb_get_mag(d->most, value);
    }
    _acb_vec_clear(at, d->count + 1);
    mag_clear(size);
    return mag_is_finite(d->most);
}

static int find_reach(polydisc *d, slong prec) {
    int entire = d->node->func->entire_in_order && d->varies[1];
    for (slong scale = -3; scale > -2 * prec; scale *= 2)
        if (try_reach(d, scale, 0, prec) ||
            (entire && scale < -3 && try_reach(d, scale / 2, 1, prec)))
            return 1;
    return 0;
}

/* Cauchy's estimate of the partial derivative n on the boxes. */
static void cauchy(mag_t res, const polydisc *d, slong n) {
    mag_t factorial;
    mag_init(factorial);
    mag_set(res, d->most);
    for (int i = 0; i < d->count; i++) {
        mag_fac_ui(factorial, (ulong)ds_partials_by(n, i));
        mag_mul(res, res, factorial);
        mag_mul_2exp_si(res, res, -ds_partials_by(n, i) * d->reach[i]);
    }
    mag_clear(factorial);
}

/* The forward difference quotient n in the kids from i on, with the steps 2^(reach - fine). */
static void difference(acb_t res, const polydisc *d, acb_ptr at, slong n, int i, slong fine,
                       slong prec) {
    if (i == d->count) {
        joint_value(res, d, at, prec);
        return;
    }
    slong order = ds_partials_by(n, i);
    acb_ptr values = _acb_vec_init(order + 3), start = values + order + 1, step = start + 1;
    acb_set(start, at + i);
    acb_one(step);
    acb_mul_2exp_si(step, step, d->reach[i] - fine);
    for (slong k = 0; k <= order; k++) {
        difference(values + k, d, at, n, i + 1, fine, prec);
        acb_add(at + i, at + i, step, acb_bits(at + i) + prec);
    }
    for (slong left = order; left > 0; left--)
        for (slong k = 0; k < left; k++)
            acb_sub(values + k, values + k + 1, values + k, prec);
    acb_mul_2exp_si(res, values, order * (fine - d->reach[i]));
    acb_swap(at + i, start);
    _acb_vec_clear(values, order + 3);
}

static slong total_order(slong n) {
    slong total = 0;
    for (int i = 0; i < DS_KIDS; i++)
        total += ds_partials_by(n, i);
    return total;
}

/* The quotient at the boxes' midpoints, with as many bits as it needs, up to a limit. */
static void at_midpoints(acb_t res, const polydisc *d, slong n, slong fine, slong goal) {
    acb_ptr at = _acb_vec_init(d->count);
    slong least = goal + 16 + total_order(n) * (fine + 4);
    for (slong prec = least; prec <= 4 * least + 256; prec *= 2) {
        for (int i = 0; i < d->count; i++) {
            acb_get_mid(at + i, d->box + i);
            if (d->node->kid[i]->constant)
                ds_constant_eval(acb_realref(at + i), d->node->kid[i], prec);
        }
        difference(res, d, at, n, 0, fine, prec);
        if (acb_rel_accuracy_bits(res) >= goal - 2)
            break;
    }
    _acb_vec_clear(at, d->count);
}

/* The quotient is a mean of the derivative over points that are `order` steps from the midpoint at
   most. They are within half the reach of the boxes, where Cauchy's estimate is 2^(total + 1) times
   as large. The boxes themselves add their radii times the slopes, which `depth` more rounds of
   the same may narrow. */
static void enclose(acb_t res, const polydisc *d, slong n, int depth, slong goal) {
    acb_t other;
    mag_t slope, x;
    acb_init(other);
    mag_init(slope);
    mag_init(x);
    slong total = total_order(n), fine = goal + 24 + 2 * total;
    at_midpoints(res, d, n, fine, goal);
    for (int i = 0; i < d->count; i++) {
        if (!d->varies[i])
            continue;
        cauchy(slope, d, n + ds_partial(i));
        mag_mul_ui(x, slope, (ulong)ds_partials_by(n, i));
        mag_mul_2exp_si(x, x, d->reach[i] - fine + total + 1);
        acb_add_error_mag(res, x);
        if (depth > 0 && !acb_is_exact(d->box + i)) {
            enclose(other, d, n + ds_partial(i), depth - 1, SLOPE_BITS);
            acb_get_mag(x, other);
            mag_min(slope, slope, x);
        }
        ds_box_radius(x, d->box + i);
        mag_mul(x, x, slope);
        acb_add_error_mag(res, x);
    }
    acb_clear(other);
    mag_clear(slope);
    mag_clear(x);
}

/* The bits by which the boxes are narrower than the reach, up to prec. */
static slong narrowness(const polydisc *d, slong prec) {
    mag_t radius;
    mag_init(radius);
    for (int i = 0; i < d->count; i++) {
        ds_box_radius(radius, d->box + i);
        if (d->varies[i] && !mag_is_zero(radius))
            prec = (slong)fmax(
                -64, fmin((double)prec, (double)d->reach[i] - ds_log_of(radius) / log(2)));
    }
    mag_clear(radius);
    return prec;
}

static void on_polydisc(acb_t res, const polydisc *d, slong prec) {
    acb_t other;
    mag_t size;
    acb_init(other);
    mag_init(size);
    slong bits = narrowness(d, prec);
    cauchy(size, d, d->node->n);
    acb_zero(res);
    acb_add_error_mag(res, size);
    if (d->node->n == 0 && bits < SLOPE_BITS) {
        joint_value(other, d, d->box, ROUGH_PREC);
        ds_box_intersect(res, other);
    }
    if (bits > 0) {
        int depth = bits > prec - 16 ? 0 : (bits > 12 ? 1 : 2);
        enclose(other, d, d->node->n, depth, FLINT_MIN(prec, bits + 16));
        ds_box_intersect(res, other);
    }
    acb_clear(other);
    mag_clear(size);
}

/* Arb's formulas cancel near an integer order, so a midpoint is kept either on an integer, or
   about as far from it as the box is wide. */
static void shorten_midpoint(arb_t x, slong prec) {
    double bits = fmin((double)prec, -ds_log_of(arb_radref(x)) / log(2));
    if (bits > 0 && arf_cmpabs_ui(arb_midref(x), LARGEST_PARAMETER) < 0)
        ds_round_absolute(x, (slong)bits + 8);
}

void ds_varying_value(acb_t res, ds_expr node, const acb_srcptr *kids, slong prec) {
    polydisc d = {.node = node, .box = _acb_vec_init(DS_KIDS)};
    mag_init(d.most);
    for (; d.count < DS_KIDS && kids[d.count]; d.count++) {
        acb_set(d.box + d.count, kids[d.count]);
        if (d.count == 1 && node->func->entire_in_order && !node->kid[1]->constant)
            shorten_midpoint(acb_realref(d.box + 1), prec);
        d.varies[d.count] = !node->kid[d.count]->constant || ds_partials_by(node->n, d.count) > 0;
    }
    if (node->func->joint_value && find_reach(&d, prec))
        on_polydisc(res, &d, prec);
    else
        acb_indeterminate(res);
    _acb_vec_clear(d.box, DS_KIDS);
    mag_clear(d.most);
}
