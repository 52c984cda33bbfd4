/* The Bessel functions on float boxes, after src/core/functions/bessel_values.c and bessel_near.c.
 */
#include "search/floats/elementary.h"
#include "search/floats/kummer.h"
#include "search/floats/rests.h"
#include "search/floats/rows.h"

typedef enum { J_KIND, Y_KIND, I_KIND, K_KIND } kind;

static const double euler = 0.5772156649015329, largest_series = 150;

static int is_whole(double x) {
    return x == floor(x);
}

/* The sum of z^k / (k! gamma(nu + k + 1)). With `sizes`, that of the terms' sizes. */
static double complex series_at(double nu, double complex z, int sizes) {
    int first = is_whole(nu) && nu < 0 ? (int)-nu : 0;
    double complex term = 1 / tgamma(nu + first + 1), sum = 0;
    for (int k = 1; k <= first; k++)
        term *= z / k;
    for (int k = first + 1; k + nu < 2 || ds_norm(term) > 1e-30 * ds_norm(sum); k++) {
        sum += sizes ? ds_modulus(term) : term;
        term *= z * (1 / (k * (nu + k)));
    }
    return sum;
}

static double complex integral_at(double nu, double complex w, double side) {
    return 1 + w * ds_kummer_rest_at(fabs(nu) + 0.5, fabs(nu) - 0.5, w, side);
}

/* J or Y, over exp |Im z|, away from the negative axis */
static double complex wave_at(kind g, double nu, double complex z) {
    double height = fabs(cimag(z));
    if (g == J_KIND && ds_modulus(z) < 8 + 0.6 * fabs(nu))
        return cexp(nu * clog(z / 2) - height) * series_at(nu, -z * z / 4, 0);
    double complex w = I * ds_reciprocal(2 * z),
                   turn = cexp(I * (creal(z) - (2 * nu + 1) * M_PI / 4));
    double complex first = turn * exp(-cimag(z) - height) * integral_at(nu, w, 1);
    double complex second =
        height == 0 ? conj(first) : conj(turn) * exp(cimag(z) - height) * integral_at(nu, -w, -1);
    return csqrt(ds_reciprocal(2 * M_PI * z)) *
           (g == J_KIND ? first + second : -I * (first - second));
}

static double growth(kind g, double complex z) {
    return g == K_KIND ? -creal(z) : fabs(g == I_KIND ? creal(z) : cimag(z));
}

/* The value over exp(growth); NaN where balls must be asked. */
static double complex scaled_at(kind g, double nu, double complex z) {
    double complex w = ds_reciprocal(2 * z);
    if (g == K_KIND)
        return csqrt(M_PI * w) * cexp(-I * cimag(z)) * integral_at(nu, w, cimag(w));
    if (creal(z) < 0 && fabs(cimag(z)) > -creal(z) / 4 && g != I_KIND)
        return wave_at(g, nu, z);
    double sign = 1, side = cimag(z) * creal(z) < 0 ? -1 : 1;
    if (creal(z) < 0) {
        sign = g != Y_KIND && is_whole(nu) ? 1 - 2 * fmod(fabs(nu), 2) : NAN;
        z = -z;
    }
    return sign * (g == I_KIND ? cexp(side * I * M_PI * nu / 2) * wave_at(J_KIND, nu, -side * I * z)
                               : wave_at(g, nu, z));
}

/* As ds_extend_by_equation */
static ds_fbox extended(double complex value, double complex slope, double rate, const ds_fbox *z) {
    double reach = rate * ds_fbox_radius(z),
           size = fmax(ds_modulus(value), ds_modulus(slope) / rate);
    double error = size * (expm1(reach) - reach + DS_FLOAT_ACCURACY);
    ds_fbox res = ds_fbox_around(value, error, ds_fbox_is_real(z));
    for (int i = 0; i < 2 - ds_fbox_is_real(z); i++)
        res.rad[i] += ldexp(fabs(creal(slope)) * z->rad[i] + fabs(cimag(slope)) * z->rad[!i],
                            (int)-res.exponent);
    return res;
}

static void scale_by_exp(ds_fbox *res, double x) {
    ds_fbox factor = ds_fbox_number(x);
    ds_fbox_exp(&factor, &factor);
    ds_fbox_mul(res, res, &factor);
}

static double rate_on(double nu, const ds_fbox *z) {
    double half = 0.5 / ds_fbox_least(z);
    return half + sqrt(1 + half * half * (1 + 4 * nu * nu));
}

static void from_equation(ds_fbox *res, kind g, double nu, const ds_fbox *z) {
    double complex mid = ds_fbox_centre(z), value = scaled_at(g, nu, mid);
    double complex slope =
        nu * value * ds_reciprocal(mid) + (g == I_KIND ? 1 : -1) * scaled_at(g, nu + 1, mid);
    *res = extended(value, slope, rate_on(nu, z), z);
    if (ds_fbox_is_finite(res))
        scale_by_exp(res, growth(g, mid));
}

/* (z/2)^nu times the series */
static void near_zero(ds_fbox *res, kind g, const ds_fbox *order, const ds_fbox *z) {
    ds_fbox half, square;
    ds_fbox_scale(&half, z, 0.5);
    ds_fbox_powi(&square, &half, 2);
    ds_fbox_scale(&square, &square, g == I_KIND ? 1 : -1);
    ds_fbox_besseli_series(res, order, &square);
    if (is_whole(order->mid[0]))
        ds_fbox_powi(&half, &half, (slong)order->mid[0]);
    else
        ds_fbox_pow(&half, &half, order);
    ds_fbox_mul(res, res, &half);
}

/* sqrt(pi y) exp(-z) (1 + y rest(y)), with y = 1/(2z) */
static void k_far_out(ds_fbox *res, double nu, const ds_fbox *z) {
    ds_fbox y, factor;
    ds_fbox_inv(&y, z);
    ds_fbox_scale(&y, &y, 0.5);
    ds_fbox_rest_in_sector(res, ds_rest_kind_of("besselk_rest", 0), nu, &y);
    ds_fbox_mul(res, res, &y);
    ds_fbox_add_number(res, res, 1);
    ds_fbox_scale(&y, &y, M_PI);
    ds_fbox_sqrt(&y, &y);
    ds_fbox_scale(&factor, z, -1);
    ds_fbox_exp(&factor, &factor);
    ds_fbox_mul(&factor, &factor, &y);
    ds_fbox_mul(res, res, &factor);
}

/* On a wide box only the size of J, Y or I is known. */
static void size_on(ds_fbox *res, kind g, double nu, const ds_fbox *z) {
    double least = ds_fbox_least(z), size = g != Y_KIND && is_whole(nu) ? 1 : INFINITY;
    if (least > 4 + nu * nu / 4 && z->mid[0] > z->rad[0])
        size = fmin(size, (1.2 + nu * nu / least) / sqrt(least));
    *res = ds_fbox_around(0, size, ds_fbox_is_real(z));
    if (ds_fbox_is_finite(res))
        scale_by_exp(res, ds_fbox_far(z, g != I_KIND));
}

static void enclose(ds_fbox *res, kind g, const ds_fbox *order, const ds_fbox *box) {
    double nu = order->mid[0];
    int regular = g == J_KIND || g == I_KIND;
    ds_fbox z, other;
    *res = DS_FBOX_FAILED;
    if (fabs(nu) > DS_LARGEST_FLOAT_ORDER ||
        (ds_fbox_meets_negative_axis(box) && !(regular && is_whole(nu))))
        return;
    if (regular && ds_fbox_is_below(box, 2)) {
        near_zero(res, g, order, box);
    } else if (g == K_KIND && box->mid[0] > box->rad[0] &&
               !ds_fbox_is_below(box, 1 + nu * nu / 4)) {
        k_far_out(res, nu, box);
    } else if (ds_fbox_flatten(&z, box)) {
        double reach = rate_on(nu, &z) * ds_fbox_radius(&z);
        if (reach < 40)
            from_equation(res, g, nu, &z);
        if (g != K_KIND && !(reach < 0.25)) {
            size_on(&other, g, nu, &z);
            ds_fbox_intersect(res, &other);
        }
    }
}

void ds_fbox_besselj(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    enclose(res, J_KIND, order, z);
}

void ds_fbox_bessely(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    enclose(res, Y_KIND, order, z);
}

void ds_fbox_besseli(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    enclose(res, I_KIND, order, z);
}

void ds_fbox_besselk(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    enclose(res, K_KIND, order, z);
}

/* I(2r)/r^nu with r^2 = z, or J(2r)/r^nu with r^2 = -z */
static void series_far_out(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    int left = z->mid[0] < 0;
    ds_fbox root, power;
    ds_fbox_scale(&root, z, left ? -1 : 1);
    ds_fbox_sqrt(&root, &root);
    ds_fbox_scale(&power, order, -1);
    ds_fbox_pow(&power, &root, &power);
    ds_fbox_scale(&root, &root, 2);
    *res = DS_FBOX_FAILED;
    if (ds_fbox_is_finite(&power) && !ds_fbox_is_below(&root, 2))
        enclose(res, left ? J_KIND : I_KIND, order, &root);
    ds_fbox_mul(res, res, &power);
}

static void series_on(ds_fbox *res, double nu, const ds_fbox *box) {
    ds_fbox z;
    *res = DS_FBOX_FAILED;
    if (fabs(nu) > DS_LARGEST_FLOAT_ORDER || !ds_fbox_flatten(&z, box) || ds_fbox_most(&z) > 4096)
        return;
    double most = ds_fbox_most(&z), slope = creal(series_at(nu + 1, most, 1));
    double complex value = series_at(nu, ds_fbox_centre(&z), 0);
    *res = ds_fbox_around(value,
                          slope * (ds_fbox_radius(&z) + 0x1p-48 * most) +
                              DS_FLOAT_ACCURACY * ds_modulus(value),
                          ds_fbox_is_real(&z));
}

void ds_fbox_besseli_series(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    series_on(res, order->mid[0], z);
    if (ds_fbox_is_below(z, 2))
        return;
    ds_fbox other;
    series_far_out(&other, order, z);
    ds_fbox_intersect(res, &other);
}

/* Twice besselk_series. With `sizes`, the sum of the sizes of its terms' derivatives. */
static double complex k_series_at(int n, double complex z, int sizes) {
    double complex power = 1, sum = 0;
    double weight = -2 * euler, factor = n ? tgamma(n) : 1;
    for (int k = 0; k <= n || k * k < 4 * ds_modulus(z) || ds_norm(factor * power) > 1e-30; k++) {
        if (k == n)
            factor = (n % 2 ? -1 : 1) / tgamma(n + 1);
        double coefficient = k < n ? factor : factor * weight;
        sum += sizes ? fabs(coefficient) * k * power : coefficient * power;
        power *= sizes && k == 0 ? 1 : z;
        factor /= (k + 1) * (k + 1 == n ? 1 : k + 1 - n);
        weight += 1.0 / (k + 1) + (k >= n ? 1.0 / (k + 1 - n) : 0);
    }
    return sum;
}

void ds_fbox_besselk_series(ds_fbox *res, const ds_fbox *order, const ds_fbox *box) {
    ds_fbox z;
    double nu = order->mid[0];
    *res = DS_FBOX_FAILED;
    if (!is_whole(nu) || nu < 0 || nu > DS_LARGEST_FLOAT_ORDER || !ds_fbox_flatten(&z, box) ||
        ds_fbox_most(&z) > largest_series)
        return;
    double most = ds_fbox_most(&z), slope = creal(k_series_at((int)nu, most, 1)) / 2;
    double complex value = k_series_at((int)nu, ds_fbox_centre(&z), 0) / 2;
    *res = ds_fbox_around(value,
                          slope * (ds_fbox_radius(&z) + 0x1p-48 * most) +
                              DS_FLOAT_ACCURACY * ds_modulus(value),
                          ds_fbox_is_real(&z));
}
