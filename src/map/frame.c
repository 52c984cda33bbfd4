#include "map/frame.h"

#include "base/status.h"
#include "expr/constant.h"
#include "expr/number.h"
#include "expr/parse.h"

const ds_chart *ds_span_chart(const ds_span *span) {
    int infinite = (ds_infinite_sign(span->end[0]) != 0) + (ds_infinite_sign(span->end[1]) != 0);
    if (infinite == 0)
        return &ds_chart_finite;
    return infinite == 1 ? &ds_chart_half : &ds_chart_line;
}

int ds_frame_end(const ds_frame *frame, int side) {
    return arb_is_positive(&frame->scale->value) ? side : 1 - side;
}

static int reaches_end(ds_pool *pool, const ds_frame *frame, int side, const ds_span *span) {
    const char *end = span->end[ds_frame_end(frame, side)];
    int infinite = ds_infinite_sign(end) != 0;
    if (infinite || frame->chart->infinite[side])
        return infinite == frame->chart->infinite[side];
    ds_expr reached = side ? frame->far_end : frame->shift;
    return ds_equals_si(ds_sub(pool, reached, ds_number(pool, end)), 0);
}

desinc_status ds_frame_set(ds_frame *res, ds_pool *pool, const ds_map *map, const char *shift,
                           const char *scale, const ds_span *span) {
    res->chart = map->chart;
    if (ds_parse(&res->shift, pool, shift, NULL) != DESINC_OK ||
        ds_parse(&res->scale, pool, scale, NULL) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "the shift or scale: %s", desinc_message());
    if (!arb_is_nonzero(&res->scale->value))
        return ds_fail(DESINC_INVALID, "the scale must not be zero");
    if (map->halved)
        res->scale = ds_div(pool, res->scale, ds_integer(pool, 2));
    res->far_end = map->chart->infinite[1] ? NULL : ds_add(pool, res->shift, res->scale);
    if (!reaches_end(pool, res, 0, span) || !reaches_end(pool, res, 1, span))
        return ds_fail(DESINC_INVALID, "%s, a map of %s, does not cover (%.60s, %.60s) as placed",
                       map->name, map->chart->interval, span->end[0], span->end[1]);
    return DESINC_OK;
}

static ds_expr in_s(ds_pool *pool, const char *formula) {
    return ds_formula(pool, formula, (ds_binding[]){{"s", ds_var(pool)}, {NULL, NULL}});
}

ds_expr ds_frame_t(ds_pool *pool, const ds_frame *frame) {
    return ds_add(pool, frame->shift,
                  ds_mul(pool, frame->scale, in_s(pool, frame->chart->formula)));
}

ds_expr ds_frame_weight(ds_pool *pool, const ds_frame *frame) {
    ds_expr size = ds_frame_end(frame, 1) ? frame->scale : ds_neg(pool, frame->scale);
    return ds_mul(pool, size, in_s(pool, frame->chart->derivative));
}

/* t - x, keeping prec bits of it as far as t's own bits allow. */
static void distance(arb_t res, const arb_t t, ds_expr x, slong prec) {
    for (slong wp = prec;; wp *= 2) {
        ds_constant_eval(res, x, wp);
        int exact = arb_is_exact(res);
        arb_sub(res, t, res, prec);
        if (exact || arb_rel_accuracy_bits(res) > prec - 8 || wp > arb_bits(t) + 2 * prec)
            return;
    }
}

void ds_frame_inverse(arb_t s, const ds_frame *frame, const arb_t t, slong prec) {
    arb_t r, rest;
    arb_init(r);
    arb_init(rest);
    if (ds_equals_si(frame->shift, 0))
        arb_set(r, t);
    else
        distance(r, t, frame->shift, prec);
    if (frame->far_end) {
        /* The scale cancels from r / (1 - r). */
        distance(rest, t, frame->far_end, prec);
        arb_neg(rest, rest);
    } else if (!ds_equals_si(frame->scale, 1)) {
        ds_constant_eval(rest, frame->scale, prec);
        arb_div(r, r, rest, prec);
    }
    frame->chart->inverse(s, r, rest, prec);
    arb_clear(r);
    arb_clear(rest);
}

double ds_frame_estimate(const ds_frame *frame, double log_s) {
    return ds_number_approx(frame->shift) +
           ds_number_approx(frame->scale) * frame->chart->estimate(log_s);
}
