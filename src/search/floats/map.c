#include "search/floats/map.h"

#include "search/floats/elementary.h"

/* slope may be NULL. */
static void pace_value(ds_fbox *w, ds_fbox *slope, ds_pace pace, const ds_fbox *z) {
    double factor = ds_pace_estimate(pace);
    *w = *z;
    if (pace == DS_PACE_SE)
        return;
    ds_fbox_sinh_cosh(w, slope, z);
    ds_fbox_scale(w, w, factor);
    if (slope)
        ds_fbox_scale(slope, slope, factor);
}

/* 1 + q, or sqrt(1 + q^2) */
static void slope_denominator(ds_fbox *res, const ds_fbox *q, int arsinh) {
    ds_fbox_powi(res, q, 1 + arsinh);
    ds_fbox_add_number(res, res, 1);
    if (arsinh)
        ds_fbox_sqrt(res, res);
}

/* log(1 + q) / q or arsinh(q) / q, also on boxes around 0 */
static void small_ratio(ds_fbox *res, const ds_fbox *q, const ds_fbox *inverse, int arsinh) {
    ds_fbox series = DS_FBOX_FAILED;
    double rest = INFINITY;
    if (ds_fbox_is_below(q, 1)) {
        ds_fbox_flatten(&series, q);
        double re = ds_fbox_far(&series, 0), im = ds_fbox_far(&series, 1), norm = re * re + im * im;
        rest = norm / (3 * (1 - sqrt(norm)));
        ds_fbox_scale(&series, &series, arsinh ? 0 : -0.5);
        ds_fbox_add_number(&series, &series, 1);
        series.rad[0] += rest;
        series.rad[1] += ds_fbox_is_real(q) ? 0 : rest;
    }
    *res = DS_FBOX_FAILED;
    if (rest > 0x1p-12) {
        (arsinh ? ds_fbox_asinh : ds_fbox_log1p)(res, q);
        ds_fbox_mul(res, res, inverse);
    }
    ds_fbox_intersect(res, &series);
}

static int soft_point(ds_fpoint *res, ds_fbox *derivative, const ds_fbox *w, int side, int with_log,
                      int arsinh) {
    ds_fbox q, part;
    if (side) {
        ds_fbox_scale(&q, w, -1);
        ds_fbox_exp(&q, &q);
        if (arsinh)
            slope_denominator(&part, &q, 1);
        ds_fbox_log1p(&part, arsinh ? &part : &q);
        ds_fbox_add(&part, &part, w);
        res->s = part;
        ds_fbox_inv(&res->inverse, &part);
    } else {
        ds_fbox_exp_pair(&q, &res->inverse, w);
        small_ratio(&part, &q, &res->inverse, arsinh);
        ds_fbox_mul(&res->s, &q, &part);
        ds_fbox_div(&res->inverse, &res->inverse, &part);
    }
    if (!ds_fbox_is_finite(&part) || ds_fbox_meets_zero(&part))
        return 0;
    if (derivative) {
        slope_denominator(derivative, &q, arsinh);
        ds_fbox_mul(derivative, derivative, &part);
        ds_fbox_inv(derivative, derivative);
    }
    if (with_log)
        ds_fbox_log(&res->log, &part);
    if (with_log && !side)
        ds_fbox_add(&res->log, &res->log, w);
    return 1;
}

static int central_softplus(ds_fpoint *res, ds_fbox *derivative, const ds_fbox *w, int with_log) {
    ds_fbox up, down;
    if (w->exponent != 0 || ds_fbox_far(w, 1) >= 3 || fabs(w->mid[0]) >= 2)
        return 0;
    ds_fbox_exp_pair(&up, derivative ? &down : NULL, w);
    ds_fbox_log1p(&res->s, &up);
    ds_fbox_inv(&res->inverse, &res->s);
    if (!ds_fbox_is_finite(&res->inverse))
        return 0;
    if (with_log)
        ds_fbox_log(&res->log, &res->s);
    if (derivative) {
        ds_fbox_add_number(&down, &down, 1);
        ds_fbox_div(derivative, &res->inverse, &down);
    }
    return 1;
}

int ds_fmap_point(ds_fpoint *res, ds_fbox *derivative, const ds_map *map, const ds_fbox *z,
                  int side, int with_log) {
    ds_fbox w, slope = ds_fbox_number(1);
    pace_value(&w, derivative ? &slope : NULL, map->pace, z);
    if (!ds_fbox_is_finite(&w))
        return 0;
    if (map->transform == &ds_transform_exp) {
        ds_fbox_exp_pair(&res->s, &res->inverse, &w);
        res->log = w;
        if (derivative)
            *derivative = slope;
        return 1;
    }
    int arsinh = map->transform == &ds_transform_arsinh;
    res->log = DS_FBOX_FAILED;
    if (!(!arsinh && central_softplus(res, derivative, &w, with_log)) &&
        !soft_point(res, derivative, &w, side, with_log, arsinh))
        return 0;
    if (derivative)
        ds_fbox_mul(derivative, derivative, &slope);
    return 1;
}

void ds_fmap_step(ds_fbox *res, const ds_map *map, const ds_fbox *z, int side) {
    ds_fbox w, sum;
    pace_value(&w, NULL, map->step, z);
    int large = side ? w.mid[0] < 0 : w.mid[0] > 0;
    ds_fbox_scale(&w, &w, w.mid[0] > 0 ? -1 : 1);
    ds_fbox_exp(&w, &w);
    ds_fbox_add_number(&sum, &w, 1);
    ds_fbox_inv(res, &sum);
    if (!large)
        ds_fbox_mul(res, res, &w);
    if (side)
        ds_fbox_scale(res, res, -1);
}
