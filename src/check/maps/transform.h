/* The increasing functions from the real line (w) onto the positive numbers (s). */
#ifndef DS_CHECK_MAPS_TRANSFORM_H
#define DS_CHECK_MAPS_TRANSFORM_H

#include "core/eval/point.h"

typedef struct {
    const char *formula; /* in w */
    /* As ds_map_point, in w. On each side one formula serves for all w, and it is exact on the
       real axis; so wherever it is finite it is the analytic continuation. */
    int (*point)(ds_point *res, acb_t derivative, const acb_t w, int side, int with_log,
                 slong prec);
    void (*inverse)(arb_t w, const arb_t s, slong prec);
    double (*log_at)(double w);
    /* The inverse on a complex box, as for a chart. */
    void (*inverse_box)(acb_t w, const acb_t s, slong prec);
} ds_transform;

extern const ds_transform ds_transform_exp;      /* e^w */
extern const ds_transform ds_transform_softplus; /* log(1 + e^w) */
extern const ds_transform ds_transform_arsinh;   /* arsinh(e^w) */

#endif
