#include "search/floats/rows.h"

#include "search/floats/elementary.h"

/* erf by its series, for |z| < 3 */
static double complex erf_series(double complex z) {
    double complex term = z, sum = z, square = -z * z;
    for (int k = 1; ds_norm(term) > 1e-32 * ds_norm(z); k++) {
        term *= square / k;
        sum += term / (2 * k + 1);
    }
    return M_2_SQRTPI * sum;
}

/* e^(z^2) erfc z by Laplace's fraction, for |z| >= 3 and Re z >= 0 */
static double complex scaled_erfc(double complex z) {
    double complex tail = z;
    for (int k = 6 + (int)(200 / ds_norm(z)); k > 0; k--)
        tail = z + 0.5 * k * ds_reciprocal(tail + 1e-9);
    return M_2_SQRTPI / 2 * ds_reciprocal(tail);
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
    double complex x = ds_fbox_centre(&z);
    if (ds_norm(x) < 9) {
        *res = ds_fbox_around(constant + sign * erf_series(x), 0x1p-40 * sqrt(ds_norm(x)), real);
    } else {
        double side = creal(x) < 0 ? -1 : 1;
        double complex scaled = -sign * side * scaled_erfc(side * x);
        bell = ds_fbox_around(-x * x, 0, real);
        ds_fbox_exp(&bell, &bell);
        *res = ds_fbox_around(scaled, DS_FLOAT_ACCURACY * sqrt(ds_norm(scaled)), real);
        ds_fbox_mul(res, res, &bell);
        ds_fbox_add_number(res, res, constant + sign * side);
    }
    double high = ds_fbox_far(&z, 1), near = ds_fbox_near(&z, 0);
    ds_fbox error = ds_fbox_around(0, M_2_SQRTPI * ds_fbox_radius(&z), real);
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
    for (int k = 0; k < 4 && ds_norm(x) < 64; k++) {
        double complex pair = x * (x + 1);
        shift += log(ds_norm(pair)) / 2 + I * carg(pair);
        *digamma -= (2 * x + 1) * ds_reciprocal(pair);
        x += 2;
    }
    double complex y = ds_reciprocal(x), w = y * y, l = log(ds_norm(x)) / 2 + I * carg(x);
    *digamma += l - y / 2 - w / 12;
    return (x - 0.5) * l - x + 0.9189385332046727 +
           y * (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w / 1680))) - shift;
}

/* The sum over even k of B_(k+2) (m + k)!/(k + 2)! y^k */
static double complex stirling_series(int m, double complex y) {
    static const double bernoulli[] = {1.0 / 6,  -1.0 / 30,     1.0 / 42, -1.0 / 30,
                                       5.0 / 66, -691.0 / 2730, 7.0 / 6};
    double complex term = tgamma(m + 1) / 2, sum = 0;
    for (int k = 0; k < 14; k += 2) {
        sum += bernoulli[k / 2] * term;
        term *= y * y * ((m + k + 1.0) * (m + k + 2) / ((k + 3) * (k + 4)));
    }
    return sum;
}

static double complex whole_power(double complex x, int n) {
    double complex res = 1;
    for (int k = 0; k < n; k++)
        res *= x;
    return res;
}

static int is_far(int m, double complex x) {
    return !((creal(x) < 0 ? fabs(cimag(x)) : ds_modulus(x)) < 10 + m);
}

/* The first terms of log gamma's mth derivative at x = 1/y, and a rest of the given value. */
static double complex stirling_form(int m, double complex x, double complex rest) {
    double complex y = ds_reciprocal(x);
    if (m == 0)
        return (x - 0.5) * clog(x) - x + 0.9189385332046727 + rest * y;
    double complex sum = (m == 1 ? -clog(x) : tgamma(m - 1)) + (tgamma(m) / 2 + rest * y) * y;
    return -sum * whole_power(-y, m - 1);
}

/* The mth derivative of log gamma; NaN far out beside the negative axis. */
static double complex log_gamma_derivative(int m, double complex x) {
    double complex shift = 0;
    if (creal(x) < -64 && fabs(cimag(x)) < 10 + m)
        return NAN;
    for (; !is_far(m, x); x += 1)
        shift += m ? whole_power(-ds_reciprocal(x), m) : -clog(x);
    return stirling_form(m, x, stirling_series(m, ds_reciprocal(x))) + (m ? tgamma(m) : 1) * shift;
}

double ds_real_log_gamma(int m, double x) {
    return creal(log_gamma_derivative(m, x));
}

double complex ds_stirling_rest_at(int m, double complex y) {
    if (ds_norm(y) < 1e-200 || is_far(m, ds_reciprocal(y)))
        return stirling_series(m, y);
    double complex x = ds_reciprocal(y), rest = log_gamma_derivative(m, x) - stirling_form(m, x, 0);
    return rest * (m ? -whole_power(-x, m + 1) : x);
}

static double distance_to_poles(const ds_fbox *z) {
    ds_fbox offset = *z;
    offset.mid[0] -= fmin(0, round(z->mid[0]));
    return ds_fbox_least(&offset);
}

void ds_fbox_polygamma(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    double n = order->mid[0], d = distance_to_poles(z);
    *res = DS_FBOX_FAILED;
    if (z->exponent != 0 || d == 0 || n > DS_LARGEST_FLOAT_ORDER)
        return;
    double complex value = log_gamma_derivative((int)n + 1, ds_fbox_centre(z));
    double slope = tgamma(n + 2) * (1 + 2 * d) / pow(d, n + 2) * (z->mid[0] < z->rad[0] ? 2 : 1);
    *res = ds_fbox_around(value, slope * ds_fbox_radius(z) + DS_FLOAT_ACCURACY * ds_modulus(value),
                          ds_fbox_is_real(z));
}

static void lgamma_on_the_left(ds_fbox *res, const ds_fbox *z) {
    if (z->exponent != 0 || ds_fbox_meets_negative_axis(z))
        return;
    double complex x = ds_fbox_centre(z);
    double d = distance_to_poles(z), r = ds_fbox_radius(z);
    double slope = ds_modulus(log_gamma_derivative(1, x)) + 2 * r * (1 + 2 * d) / (d * d);
    *res = ds_fbox_around(log_gamma_derivative(0, x), slope * r + DS_FLOAT_ACCURACY, 0);
}

void ds_fbox_lgamma(ds_fbox *res, const ds_fbox *z) {
    *res = DS_FBOX_FAILED;
    if (!(z->mid[0] > z->rad[0])) {
        lgamma_on_the_left(res, z);
        return;
    }
    if (z->exponent != 0 || ds_fbox_is_below(z, DS_FBOX_TINY)) {
        /* -log z, or z (log z - 1) */
        int large = z->exponent > 0;
        ds_fbox_log(res, z);
        ds_fbox_add_number(res, res, -large);
        ds_fbox factor = large ? *z : ds_fbox_number(-1);
        ds_fbox_mul(res, res, &factor);
        return;
    }
    double complex digamma = 0, value = lgamma_at(&digamma, ds_fbox_centre(z));
    double d = sqrt(ds_norm(ds_fbox_near(z, 0) + I * ds_fbox_near(z, 1))), r = ds_fbox_radius(z);
    double slope = fmin(sqrt(ds_norm(digamma)) + r * (1 + 2 * d) / (d * d),
                        fabs(log(d)) + log1p(2 * r / d) + M_PI / 2 + 1 / ds_fbox_near(z, 0));
    *res = ds_fbox_around(value, slope * r + DS_FLOAT_ACCURACY, ds_fbox_is_real(z));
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
