/* The rational functions r(s) that carry s > 0 onto an interval: t = shift + scale r(s). */
#ifndef DS_CHECK_MAPS_CHART_H
#define DS_CHECK_MAPS_CHART_H

#include "desinc/compat.h"

typedef struct {
    const char *formula;    /* r, in s */
    const char *derivative; /* dr / d(log s) */
    int infinite[2];        /* whether each end of r's range is */
    /* s from r. On the finite chart, `rest` is 1 - r, given apart so that nothing cancels. */
    void (*inverse)(arb_t s, const arb_t r, const arb_t rest, slong prec);
    /* The same on a complex box. It is not finite on one that meets a cut, so a finite result
       encloses an analytic continuation. s may alias r. */
    void (*inverse_box)(acb_t s, const acb_t r, const acb_t rest, slong prec);
    /* r from log s, in doubles, for searches and messages. */
    double (*estimate)(double log_s);
    const char *interval; /* in words */
} ds_chart;

extern const ds_chart ds_chart_finite, ds_chart_half, ds_chart_line;

/* z + sqrt(z^2 + k^2) at whichever of +-z lies to the right, where nothing cancels. Each returns 1
   if that is -z. */
int ds_add_real_root(arb_t res, const arb_t x, ulong k, slong prec);
int ds_add_root(acb_t res, const acb_t z, slong k, slong prec);

#endif
