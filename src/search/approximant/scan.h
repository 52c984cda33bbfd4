/* Looking along a span. The coordinate l rises with t over the whole line, and is the logarithm of
   the distance to a nearby finite end, or of the size of a large t. */
#ifndef DS_SEARCH_APPROXIMANT_SCAN_H
#define DS_SEARCH_APPROXIMANT_SCAN_H

#include "check/maps/frame.h"

#include "desinc/function.h"

typedef struct {
    ds_pool *pool;
    ds_expr end[2]; /* NULL if infinite */
    double reach;   /* the l beyond which little is expected to happen */
} ds_scan;

/* Release with ds_pool_free(scan.pool). */
ds_scan ds_scan_new(const ds_span *span);

/* f at l, with this many significant bits if they can be had cheaply. Returns 1 if it is finite. */
int ds_scan_value(arb_t res, const ds_scan *scan, const desinc_function *f, double l, slong bits);

/* A short decimal within about `error` of l; NULL if there is none. Release with flint_free. */
char *ds_scan_cut(const ds_scan *scan, double l, double error);

/* A cut where f is roughest, as it is next to a pole; NULL if f is smooth at every scale. */
char *ds_scan_roughest(const ds_scan *scan, const desinc_function *f);

#endif
