/* A chart placed on an interval: t = shift + scale r(s), with exact shift and scale. */
#ifndef DS_CHECK_MAPS_FRAME_H
#define DS_CHECK_MAPS_FRAME_H

#include "check/maps/map.h"
#include "core/expr/make.h"
#include "desinc/status.h"

typedef struct {
    const ds_chart *chart;
    ds_expr shift, scale;
    ds_expr far_end; /* on the finite chart, the end at shift + scale, as typed; else NULL */
} ds_frame;

/* The ends of an interval, as exact numbers or infinities. */
typedef struct {
    char *end[2];
} ds_span;

const ds_chart *ds_span_chart(const ds_span *span);

/* Fails, with a message, unless map.chart placed by these numbers covers exactly the span. */
desinc_status ds_frame_set(ds_frame *res, ds_pool *pool, const ds_map *map, const char *shift,
                           const char *scale, const ds_span *span);

/* t, and |dt / d(log s)|, as expressions in s. */
ds_expr ds_frame_t(ds_pool *pool, const ds_frame *frame);
/* t again, written from one side's end. */
ds_expr ds_frame_t_near(ds_pool *pool, const ds_frame *frame, int side);
ds_expr ds_frame_weight(ds_pool *pool, const ds_frame *frame);

/* The end of the span (0 left, 1 right) that this side of the s axis reaches. */
int ds_frame_end(const ds_frame *frame, int side);

/* s at t; it is finite and positive only if t is inside the interval. */
void ds_frame_inverse(arb_t s, const ds_frame *frame, const arb_t t, slong prec);

/* Its continuation to a box that meets the interval; finite only if it is analytic there. */
void ds_frame_inverse_box(acb_t s, const ds_frame *frame, const acb_t t, slong prec);

/* Bounds of s in [0, infinity] at a point t, which is moved to the nearer end if it is outside. */
void ds_frame_bounds(arf_t lower, arf_t upper, const ds_frame *frame, const arf_t t, slong prec);

/* An estimate of t. */
double ds_frame_estimate(const ds_frame *frame, double log_s);

/* The span's ends as constants; NULL where infinite. */
void ds_span_ends(ds_expr res[2], ds_pool *pool, const ds_span *span);

#endif
