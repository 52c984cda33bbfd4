#include "search/floats/rows.h"

#include <complex.h>

#include "search/floats/elementary.h"

#define ACCURACY 0x1p-30

static double norm(double complex z) {
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static double complex reciprocal(double complex z) {
    return conj(z) / norm(z);
}

static double complex centre(const ds_fbox *z) {
    return z->mid[0] + I * z->mid[1];
}

static double radius(const ds_fbox *z) {
    return sqrt(z->rad[0] * z->rad[0] + z->rad[1] * z->rad[1]);
}

static ds_fbox around(double complex mid, double error, int real) {
    ds_fbox res = {{creal(mid), real ? 0 : cimag(mid)}, {error, real ? 0 : error}, 0};
    ds_fbox_settle(&res);
    return res;
}

/* erf by its series, for |z| < 3 */
static double complex erf_series(double complex z) {
    double complex term = z, sum = z, square = -z * z;
    for (int k = 1; norm(term) > 1e-32 * norm(z); k++) {
        term *= square / k;
        sum += term / (2 * k + 1);
    }
    return M_2_SQRTPI * sum;
}

/* e^(z^2) erfc z by Laplace's fraction, for |z| >= 3 and Re z >= 0 */
static double complex scaled_erfc(double complex z) {
    double complex tail = z;
    for (int k = 6 + (int)(200 / norm(z)); k > 0; k--)
        tail = z + 0.5 * k * reciprocal(tail + 1e-9);
    return M_2_SQRTPI / 2 * reciprocal(tail);
}

/* constant + sign erf z */
static void erf_family(ds_fbox *res, const ds_fbox *box, double constant, double sign) {
    ds_fbox z, bell;
    if (!ds_fbox_flatten(&z, box) || ds_fbox_far(&z, 0) + ds_fbox_far(&z, 1) > 0x1p60) {
        /* Far out, erf is its limit within the sectors where it has one. */
        int settled = ds_fbox_near(box, 0) > ds_fbox_far(box, 1);
        ds_fbox_powi(&bell, box, 2);
        ds_fbox_scale(&bell, &bell, -1);
        ds_fbox_exp(res, &bell);
        ds_fbox_add_number(res, res, constant + copysign(1, box->mid[0]) * sign);
        *res = settled ? *res : DS_FBOX_FAILED;
        return;
    }
    int real = ds_fbox_is_real(&z);
    double complex x = centre(&z);
    if (norm(x) < 9) {
        *res = around(constant + sign * erf_series(x), 0x1p-40 * sqrt(norm(x)), real);
    } else {
        double side = creal(x) < 0 ? -1 : 1;
        double complex scaled = -sign * side * scaled_erfc(side * x);
        bell = around(-x * x, 0, real);
        ds_fbox_exp(&bell, &bell);
        *res = around(scaled, ACCURACY * sqrt(norm(scaled)), real);
        ds_fbox_mul(res, res, &bell);
        ds_fbox_add_number(res, res, constant + sign * side);
    }
    double high = ds_fbox_far(&z, 1), near = ds_fbox_near(&z, 0);
    ds_fbox error = around(0, M_2_SQRTPI * radius(&z), real);
    bell = ds_fbox_number(high * high - near * near);
    ds_fbox_exp(&bell, &bell);
    ds_fbox_mul(&error, &error, &bell);
    ds_fbox_add(res, res, &error);
}

void ds_fbox_erf(ds_fbox *res, const ds_fbox *z) {
    if (ds_fbox_is_below(z, DS_FBOX_TINY))
        ds_fbox_scale(res, z, M_2_SQRTPI);
    else
        erf_family(res, z, 0, 1);
}

void ds_fbox_erfc(ds_fbox *res, const ds_fbox *z) {
    erf_family(res, z, 1, -1);
}

/* Stirling's series, after a shift to |x| >= 8. The logarithms are taken in pairs, which keeps them
   on their principal branch. */
static double complex lgamma_at(double complex *digamma, double complex x) {
    double complex shift = 0;
    *digamma = 0;
    for (int k = 0; k < 4 && norm(x) < 64; k++) {
        double complex pair = x * (x + 1);
        shift += log(norm(pair)) / 2 + I * carg(pair);
        *digamma -= (2 * x + 1) * reciprocal(pair);
        x += 2;
    }
    double complex y = reciprocal(x), w = y * y, l = log(norm(x)) / 2 + I * carg(x);
    *digamma += l - y / 2 - w / 12;
    return (x - 0.5) * l - x + 0.9189385332046727 +
           y * (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w / 1680))) - shift;
}

void ds_fbox_lgamma(ds_fbox *res, const ds_fbox *z) {
    *res = DS_FBOX_FAILED;
    if (!(z->mid[0] > z->rad[0]))
        return;
    if (z->exponent != 0 || ds_fbox_is_below(z, DS_FBOX_TINY)) {
        /* -log z, or z (log z - 1) */
        int large = z->exponent > 0;
        ds_fbox_log(res, z);
        ds_fbox_add_number(res, res, -large);
        ds_fbox factor = large ? *z : ds_fbox_number(-1);
        ds_fbox_mul(res, res, &factor);
        return;
    }
    double complex digamma = 0, value = lgamma_at(&digamma, centre(z));
    double d = sqrt(norm(ds_fbox_near(z, 0) + I * ds_fbox_near(z, 1))), r = radius(z);
    double slope = fmin(sqrt(norm(digamma)) + r * (1 + 2 * d) / (d * d),
                        fabs(log(d)) + log1p(2 * r / d) + M_PI / 2 + 1 / ds_fbox_near(z, 0));
    *res = around(value, slope * r + ACCURACY, ds_fbox_is_real(z));
}

static void gamma_on_the_right(ds_fbox *res, const ds_fbox *z) {
    ds_fbox_lgamma(res, z);
    ds_fbox_exp(res, res);
}

void ds_fbox_gamma(ds_fbox *res, const ds_fbox *z) {
    ds_fbox x, factor;
    if (z->mid[0] > 2 * z->rad[0]) {
        gamma_on_the_right(res, z);
    } else if (z->mid[0] > 0 || ds_fbox_is_below(z, 0.5)) {
        ds_fbox_add_number(&x, z, 1);
        gamma_on_the_right(res, &x);
        ds_fbox_div(res, res, z);
    } else {
        /* pi / (sin(pi z) gamma(1 - z)), with the sine as -i sinh(i pi z) */
        ds_fbox_scale(&x, z, -1);
        ds_fbox_add_number(&x, &x, 1);
        ds_fbox_lgamma(res, &x);
        ds_fbox_scale(res, res, -1);
        ds_fbox_exp(res, res);
        ds_fbox_scale(&x, z, M_PI);
        x = ds_fbox_turn(&x, 1);
        ds_fbox_sinh_cosh(&factor, NULL, &x);
        factor = ds_fbox_turn(&factor, -1);
        ds_fbox_div(res, res, &factor);
        ds_fbox_scale(res, res, M_PI);
    }
}
