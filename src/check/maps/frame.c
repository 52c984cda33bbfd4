#include "check/maps/frame.h"

#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/text/number.h"
#include "core/text/parse.h"

enum { MAX_EXTRA_BITS = 1 << 16 };

const ds_chart *ds_span_chart(const ds_span *span) {
    int infinite = (ds_infinite_sign(span->end[0]) != 0) + (ds_infinite_sign(span->end[1]) != 0);
    if (infinite == 0)
        return &ds_chart_finite;
    return infinite == 1 ? &ds_chart_half : &ds_chart_line;
}

void ds_span_ends(ds_expr res[2], ds_pool *pool, const ds_span *span) {
    for (int i = 0; i < 2; i++)
        res[i] = ds_infinite_sign(span->end[i]) ? NULL : ds_number(pool, span->end[i]);
}

int ds_frame_end(const ds_frame *frame, int side) {
    return arb_is_positive(&frame->scale->value) ? side : 1 - side;
}

static int reaches_end(ds_pool *pool, const ds_frame *frame, int side, const ds_span *span) {
    const char *end = span->end[ds_frame_end(frame, side)];
    int infinite = ds_infinite_sign(end) != 0;
    if (infinite || frame->chart->infinite[side])
        return infinite == frame->chart->infinite[side];
    ds_expr reached = side ? ds_add(pool, frame->shift, frame->scale) : frame->shift;
    return ds_equals_si(ds_sub(pool, reached, ds_number(pool, end)), 0);
}

desinc_status ds_frame_set(ds_frame *res, ds_pool *pool, const ds_map *map, const char *shift,
                           const char *scale, const ds_span *span) {
    res->chart = map->chart;
    if (ds_parse(&res->shift, pool, shift) != DESINC_OK ||
        ds_parse(&res->scale, pool, scale) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "the shift or scale: %s", desinc_message());
    if (!arb_is_nonzero(&res->scale->value))
        return ds_fail(DESINC_INVALID, "the scale must not be zero");
    if (map->halved)
        res->scale = ds_div(pool, res->scale, ds_integer(pool, 2));
    if (!reaches_end(pool, res, 0, span) || !reaches_end(pool, res, 1, span))
        return ds_fail(DESINC_INVALID, "%s, a map of %s, does not cover (%.60s, %.60s) as placed",
                       map->name, map->chart->interval, span->end[0], span->end[1]);
    res->far_end =
        map->chart->infinite[1] ? NULL : ds_number(pool, span->end[ds_frame_end(res, 1)]);
    return DESINC_OK;
}

static ds_expr in_s(ds_pool *pool, const char *formula) {
    return ds_formula(pool, formula, (ds_binding[]){{"s", ds_var(pool)}, {NULL, NULL}});
}

ds_expr ds_frame_t(ds_pool *pool, const ds_frame *frame) {
    return ds_add(pool, frame->shift,
                  ds_mul(pool, frame->scale, in_s(pool, frame->chart->formula)));
}

ds_expr ds_frame_t_near(ds_pool *pool, const ds_frame *frame, int side) {
    if (!side || !frame->far_end)
        return ds_frame_t(pool, frame);
    return ds_sub(pool, frame->far_end, ds_mul(pool, frame->scale, in_s(pool, "1/(1+s)")));
}

ds_expr ds_frame_weight(ds_pool *pool, const ds_frame *frame) {
    ds_expr size = ds_frame_end(frame, 1) ? frame->scale : ds_neg(pool, frame->scale);
    return ds_mul(pool, size, in_s(pool, frame->chart->derivative));
}

/* t - x, keeping prec bits of it as far as t's own bits allow. */
static void distance(arb_t res, const arb_t t, ds_expr x, slong prec) {
    /* t may be short and yet close to x, as 2^400 is to 2^400 + 1/3. */
    for (slong wp = prec;; wp *= 2) {
        ds_constant_eval(res, x, wp);
        int exact = arb_is_exact(res);
        arb_sub(res, t, res, prec);
        if (exact || arb_rel_accuracy_bits(res) > prec - 8 || !arb_is_finite(res) ||
            wp > arb_bits(t) + MAX_EXTRA_BITS ||
            (!arb_is_exact(t) && wp > arb_rel_accuracy_bits(t) + 8))
            return;
    }
}

/* r = (t - shift)/scale, and rest = 1 - r on the finite chart, else 1. */
static void coordinates(arb_t r, arb_t rest, const ds_frame *frame, const arb_t t, slong prec) {
    if (ds_equals_si(frame->shift, 0))
        arb_set(r, t);
    else
        distance(r, t, frame->shift, prec);
    arb_one(rest);
    if (frame->far_end) {
        distance(rest, t, frame->far_end, prec);
        arb_neg(rest, rest);
    }
    if (ds_equals_si(frame->scale, 1))
        return;
    arb_t scale;
    arb_init(scale);
    ds_constant_eval(scale, frame->scale, prec);
    arb_div(r, r, scale, prec);
    if (frame->far_end)
        arb_div(rest, rest, scale, prec);
    arb_clear(scale);
}

void ds_frame_inverse(arb_t s, const ds_frame *frame, const arb_t t, slong prec) {
    arb_t r, rest;
    arb_init(r);
    arb_init(rest);
    coordinates(r, rest, frame, t, prec);
    frame->chart->inverse(s, r, rest, prec);
    arb_clear(r);
    arb_clear(rest);
}

void ds_frame_inverse_box(acb_t s, const ds_frame *frame, const acb_t t, slong prec) {
    acb_t r, rest;
    acb_init(r);
    acb_init(rest);
    coordinates(acb_realref(r), acb_realref(rest), frame, acb_realref(t), prec);
    ds_constant_eval(acb_imagref(r), frame->scale, prec);
    arb_div(acb_imagref(r), acb_imagref(t), acb_imagref(r), prec);
    if (frame->far_end)
        arb_neg(acb_imagref(rest), acb_imagref(r));
    frame->chart->inverse_box(s, r, rest, prec);
    acb_clear(r);
    acb_clear(rest);
}

/* x / y for x, y >= 0 not both 0, where negative numbers stand for 0. */
static void clipped_quotient(arf_t res, const arf_t x, const arf_t y, slong prec, arf_rnd_t rnd) {
    if (arf_sgn(x) <= 0)
        arf_zero(res);
    else if (arf_sgn(y) <= 0)
        arf_pos_inf(res);
    else
        arf_div(res, x, y, prec, rnd);
}

void ds_frame_bounds(arf_t lower, arf_t upper, const ds_frame *frame, const arf_t t, slong prec) {
    if (!arf_is_finite(t)) {
        (ds_frame_end(frame, 1) == (arf_sgn(t) > 0) ? arf_pos_inf : arf_zero)(lower);
        arf_set(upper, lower);
        return;
    }
    arb_t point, r, rest;
    arf_t least, most;
    arb_init(point);
    arb_init(r);
    arb_init(rest);
    arf_init(least);
    arf_init(most);
    arb_set_arf(point, t);
    coordinates(r, rest, frame, point, prec);
    if (frame->chart->infinite[0])
        frame->chart->inverse(r, r, rest, prec);
    if (!arb_is_finite(r) || !arb_is_finite(rest)) {
        arb_zero_pm_inf(r);
        arb_one(rest);
    }
    arb_get_interval_arf(lower, upper, r, prec);
    arb_get_interval_arf(least, most, rest, prec);
    clipped_quotient(lower, lower, most, prec, ARF_RND_FLOOR);
    clipped_quotient(upper, upper, least, prec, ARF_RND_CEIL);
    arb_clear(point);
    arb_clear(r);
    arb_clear(rest);
    arf_clear(least);
    arf_clear(most);
}

double ds_frame_estimate(const ds_frame *frame, double log_s) {
    return ds_number_approx(frame->shift) +
           ds_number_approx(frame->scale) * frame->chart->estimate(log_s);
}
