#include "search/floats/elementary.h"

/* Arb gives up on exponentials of larger numbers. */
#define LARGEST_ARGUMENT 0x1p128

typedef struct {
    double low, high;
} range;

static range ordered(double a, double b) {
    return a < b ? (range){a, b} : (range){b, a};
}

static range hull(range a, range b) {
    return (range){FLINT_MIN(a.low, b.low), FLINT_MAX(a.high, b.high)};
}

static range times(range a, range b) {
    return hull(ordered(a.low * b.low, a.low * b.high), ordered(a.high * b.low, a.high * b.high));
}

static range part_of(const ds_fbox *z, int part) {
    return (range){z->mid[part] - z->rad[part], z->mid[part] + z->rad[part]};
}

static void set_ranges(ds_fbox *res, range re, range im, double exponent) {
    *res = (ds_fbox){{(re.low + re.high) / 2, (im.low + im.high) / 2},
                     {(re.high - re.low) / 2, (im.high - im.low) / 2},
                     exponent};
    ds_fbox_settle(res);
}

/* Over less than a half turn, a wave has an extremum where its slope changes sign. */
static range wave(double first, double last, double first_slope, double last_slope) {
    range res = ordered(first, last);
    if (first_slope > 0 && last_slope < 0)
        res.high = 1;
    if (first_slope < 0 && last_slope > 0)
        res.low = -1;
    return res;
}

static void sin_cos(range *sine, range *cosine, range y) {
    if (y.low == 0 && y.high == 0) {
        *sine = y;
        *cosine = (range){1, 1};
    } else if (y.high - y.low < M_PI && fabs(y.low) < 0x1p50) {
        double s[] = {sin(y.low), sin(y.high)}, c[] = {cos(y.low), cos(y.high)};
        *sine = wave(s[0], s[1], c[0], c[1]);
        *cosine = wave(c[0], c[1], -s[0], -s[1]);
    } else {
        *sine = *cosine = (range){-1, 1};
    }
}

/* e^x (cosine + i sine) */
static void from_polar(ds_fbox *res, range x, range sine, range cosine) {
    if (!(x.high < LARGEST_ARGUMENT)) {
        *res = DS_FBOX_FAILED;
    } else if (fabs(x.high) < 128) {
        range size = {x.low < -700 ? 0 : exp(x.low), exp(x.high)};
        set_ranges(res, times(size, cosine), times(size, sine), 0);
    } else {
        double bits = FLINT_MAX(x.high, -LARGEST_ARGUMENT) / M_LN2, whole = floor(bits);
        double most = exp2(bits - whole), gap = x.low - x.high;
        range size = {gap < -700 || fabs(bits) > 0x1p50 ? 0 : most * exp(gap), most};
        set_ranges(res, times(size, cosine), times(size, sine), whole);
    }
}

/* A box too large to flatten is as good as any other beyond LARGEST_ARGUMENT. */
static ds_fbox clamped(const ds_fbox *z) {
    ds_fbox res;
    if (!ds_fbox_flatten(&res, z))
        for (int i = 0; i < 2; i++) {
            res.mid[i] *= 0x1p200;
            res.rad[i] *= 0x1p200;
        }
    return res;
}

void ds_fbox_exp_pair(ds_fbox *res, ds_fbox *inverse, const ds_fbox *z) {
    ds_fbox flat = clamped(z);
    range x = part_of(&flat, 0), sine, cosine;
    sin_cos(&sine, &cosine, part_of(&flat, 1));
    from_polar(res, x, sine, cosine);
    if (inverse)
        from_polar(inverse, (range){-x.high, -x.low}, (range){-sine.high, -sine.low}, cosine);
}

void ds_fbox_exp(ds_fbox *res, const ds_fbox *z) {
    ds_fbox_exp_pair(res, NULL, z);
}

static void real_sinh_cosh(double *sine, double *cosine, double x) {
    double up = exp(x), down = 1 / up;
    *sine = fabs(x) < 0x1p-12 ? x * (1 + x * x / 6) : (up - down) / 2;
    *cosine = (up + down) / 2;
}

void ds_fbox_sinh_cosh(ds_fbox *sine, ds_fbox *cosine, const ds_fbox *z) {
    ds_fbox res[2] = {*z, ds_fbox_number(1)};
    if (z->exponent == 0 && ds_fbox_far(z, 0) < 128) {
        range x = part_of(z, 0), odd, even, s, c;
        real_sinh_cosh(&odd.low, &even.low, x.low);
        real_sinh_cosh(&odd.high, &even.high, x.high);
        even = wave(even.low, even.high, 0, 0);
        even.low = x.low < 0 && x.high > 0 ? 1 : even.low;
        sin_cos(&s, &c, part_of(z, 1));
        if (sine)
            set_ranges(res, times(odd, c), times(even, s), 0);
        if (cosine)
            set_ranges(res + 1, times(even, c), times(odd, s), 0);
    } else if (z->exponent >= 0) {
        ds_fbox up, down;
        ds_fbox_exp_pair(&up, &down, z);
        ds_fbox_sub(res, &up, &down);
        ds_fbox_add(res + 1, &up, &down);
        for (int i = 0; i < 2; i++)
            ds_fbox_scale(res + i, res + i, 0.5);
    }
    if (sine)
        *sine = res[0];
    if (cosine)
        *cosine = res[1];
}

/* The range of |z|^2, without the exponent. */
static range norm_of(const ds_fbox *z) {
    double a = ds_fbox_near(z, 0), b = ds_fbox_near(z, 1);
    double c = ds_fbox_far(z, 0), d = ds_fbox_far(z, 1);
    return (range){a * a + b * b, c * c + d * d};
}

void ds_fbox_log(ds_fbox *res, const ds_fbox *z) {
    if (!ds_fbox_is_finite(z) || ds_fbox_meets_negative_axis(z)) {
        *res = DS_FBOX_FAILED;
        return;
    }
    range norm = norm_of(z), angle = {0, 0};
    double offset = M_LN2 * z->exponent;
    if (!ds_fbox_is_real(z)) {
        double mid = atan2(z->mid[1], z->mid[0]);
        double rad = (ds_fbox_far(z, 0) * z->rad[1] + ds_fbox_far(z, 1) * z->rad[0]) / norm.low;
        angle = (range){mid - rad, mid + rad};
    }
    set_ranges(res, (range){log(norm.low) / 2 + offset, log(norm.high) / 2 + offset}, angle, 0);
}

void ds_fbox_log1p(ds_fbox *res, const ds_fbox *z) {
    *res = *z;
    if (ds_fbox_is_below(z, DS_FBOX_TINY))
        return;
    ds_fbox_add_number(res, res, 1);
    ds_fbox_log(res, res);
}

void ds_fbox_sqrt(ds_fbox *res, const ds_fbox *z) {
    if (!ds_fbox_is_finite(z) || ds_fbox_meets_negative_axis(z)) {
        *res = DS_FBOX_FAILED;
        return;
    }
    double half = z->exponent == 0 ? 0 : floor(z->exponent / 2);
    double factor = z->exponent == 2 * half ? 1 : M_SQRT2, a = z->mid[0], b = z->mid[1];
    if (ds_fbox_is_real(z)) {
        range x = part_of(z, 0);
        set_ranges(res, (range){factor * sqrt(x.low), factor * sqrt(x.high)}, (range){0, 0}, half);
        return;
    }
    double large = factor * sqrt((sqrt(a * a + b * b) + fabs(a)) / 2);
    double small = factor * factor * b / (2 * large);
    double rad =
        factor * sqrt((z->rad[0] * z->rad[0] + z->rad[1] * z->rad[1]) / sqrt(norm_of(z).low)) / 2;
    *res = (ds_fbox){
        {a > 0 ? large : fabs(small), a > 0 ? small : copysign(large, b)}, {rad, rad}, half};
    ds_fbox_settle(res);
}

void ds_fbox_pow(ds_fbox *res, const ds_fbox *z, const ds_fbox *exponent) {
    ds_fbox l;
    ds_fbox_log(&l, z);
    ds_fbox_mul(&l, &l, exponent);
    ds_fbox_exp(res, &l);
}

/* log(z + sqrt(z + i) sqrt(z - i)) on the right, where that has no cuts; near the imaginary axis,
   between them, the root is that of 1 + z^2. */
void ds_fbox_asinh(ds_fbox *res, const ds_fbox *z) {
    if (ds_fbox_is_below(z, DS_FBOX_TINY)) {
        *res = *z;
        return;
    }
    double sign = z->mid[0] < 0 ? -1 : 1;
    ds_fbox x, root, other, unit = {{0, 1}, {0, 0}, 0};
    ds_fbox_scale(&x, z, sign);
    if (ds_fbox_near(z, 0) > 0 && !ds_fbox_is_real(z)) {
        ds_fbox_add(&root, &x, &unit);
        ds_fbox_sub(&other, &x, &unit);
        ds_fbox_sqrt(&root, &root);
        ds_fbox_sqrt(&other, &other);
        ds_fbox_mul(&root, &root, &other);
    } else {
        ds_fbox_powi(&root, &x, 2);
        ds_fbox_add_number(&root, &root, 1);
        ds_fbox_sqrt(&root, &root);
    }
    ds_fbox_add(&x, &x, &root);
    ds_fbox_log(&x, &x);
    ds_fbox_scale(res, &x, sign);
}
