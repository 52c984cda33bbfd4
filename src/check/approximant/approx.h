/* What a desinc_approx holds. */
#ifndef DS_CHECK_APPROXIMANT_APPROX_H
#define DS_CHECK_APPROXIMANT_APPROX_H

#include "check/approximant/piece.h"
#include "check/question/options.h"
#include "desinc/approx.h"

enum { DS_MAX_ASSUMPTIONS = 4 };

struct desinc_approx {
    /* The claim, which a certificate stores. */
    desinc_function *f;      /* NULL for a callback or for sample values */
    desinc_options *options; /* the tolerance, the modes, the interval, the hypotheses, any n */
    desinc_guarantee guarantee;
    char *assumptions[DS_MAX_ASSUMPTIONS];
    slong paper_n;    /* if the mesh and the theorem's bound are the paper's for this n; else 0 */
    ds_piece *pieces; /* from left to right */
    slong count;

    /* Derived from it. */
    ds_errors errors;
    mag_t bound;
    mag_t most; /* radius allowed at an exact point; like the errors, it may be relative */
    slong places, prec;
    ds_expr *holes; /* where a series is continued, but f has no value; in f's pool */
    slong hole_count;
    slong point_prec; /* at which a number is first read */
};

static inline int ds_is_relative(const desinc_approx *a) {
    return (a->options->modes & DS_RELATIVE) != 0;
}

static inline int ds_is_primitive(const desinc_approx *a) {
    return (a->options->modes & DS_PRIMITIVE) != 0;
}

static inline ds_purpose ds_approx_purpose(const desinc_approx *a) {
    return ds_is_primitive(a) ? DS_INTEGRATE : DS_APPROXIMATE;
}

/* Fails if the options ask for things that do not go together in an approximant. */
desinc_status ds_approx_check_options(const desinc_options *options);

/* The steps that this many pieces may take together; see docs/derivations/pieces.md. */
slong ds_approx_steps(const desinc_options *options, slong count);

desinc_approx *ds_approx_new(const desinc_options *options);

/* A new piece from where the last one ends up to `right`, or for NULL to the interval's end. */
ds_piece *ds_approx_append(desinc_approx *a, const char *right);
void ds_approx_forget_pieces(desinc_approx *a);

/* Once the piece's plan and bound are set: places it, and derives the accuracy that samples need.
 */
desinc_status ds_approx_place(desinc_approx *a, ds_piece *p);

/* Once its limits are set too, and all the pieces appended. */
void ds_approx_set_samples(desinc_approx *a, ds_piece *p, arb_srcptr samples);

/* On success takes the bound and its parts from the pieces, and hands a over; else frees it. */
desinc_status ds_approx_deliver(desinc_approx **res, desinc_approx *a, desinc_status status);

#endif
