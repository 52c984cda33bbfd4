#include "search/contour/logpoint.h"

#include <math.h>

/* Beyond this, the smaller of e^x and e^-x does not matter. */
enum { FAR = 30 };

/* The library's versions pay for last bits that are not needed here. */
static double complex quick_log(double complex z) {
    return log(creal(z) * creal(z) + cimag(z) * cimag(z)) / 2 + I * atan2(cimag(z), creal(z));
}

static double complex quick_sinh(double complex z) {
    double up = exp(creal(z)), down = 1 / up;
    return (up - down) / 2 * cos(cimag(z)) + I * ((up + down) / 2 * sin(cimag(z)));
}

static double complex quick_asinh(double complex z) {
    double sign = creal(z) < 0 ? -1 : 1, size = fabs(creal(z)) + fabs(cimag(z));
    if (size < 1e-5 || size > 1e100)
        return size < 1 ? z : casinh(z);
    return sign * quick_log(sign * z + csqrt(1 + z * z));
}

double complex ds_logpoint_at(const ds_map *map, double complex z) {
    double complex w = map->pace == DS_PACE_SE ? z : ds_pace_estimate(map->pace) * quick_sinh(z);
    int arsinh = map->transform == &ds_transform_arsinh;
    if (map->transform == &ds_transform_exp || creal(w) < -FAR / 3.0)
        return w;
    double complex q = cexp(creal(w) > 0 ? -w : w);
    if (creal(w) > 0)
        return quick_log(w + quick_log(1 + (arsinh ? csqrt(1 + q * q) : q)));
    return w + quick_log((arsinh ? quick_asinh(q) : quick_log(1 + q)) / q);
}

double complex ds_logpoint_inverse(const ds_map *map, double complex l) {
    int arsinh = map->transform == &ds_transform_arsinh;
    double complex w = l;
    if (map->transform != &ds_transform_exp && creal(l) > -FAR / 3.0) {
        /* log(e^s - 1), or for arsinh log(e^(2s) - 1) - s - log 2 */
        double complex s = cexp(l), power = arsinh ? 2 * s : s;
        if (creal(l) > 0 && !(fabs(cimag(l)) < 2 && creal(s) > -1))
            return INFINITY;
        if (creal(l) > 0)
            w = s + quick_log(1 - cexp(-power)) - (arsinh ? M_LN2 : 0);
        else
            w = l + quick_log((cexp(power) - 1) / power) - (arsinh ? s : 0);
    }
    return map->pace == DS_PACE_SE ? w : quick_asinh(w / ds_pace_estimate(map->pace));
}

double complex ds_logpoint_carry(const ds_chart *chart, ds_move move, double complex l) {
    if (move.ratio == 1 && move.offset == 0)
        return l;
    if (chart != &ds_chart_line)
        return l + log(move.ratio);
    if (fabs(creal(l)) > 10 * FAR)
        return l + copysign(1, creal(l)) * log(move.ratio);
    double complex res = quick_asinh(move.offset / 2 + move.ratio * quick_sinh(l));
    if (fabs(cimag(l)) < M_PI / 2)
        return res;
    /* Off the first sheet, the solution that stays on its side and winds as far. */
    if ((creal(res) < 0) != (creal(l) < 0))
        res = I * M_PI - res;
    return res + I * (2 * M_PI * round((cimag(l) - cimag(res)) / (2 * M_PI)));
}
