/* One Sinc series on one open interval, and its bound. */
#ifndef DS_CHECK_APPROXIMANT_PIECE_H
#define DS_CHECK_APPROXIMANT_PIECE_H

#include "check/approximant/approximand.h"
#include "check/contour/plan.h"
#include "check/question/options.h"
#include "core/sinc/series.h"

/* Of the tolerance, 2^-12 is kept for rounding: the samples' radii take 2^-15, the series and its
   argument 2^-16 each, and decimal output under 2^-16. */
enum { DS_ROUNDING_BITS = 12, DS_SAMPLE_BITS = 19 };

enum { DS_MAX_PIECES = 10000 };

typedef struct {
    /* The claim, which a certificate stores. */
    ds_span span;
    ds_recipe recipe;
    ds_plan plan;
    /* For a primitive, the contour is that of the trapezoidal rule with these M and N, and 2 h. */
    slong trapezoid[2];
    mag_t least; /* under a relative tolerance, at most |f / weight| */
    ds_errors errors;
    mag_t bound;
    arb_t limit[2]; /* by side */
    ds_series *series;
    int sums_all; /* the series is summed even where the bound covers it, as the paper's is */

    /* Derived from it. */
    ds_pool *pool;
    ds_frame frame;
    ds_expr end[2]; /* NULL if infinite */
    ds_expr h;
    desinc_function *weight; /* NULL for 1 */
    mag_t most;              /* the radius allowed at an exact point, before the weight */
    slong accuracy;          /* the samples have radii of 2^-accuracy */
    slong prec, position_prec;
    mag_t narrow;    /* a y with at most this radius needs no range */
    arb_t inverse_h; /* at position_prec */
    arb_t jump;      /* limit[1] - limit[0] */
} ds_piece;

/* The ends are valid exact numbers or infinities. */
void ds_piece_init(ds_piece *p, const char *left, const char *right);
void ds_piece_clear(ds_piece *p);

/* Drops the plan, and all that came of it. */
void ds_piece_forget(ds_piece *p);

/* Whether the left end is proved to be less than the right. */
int ds_piece_is_forward(const ds_piece *p);

/* Once the recipe and the plan are set: derives the frame, h and the weight, and puts their texts
 * in plain form. */
desinc_status ds_piece_place(ds_piece *p);

/* Once the accuracy and the limits are set too: makes the series from samples of that accuracy. */
void ds_piece_set_samples(ds_piece *p, arb_srcptr samples, size_t memory);

/* The plan for the checker. It shares the piece's contour; release its h alone, with flint_free. */
ds_plan ds_piece_checked_plan(const ds_piece *p, ds_purpose purpose);

/* The absolute tolerance for a series whose approximand is at least this in size. */
void ds_piece_tolerance(mag_t res, const desinc_options *options, const mag_t least);

slong ds_piece_count(const ds_piece *p);

#endif
