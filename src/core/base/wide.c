#include "core/base/wide.h"

#include <assert.h>
#include <stdint.h>

/* [low, high] 2^exponent, with ends of at most 2^30 in size. All rounding is outward. */
typedef struct {
    int64_t low, high;
    slong exponent;
} range;

/* Numbers below one unit at this exponent are rounded. Wide boxes give no large ones. */
enum { LEAST_EXPONENT = -(1 << 24) };

static int is_tiny(const mag_t x) {
    return MAG_MAN(x) == 0 || COEFF_IS_MPZ(MAG_EXP(x)) || MAG_EXP(x) < LEAST_EXPONENT - MAG_BITS;
}

static slong exponent_of(const mag_t x) {
    return is_tiny(x) ? LEAST_EXPONENT : FLINT_MAX(MAG_EXP(x), LEAST_EXPONENT);
}

/* x / 2^shift, rounded up, for shift >= 0 */
static int64_t shift_up(int64_t x, slong shift) {
    assert(shift >= 0);
    if (shift > 62)
        return x > 0;
    return x > 0 ? ((x - 1) >> shift) + 1 : -(-x >> shift);
}

/* x in units of 2^(top - MAG_BITS), rounded up or down, for exponent_of(x) <= top */
static int64_t in_units(const mag_t x, slong top, int up) {
    if (is_tiny(x))
        return up && !mag_is_zero(x);
    int64_t mantissa = (int64_t)MAG_MAN(x);
    return up ? shift_up(mantissa, top - MAG_EXP(x)) : -shift_up(-mantissa, top - MAG_EXP(x));
}

static range rounded(int64_t low, int64_t high, slong exponent) {
    uint64_t size = (uint64_t)FLINT_MAX(-low, high);
    slong shift = (slong)FLINT_BIT_COUNT((ulong)(size >> MAG_BITS));
    return (range){-shift_up(-low, shift), shift_up(high, shift), exponent + shift};
}

static range negated(range x) {
    return (range){-x.high, -x.low, x.exponent};
}

/* [near, far], or if it crosses zero [-near, far] */
static range between(const mag_t near, const mag_t far, int crosses) {
    slong top = FLINT_MAX(exponent_of(near), exponent_of(far));
    int64_t low = in_units(near, top, crosses);
    return (range){crosses ? -low : low, in_units(far, top, 1), top - MAG_BITS};
}

static range of_ball(const arb_t x) {
    mag_t lower, upper;
    mag_init(lower);
    mag_init(upper);
    arf_get_mag_lower(lower, arb_midref(x));
    arf_get_mag(upper, arb_midref(x));
    slong top = FLINT_MAX(exponent_of(upper), exponent_of(arb_radref(x)));
    int64_t radius = in_units(arb_radref(x), top, 1);
    range res =
        rounded(in_units(lower, top, 0) - radius, in_units(upper, top, 1) + radius, top - MAG_BITS);
    mag_clear(lower);
    mag_clear(upper);
    return arf_sgn(arb_midref(x)) < 0 ? negated(res) : res;
}

static range times(range x, range y) {
    int64_t a = x.low * y.low, b = x.low * y.high, c = x.high * y.low, d = x.high * y.high;
    return rounded(FLINT_MIN(FLINT_MIN(a, b), FLINT_MIN(c, d)),
                   FLINT_MAX(FLINT_MAX(a, b), FLINT_MAX(c, d)), x.exponent + y.exponent);
}

static void set_product(arb_t res, range x, range y) {
    range p = times(x, y);
    slong mid = (slong)((p.low + p.high) / 2);
    arf_set_si_2exp_si(arb_midref(res), mid, p.exponent);
    mag_set_ui_2exp_si(arb_radref(res), (ulong)FLINT_MAX(p.high - mid, mid - p.low), p.exponent);
}

/* z = x + iy, where whichever of +-x leans to the right lies in [near, far] or [-near, far]. */
typedef struct {
    mag_t near, far;
    int crosses, negative;
    range sine, cosine;
} parts;

static void parts_init(parts *res, const acb_t z) {
    assert(ds_is_wide(z));
    arb_t sine, cosine;
    arb_init(sine);
    arb_init(cosine);
    mag_init(res->near);
    mag_init(res->far);
    arb_sin_cos(sine, cosine, acb_imagref(z), MAG_BITS);
    res->sine = of_ball(sine);
    res->cosine = of_ball(cosine);
    range x = of_ball(acb_realref(z));
    res->negative = x.low + x.high < 0;
    x = res->negative ? negated(x) : x;
    res->crosses = x.low < 0;
    /* These have no more bits than a mag_t, and so are exact. */
    mag_set_ui_2exp_si(res->near, (ulong)(res->crosses ? -x.low : x.low), x.exponent);
    mag_set_ui_2exp_si(res->far, (ulong)x.high, x.exponent);
    arb_clear(sine);
    arb_clear(cosine);
}

static void parts_clear(parts *p) {
    mag_clear(p->near);
    mag_clear(p->far);
}

int ds_is_wide(const acb_t z) {
    const mag_struct *re = arb_radref(acb_realref(z)), *im = arb_radref(acb_imagref(z));
    return (mag_cmp_2exp_si(re, -10) > 0 || mag_cmp_2exp_si(im, -10) > 0) && acb_is_finite(z) &&
           arf_cmpabs_2exp_si(arb_midref(acb_realref(z)), 10) < 0 && mag_cmp_2exp_si(re, 10) < 0;
}

void ds_wide_exp(acb_t res, acb_t inverse, const acb_t z) {
    parts p;
    parts_init(&p, z);
    (p.crosses ? mag_expinv_lower : mag_exp_lower)(p.near, p.near);
    mag_exp(p.far, p.far);
    range up = between(p.near, p.far, 0), down = up;
    if (inverse || p.negative) {
        mag_inv_lower(p.far, p.far);
        mag_inv(p.near, p.near);
        down = between(p.far, p.near, 0);
    }
    set_product(acb_realref(res), p.negative ? down : up, p.cosine);
    set_product(acb_imagref(res), p.negative ? down : up, p.sine);
    if (inverse) {
        set_product(acb_realref(inverse), p.negative ? up : down, p.cosine);
        set_product(acb_imagref(inverse), p.negative ? up : down, negated(p.sine));
    }
    parts_clear(&p);
}

/* sinh z = sinh x cos y + i cosh x sin y, and cosh z = cosh x cos y + i sinh x sin y */
void ds_wide_sinh_cosh(acb_t sine, acb_t cosine, const acb_t z, const arb_t factor) {
    parts p;
    mag_t least, most;
    parts_init(&p, z);
    mag_init(least);
    mag_init(most);
    if (p.crosses)
        mag_one(least);
    else
        mag_cosh_lower(least, p.near);
    mag_cosh(most, p.far);
    (p.crosses ? mag_sinh : mag_sinh_lower)(p.near, p.near);
    mag_sinh(p.far, p.far);
    range scale = of_ball(factor), even = times(between(least, most, 0), scale);
    range odd = times(between(p.near, p.far, p.crosses), p.negative ? negated(scale) : scale);
    set_product(acb_realref(sine), odd, p.cosine);
    set_product(acb_imagref(sine), even, p.sine);
    if (cosine) {
        set_product(acb_realref(cosine), even, p.cosine);
        set_product(acb_imagref(cosine), odd, p.sine);
    }
    parts_clear(&p);
    mag_clear(least);
    mag_clear(most);
}
