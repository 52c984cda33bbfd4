#include "check/contour/cover.h"

#include <math.h>

#include "core/base/box.h"

enum { MAX_DEPTH = 48, HOPELESS = 10000 };

ds_cover ds_cover_new(ds_probe *probe, int formula, double left, double right) {
    return (ds_cover){probe, formula, left + right >= 0, left, right, (left + right) / 2,
                      NULL,  NULL};
}

/* sup |F| on the rectangle, or on its height at x. With no res, only whether F passes the check. */
static int bound_on(mag_t res, ds_cover *c, ds_rectangle r, const arb_t x, ds_check check) {
    if (c->estimate) {
        if (x)
            r.left = r.right = arf_get_d(arb_midref(x), ARF_RND_DOWN);
        return c->estimate(res, c, r, check);
    }
    acb_t z;
    acb_init(z);
    if (x)
        arb_set(acb_realref(z), x);
    else
        ds_interval(acb_realref(z), r.left, r.right);
    ds_interval(acb_imagref(z), r.low, r.high);
    int finite = !res && check == DS_ANALYTIC
                     ? ds_probe_analytic(c->probe, c->formula, c->side, z)
                     : ds_probe_box(z, c->probe, c->formula, c->side, z, check, DS_BOUND_PREC);
    if (res && finite)
        acb_get_mag(res, z);
    else if (res)
        mag_inf(res);
    acb_clear(z);
    return finite;
}

static int is_finite_on(ds_cover *c, ds_rectangle r, ds_check check) {
    return bound_on(NULL, c, r, NULL, check);
}

static int guarded(ds_cover *c, double left, double right, int depth) {
    if (is_finite_on(c, (ds_rectangle){left, right, 0, 0}, DS_GUARDED))
        return 1;
    double mid = (left + right) / 2;
    c->trouble = mid;
    return depth < MAX_DEPTH && is_finite_on(c, (ds_rectangle){mid, mid, 0, 0}, DS_GUARDED) &&
           guarded(c, left, mid, depth + 1) && guarded(c, mid, right, depth + 1);
}

int ds_cover_base(ds_cover *c) {
    return guarded(c, c->left, c->right, 0);
}

/* The height up to which r is covered by boxes on which the formula is analytic. */
static double cleared(ds_cover *c, ds_rectangle r, double least, double fineness, int depth) {
    if (is_finite_on(c, r, DS_ANALYTIC))
        return r.high;
    double width = r.right - r.left, height = r.high - r.low;
    if (fmax(width, height) < fineness * r.high || r.high < least / 1024 || depth > 2 * MAX_DEPTH ||
        ds_probe_exhausted(c->probe)) {
        c->trouble = (r.left + r.right) / 2;
        return r.low;
    }
    ds_rectangle first = r, second = r;
    if (width > height)
        first.right = second.left = (r.left + r.right) / 2;
    else
        first.high = second.low = (r.low + r.high) / 2;
    double reached = cleared(c, first, least, fineness, depth + 1);
    if (reached < first.high) {
        if (width <= height || reached <= r.low || reached < least)
            return reached < least ? r.low : reached;
        second.high = reached;
    }
    return cleared(c, second, least, fineness, depth + 1);
}

double ds_cover_height(ds_cover *c, double low, double top, double least, double fineness) {
    return cleared(c, (ds_rectangle){c->left, c->right, low, top}, least, fineness, 0);
}

typedef struct {
    ds_cover *cover;
    ds_segment segment;
    mag_t h_lower, h_upper;
    mag_t largest;       /* of the pieces so far */
    mag_t factor, decay; /* from the kernel, at the height of the last piece */
} path;

/* The kernel's bound at height y, for the two halves of the contour together. Along a vertical
   it falls at least as fast as exp(-y / decay), where decay = h/pi, or h/(2 pi) for an integral. */
static void kernel(mag_t res, mag_t decay, const path *p, double y) {
    int integral = p->cover->probe->model->purpose == DS_INTEGRATE;
    mag_t pi, distance, x;
    mag_init(pi);
    mag_init(distance);
    mag_init(x);
    mag_const_pi_lower(pi);
    mag_div(decay, p->h_upper, pi);
    mag_mul_2exp_si(decay, decay, -integral);
    mag_set_d_lower(distance, y);
    mag_div_lower(x, distance, decay);
    /* With q = exp(-y / decay), a crossing has 2q. */
    mag_expinv(x, x);
    mag_mul_2exp_si(res, x, 1);
    if (p->segment.low == 0) {
        mag_mul_2exp_si(x, p->h_lower, -1);
        mag_max(distance, distance, x);
    } else {
        /* Elsewhere it is 2q / (1 - q) for an integral, and 2q / (1 - q^2) = 1 / sinh(pi y/h). */
        mag_pow_ui(x, x, integral ? 1 : 2);
        mag_geom_series(x, x, 0);
        mag_mul(res, res, x);
    }
    /* An approximant's kernel has the further factor 1 / (pi |z - x|). */
    mag_mul_lower(distance, distance, pi);
    if (!integral)
        mag_div(res, res, distance);
    mag_clear(pi);
    mag_clear(distance);
    mag_clear(x);
}

/* sup |F| times the integral of the kernel, over the part of the segment from a to b. */
static void piece(mag_t res, path *p, double a, double b) {
    int vertical = p->segment.x != NULL;
    double y = vertical ? a : p->segment.low;
    if (!bound_on(res, p->cover, (ds_rectangle){a, b, y, vertical ? b : y}, p->segment.x,
                  DS_ANALYTIC))
        return;
    mag_t length;
    mag_init(length);
    /* The difference is rounded once, to far more bits than a mag_t has. */
    mag_set_d(length, fabs(b - a) * (1 + 0x1p-40));
    if (vertical) {
        kernel(p->factor, p->decay, p, y);
        mag_min(length, length, p->decay);
    }
    mag_mul(length, length, p->factor);
    mag_mul(res, res, length);
    mag_clear(length);
}

/* Whether to give up on a piece whose halves exceed the allowance by e^excess: because halving has
   stopped paying, or because F really is that large. This decides effort only. */
static int is_settled(path *p, double a, double b, double gain, double excess, const mag_t enough) {
    /* On a long vertical piece the bound pairs the top's F with the bottom's kernel. */
    int coarse = p->segment.x && b - a > mag_get_d(p->h_upper) / 2;
    /* The further the bound is from its allowance, the more a halving must gain to get there. */
    double useful_gain = 0.15 + 0.02 * excess;
    int has_stalled = excess < HOPELESS && gain < useful_gain;
    if (has_stalled && !coarse)
        return 1;
    if (excess < 30)
        return 0;
    mag_t narrow;
    mag_init(narrow);
    piece(narrow, p, (a + b) / 2, (a + b) / 2 + (b - a) * 0x1p-20);
    double real_excess = ds_log_of(narrow) - ds_log_of(enough);
    mag_clear(narrow);
    return real_excess > fmin(0.7 * excess, HOPELESS);
}

/* Improves res, which bounds the piece from a to b. */
static void refine(mag_t res, path *p, double a, double b, const mag_t enough, int depth) {
    if (mag_cmp(res, enough) <= 0 || depth > MAX_DEPTH || ds_probe_exhausted(p->cover->probe))
        return;
    double mid = (a + b) / 2;
    mag_t first, second, sum, half;
    mag_init(first);
    mag_init(second);
    mag_init(sum);
    mag_init(half);
    piece(first, p, a, mid);
    piece(second, p, mid, b);
    mag_add(sum, first, second);
    double now = ds_log_of(sum), excess = now - ds_log_of(enough);
    if (excess > 0 && !is_settled(p, a, b, ds_log_of(res) - now, excess, enough)) {
        mag_mul_2exp_si(half, enough, -1);
        refine(first, p, a, mid, half, depth + 1);
        if (ds_log_of(first) - ds_log_of(half) < HOPELESS)
            refine(second, p, mid, b, half, depth + 1);
        mag_add(sum, first, second);
    } else if (!p->segment.x && mag_cmp(sum, p->largest) > 0) {
        mag_set(p->largest, sum);
        p->cover->trouble = mid;
    }
    mag_min(res, res, sum);
    mag_clear(first);
    mag_clear(second);
    mag_clear(sum);
    mag_clear(half);
}

void ds_cover_segment(mag_t res, ds_cover *c, ds_segment segment, const arb_t h,
                      const mag_t enough) {
    path p = {.cover = c, .segment = segment};
    mag_init(p.h_lower);
    mag_init(p.h_upper);
    mag_init(p.largest);
    mag_init(p.factor);
    mag_init(p.decay);
    arb_get_mag_lower(p.h_lower, h);
    arb_get_mag(p.h_upper, h);
    if (!segment.x)
        kernel(p.factor, p.decay, &p, segment.low);
    double a = segment.x ? segment.low : c->left, b = segment.x ? segment.high : c->right;
    piece(res, &p, a, b);
    refine(res, &p, a, b, enough, 0);
    mag_clear(p.h_lower);
    mag_clear(p.h_upper);
    mag_clear(p.largest);
    mag_clear(p.factor);
    mag_clear(p.decay);
}
