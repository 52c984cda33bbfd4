#include "search/floats/box.h"

#include <stdint.h>
#include <string.h>

/* Sizes within 2^+-ORDINARY need no exponent, and their fourth powers still fit a double. */
enum { ORDINARY = 200 };

/* 2^k for a whole k <= 1023; 0 if that is tiny. */
static double power_of_two(double k) {
    uint64_t bits = k < -1022 ? 0 : (uint64_t)((int64_t)k + 1023) << 52;
    double res = 0;
    memcpy(&res, &bits, sizeof res);
    return res;
}

static void multiply_parts(ds_fbox *x, double factor) {
    for (int i = 0; i < 2; i++) {
        x->mid[i] *= factor;
        x->rad[i] *= factor;
    }
}

static double size_of(const ds_fbox *x) {
    return ds_fbox_far(x, 0) + ds_fbox_far(x, 1);
}

static void rescale(ds_fbox *x, double size) {
    if (!(size < 0x1p1000) || !(x->exponent < 1e300)) {
        *x = DS_FBOX_FAILED;
    } else if (size == 0) {
        x->exponent = 0;
    } else {
        int own = 0;
        frexp(size < 0x1p-800 ? 0x1p-800 : size, &own);
        double total = x->exponent < -1e300 ? -1e300 : x->exponent + own;
        int ordinary = fabs(total) < ORDINARY;
        multiply_parts(x, power_of_two(ordinary ? x->exponent : -own));
        x->exponent = ordinary ? 0 : total;
    }
}

static inline void settle(ds_fbox *res, ds_fbox x) {
    for (int i = 0; i < 2; i++)
        x.rad[i] += 0x1p-30 * x.rad[i] + 0x1p-52 * fabs(x.mid[i]);
    double size = size_of(&x);
    *res = x;
    if (x.exponent != 0 || !(size > 0x1p-200 && size < 0x1p200))
        rescale(res, size);
}

void ds_fbox_settle(ds_fbox *x) {
    settle(x, *x);
}

int ds_fbox_flatten(ds_fbox *res, const ds_fbox *x) {
    *res = *x;
    if (x->exponent < 0) {
        multiply_parts(res, power_of_two(x->exponent));
        res->exponent = 0;
    }
    return res->exponent == 0;
}

int ds_fbox_is_below(const ds_fbox *x, double bound) {
    double re = ds_fbox_far(x, 0), im = ds_fbox_far(x, 1);
    return x->exponent == 0 ? re * re + im * im < bound * bound : x->exponent < 0;
}

static double modulus(const ds_fbox *x) {
    double re = ds_fbox_far(x, 0), im = ds_fbox_far(x, 1);
    return sqrt(re * re + im * im);
}

double ds_fbox_log_size(const ds_fbox *x) {
    double size = modulus(x);
    return size > 0 ? log(size) + M_LN2 * x->exponent : (size == 0 ? -1e300 : 1e300);
}

static inline int add(ds_fbox *res, ds_fbox x, ds_fbox y) {
    if (x.exponent != y.exponent) {
        int first = size_of(&x) != 0 && (x.exponent > y.exponent || size_of(&y) == 0);
        double gap = -fabs(x.exponent - y.exponent);
        multiply_parts(first ? &y : &x, power_of_two(gap));
        x.exponent = first ? x.exponent : y.exponent;
    }
    double before = size_of(&x);
    for (int i = 0; i < 2; i++) {
        x.mid[i] += y.mid[i];
        x.rad[i] += y.rad[i];
    }
    settle(res, x);
    return !(size_of(&x) < 0x1p-40 * before);
}

int ds_fbox_add(ds_fbox *res, const ds_fbox *x, const ds_fbox *y) {
    return add(res, *x, *y);
}

int ds_fbox_sub(ds_fbox *res, const ds_fbox *x, const ds_fbox *y) {
    return add(res, *x, (ds_fbox){{-y->mid[0], -y->mid[1]}, {y->rad[0], y->rad[1]}, y->exponent});
}

int ds_fbox_add_number(ds_fbox *res, const ds_fbox *x, double y) {
    return add(res, *x, ds_fbox_number(y));
}

void ds_fbox_scale(ds_fbox *res, const ds_fbox *x, double factor) {
    settle(res, (ds_fbox){{x->mid[0] * factor, x->mid[1] * factor},
                          {x->rad[0] * fabs(factor), x->rad[1] * fabs(factor)},
                          x->exponent});
}

void ds_fbox_mul(ds_fbox *res, const ds_fbox *x, const ds_fbox *y) {
    ds_fbox z = {{x->mid[0] * y->mid[0] - x->mid[1] * y->mid[1],
                  x->mid[0] * y->mid[1] + x->mid[1] * y->mid[0]},
                 {0, 0},
                 x->exponent + y->exponent};
    for (int i = 0; i < 2; i++)
        z.rad[i] = x->rad[0] * ds_fbox_far(y, i) + fabs(x->mid[0]) * y->rad[i] +
                   x->rad[1] * ds_fbox_far(y, 1 - i) + fabs(x->mid[1]) * y->rad[1 - i];
    settle(res, z);
}

void ds_fbox_inv(ds_fbox *res, const ds_fbox *x) {
    double a = x->mid[0], b = x->mid[1], p = ds_fbox_near(x, 0), q = ds_fbox_near(x, 1);
    double norm = 1 / (a * a + b * b), steepness = norm / (p * p + q * q);
    ds_fbox z = {{a * norm, -b * norm}, {0, 0}, -x->exponent};
    double spread = x->rad[0] * x->rad[0] + x->rad[1] * x->rad[1];
    for (int i = 0; i < 2; i++)
        z.rad[i] =
            steepness * (fabs(a * a - b * b) * x->rad[i] +
                         fabs(x->mid[i]) * (spread + 2 * x->rad[1 - i] * fabs(x->mid[1 - i])));
    if (ds_fbox_is_real(x))
        z.rad[0] = x->rad[0] / (fabs(a) * p);
    settle(res, z);
}

void ds_fbox_div(ds_fbox *res, const ds_fbox *x, const ds_fbox *y) {
    ds_fbox inverse;
    ds_fbox_inv(&inverse, y);
    ds_fbox_mul(res, x, &inverse);
}

static void square(ds_fbox *x) {
    if (!ds_fbox_is_real(x)) {
        ds_fbox_mul(x, x, x);
        return;
    }
    double low = ds_fbox_near(x, 0), high = ds_fbox_far(x, 0);
    double rad = low > 0 ? 2 * fabs(x->mid[0]) * x->rad[0] : high * high / 2;
    settle(x, (ds_fbox){{low * low + rad, 0}, {rad, 0}, 2 * x->exponent});
}

void ds_fbox_powi(ds_fbox *res, const ds_fbox *x, slong n) {
    ds_fbox base = *x;
    if (n < 0)
        ds_fbox_inv(&base, &base);
    ulong m = (ulong)FLINT_ABS(n);
    *res = m == 0 && ds_fbox_is_finite(&base) ? ds_fbox_number(1) : base;
    for (int bit = (int)FLINT_BIT_COUNT(m) - 2; bit >= 0; bit--) {
        square(res);
        if (m >> bit & 1)
            ds_fbox_mul(res, res, &base);
    }
}

void ds_fbox_intersect(ds_fbox *res, const ds_fbox *other) {
    if (!ds_fbox_is_finite(other))
        return;
    double gap = other->exponent - res->exponent;
    if (!ds_fbox_is_finite(res) || gap < -500) {
        *res = *other;
    } else if (gap < 500) {
        ds_fbox y = *other;
        multiply_parts(&y, power_of_two(gap));
        for (int i = 0; i < 2; i++) {
            double low = FLINT_MAX(res->mid[i] - res->rad[i], y.mid[i] - y.rad[i]);
            double high = FLINT_MIN(res->mid[i] + res->rad[i], y.mid[i] + y.rad[i]);
            res->mid[i] = (low + high) / 2;
            res->rad[i] = fabs(high - low) / 2;
        }
        ds_fbox_settle(res);
    }
}

static ds_fbox real_number(const arf_t x) {
    if (arf_is_zero(x))
        return ds_fbox_number(0);
    arf_struct mantissa = *x;
    mantissa.exp = 0;
    double exponent = fmpz_bits(ARF_EXPREF(x)) < 990 ? fmpz_get_d(ARF_EXPREF(x))
                                                     : 1e300 * fmpz_sgn(ARF_EXPREF(x));
    ds_fbox res = {{arf_get_d(&mantissa, ARF_RND_DOWN), 0}, {0, 0}, exponent};
    rescale(&res, fabs(res.mid[0]));
    return res;
}

void ds_fbox_set_arb(ds_fbox *res, const arb_t x) {
    if (!arb_is_finite(x)) {
        *res = DS_FBOX_FAILED;
        return;
    }
    arf_t radius;
    arf_init_set_mag_shallow(radius, arb_radref(x));
    ds_fbox error = real_number(radius);
    error.rad[0] += error.mid[0];
    error.mid[0] = 0;
    add(res, real_number(arb_midref(x)), error);
}

void ds_fbox_set_acb(ds_fbox *res, const acb_t x) {
    ds_fbox im;
    ds_fbox_set_arb(res, acb_realref(x));
    if (acb_is_real(x))
        return;
    ds_fbox_set_arb(&im, acb_imagref(x));
    add(res, *res, (ds_fbox){{0, im.mid[0]}, {0, im.rad[0]}, im.exponent});
}

void ds_fbox_get_acb(acb_t res, const ds_fbox *x) {
    if (!ds_fbox_is_finite(x)) {
        acb_indeterminate(res);
        return;
    }
    acb_set_d_d(res, x->mid[0], x->mid[1]);
    mag_set_d(arb_radref(acb_realref(res)), x->rad[0]);
    mag_set_d(arb_radref(acb_imagref(res)), x->rad[1]);
    if (x->exponent != 0) {
        fmpz_t exponent;
        fmpz_init(exponent);
        fmpz_set_d(exponent, x->exponent);
        acb_mul_2exp_fmpz(res, res, exponent);
        fmpz_clear(exponent);
    }
}

void ds_fbox_get_mag(mag_t res, const ds_fbox *x) {
    fmpz_t exponent;
    fmpz_init(exponent);
    if (x->exponent != 0)
        fmpz_set_d(exponent, x->exponent);
    if (ds_fbox_is_finite(x))
        mag_set_d_2exp_fmpz(res, modulus(x), exponent);
    else
        mag_inf(res);
    fmpz_clear(exponent);
}
