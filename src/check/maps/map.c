#include "check/maps/map.h"

#include <math.h>
#include <string.h>

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/base/wide.h"

/* clang-format off */
const ds_map ds_maps[] = {
    {"phi1",       &ds_chart_finite, &ds_transform_exp,      DS_PACE_PI,      0, DS_PACE_PI, 1.53},
    {"psi1",       &ds_chart_finite, &ds_transform_exp,      DS_PACE_SE,      0, DS_PACE_SE, 3.06},
    {"phi3-tilde", &ds_chart_half,   &ds_transform_softplus, DS_PACE_PI,      0, DS_PACE_PI, 1.53},
    {"phi2",       &ds_chart_half,   &ds_transform_exp,      DS_PACE_HALF_PI, 0, DS_PACE_PI, 1.53},
    {"psi2",       &ds_chart_half,   &ds_transform_exp,      DS_PACE_SE,      0, DS_PACE_SE, 3.06},
    {"psi3-tilde", &ds_chart_half,   &ds_transform_softplus, DS_PACE_SE,      0, DS_PACE_SE, 3.06},
    {"phi3",       &ds_chart_half,   &ds_transform_softplus, DS_PACE_HALF_PI, 0, DS_PACE_PI, 1.53},
    {"psi3",       &ds_chart_half,   &ds_transform_arsinh,   DS_PACE_SE,      0, DS_PACE_SE, 1.53},
    {"phi5",       &ds_chart_line,   &ds_transform_softplus, DS_PACE_PI,      0, DS_PACE_PI, 1.53},
    {"phi4",       &ds_chart_line,   &ds_transform_exp,      DS_PACE_HALF_PI, 1, DS_PACE_PI, 1.53},
    {"psi4",       &ds_chart_line,   &ds_transform_exp,      DS_PACE_SE,      1, DS_PACE_PI, 1.53},
    {"psi5-tilde", &ds_chart_line,   &ds_transform_softplus, DS_PACE_SE,      0, DS_PACE_SE, 3.06},
    {"psi5",       &ds_chart_line,   &ds_transform_arsinh,   DS_PACE_SE,      1, DS_PACE_SE, 1.53},
    {.name = NULL}};
/* clang-format on */

const ds_map *ds_map_find(const char *name) {
    for (const ds_map *map = ds_maps; map->name; map++)
        if (strcmp(map->name, name) == 0)
            return map;
    char *names = NULL;
    for (const ds_map *map = ds_maps; map->name; map++)
        ds_append(&names, " %s", map->name);
    ds_set_message("unknown map '%.40s'; the maps are%s", name, names);
    flint_free(names);
    return NULL;
}

static void pace_factor(arb_t res, ds_pace pace, slong prec) {
    arb_const_pi(res, prec);
    arb_mul_2exp_si(res, res, pace == DS_PACE_PI ? 0 : -1);
}

/* derivative may be NULL. */
static void pace_value(acb_t w, acb_t derivative, ds_pace pace, const acb_t z, slong prec) {
    if (pace == DS_PACE_SE) {
        acb_set(w, z);
        if (derivative)
            acb_one(derivative);
        return;
    }
    arb_t factor;
    arb_init(factor);
    pace_factor(factor, pace, prec);
    if (ds_is_wide(z)) {
        ds_wide_sinh_cosh(w, derivative, z, factor);
    } else if (derivative) {
        acb_sinh_cosh(w, derivative, z, prec);
        acb_mul_arb(w, w, factor, prec);
        acb_mul_arb(derivative, derivative, factor, prec);
    } else {
        acb_sinh(w, z, prec);
        acb_mul_arb(w, w, factor, prec);
    }
    arb_clear(factor);
}

int ds_map_point(ds_point *res, acb_t derivative, const ds_map *map, const acb_t z, int side,
                 int with_log, slong prec) {
    acb_t w, slope;
    acb_init(w);
    acb_init(slope);
    pace_value(w, derivative ? slope : NULL, map->pace, z, prec);
    int analytic =
        acb_is_finite(w) && map->transform->point(res, derivative, w, side, with_log, prec);
    if (derivative)
        acb_mul(derivative, derivative, slope, prec);
    acb_clear(w);
    acb_clear(slope);
    return analytic;
}

void ds_map_inverse(arb_t res, const ds_map *map, const arb_t s, slong prec) {
    map->transform->inverse(res, s, prec);
    if (map->pace == DS_PACE_SE)
        return;
    arb_t factor;
    arb_init(factor);
    pace_factor(factor, map->pace, prec);
    arb_div(res, res, factor, prec);
    /* Arb's asinh takes care over relative error near 0, which x does not need. */
    int negative = ds_add_real_root(res, res, 1, prec);
    arb_log(res, res, prec);
    if (negative)
        arb_neg(res, res);
    arb_clear(factor);
}

void ds_map_inverse_box(acb_t res, const ds_map *map, const acb_t s, slong prec) {
    map->transform->inverse_box(res, s, prec);
    if (map->pace == DS_PACE_SE)
        return;
    arb_t factor;
    arb_init(factor);
    pace_factor(factor, map->pace, prec);
    acb_div_arb(res, res, factor, prec);
    /* arsinh */
    int negative = ds_add_root(res, res, 1, prec);
    acb_log_analytic(res, res, 1, prec);
    if (negative)
        acb_neg(res, res);
    arb_clear(factor);
}

void ds_map_step(acb_t res, const ds_map *map, const acb_t z, int side, slong prec) {
    acb_t w, sum;
    acb_init(w);
    acb_init(sum);
    pace_value(w, NULL, map->step, z, prec);
    if (side)
        acb_neg(w, w);
    /* e^w / (1 + e^w), by whichever formula has the small exponential. */
    int large = arf_sgn(arb_midref(acb_realref(w))) > 0;
    if (large)
        acb_neg(w, w);
    ds_box_exp(w, w, prec);
    acb_add_ui(sum, w, 1, prec);
    if (large)
        acb_one(w);
    acb_div(res, w, sum, prec);
    if (side)
        acb_neg(res, res);
    acb_clear(w);
    acb_clear(sum);
}

void ds_map_real_step(arb_t res, const ds_map *map, const arb_t x, int side, slong prec) {
    arb_t q;
    mag_t size;
    arb_init(q);
    mag_init(size);
    (side ? arb_set : arb_neg)(res, x);
    arb_get_mag_lower(size, res);
    /* On its own side, the step is within e^-|x| of its limit. */
    if (arb_is_positive(res) && mag_get_d(size) > (double)prec) {
        arb_zero(res);
        mag_set_ui_2exp_si(arb_radref(res), 1, -prec);
    } else {
        if (map->step != DS_PACE_SE) {
            arb_exp_invexp(res, q, res, prec);
            arb_sub(res, res, q, prec);
            pace_factor(q, map->step, prec);
            arb_mul(res, res, q, prec);
            arb_mul_2exp_si(res, res, -1);
        }
        arb_neg(res, res);
        arb_exp(res, res, prec);
        arb_add_ui(q, res, 1, prec);
        arb_div(res, res, q, prec);
        if (side)
            arb_neg(res, res);
    }
    arb_clear(q);
    mag_clear(size);
}

/* The poles are where w is an odd multiple of pi i. For w = pi sinh z and |Im z| < pi/2, w is
   imaginary only if z is, and then |w| < pi. */
double ds_map_step_strip(const ds_map *map) {
    return map->step == DS_PACE_SE ? 3.14 : 1.57;
}

int ds_map_step_is_analytic(const ds_map *map, const acb_t z) {
    acb_t step;
    mag_t height;
    acb_init(step);
    mag_init(height);
    arb_get_mag(height, acb_imagref(z));
    if (mag_get_d(height) >= ds_map_step_strip(map))
        ds_map_step(step, map, z, 0, 2L * MAG_BITS);
    int analytic = acb_is_finite(step);
    acb_clear(step);
    mag_clear(height);
    return analytic;
}

double ds_map_log_at(const ds_map *map, double x) {
    return map->transform->log_at(map->pace == DS_PACE_SE ? x
                                                          : ds_pace_estimate(map->pace) * sinh(x));
}
