/* Complex boxes in hardware floats. They imitate Arb's, so that a search can foresee what the
   checker will find; but rounding is only guessed at, and no proof may rest on them. */
#ifndef DS_SEARCH_FLOATS_BOX_H
#define DS_SEARCH_FLOATS_BOX_H

#include <math.h>

#include "desinc/compat.h"

/* (mid +- rad) 2^exponent, real part first. The exponent is 0 for all ordinary sizes, and is a
   double because F may be exp(-exp(80)). A box that is not finite has NaN in rad[0]. */
typedef struct {
    double mid[2], rad[2], exponent;
} ds_fbox;

#define DS_FBOX_FAILED ((ds_fbox){{0, 0}, {NAN, NAN}, 0})

static inline int ds_fbox_is_finite(const ds_fbox *x) {
    return !isnan(x->rad[0]);
}

static inline int ds_fbox_is_real(const ds_fbox *x) {
    return x->mid[1] == 0 && x->rad[1] == 0;
}

/* Bounds of one part's size, without the exponent. */
static inline double ds_fbox_far(const ds_fbox *x, int part) {
    return fabs(x->mid[part]) + x->rad[part];
}

static inline double ds_fbox_near(const ds_fbox *x, int part) {
    double gap = fabs(x->mid[part]) - x->rad[part];
    return gap > 0 ? gap : 0;
}

static inline int ds_fbox_meets_zero(const ds_fbox *x) {
    return ds_fbox_near(x, 0) == 0 && ds_fbox_near(x, 1) == 0;
}

static inline int ds_fbox_meets_negative_axis(const ds_fbox *x) {
    return ds_fbox_near(x, 1) == 0 && !(x->mid[0] > x->rad[0]);
}

static inline ds_fbox ds_fbox_number(double x) {
    return (ds_fbox){{x, 0}, {0, 0}, 0};
}

/* Allows for rounding, and brings the exponent into order. Every operation ends with it. */
void ds_fbox_settle(ds_fbox *x);

/* The box without its exponent; 0 if it is too large for that. */
int ds_fbox_flatten(ds_fbox *res, const ds_fbox *x);

/* Whether |x| < bound throughout, for a bound of ordinary size. */
int ds_fbox_is_below(const ds_fbox *x, double bound);

/* log sup |x|, within +-1e300. */
double ds_fbox_log_size(const ds_fbox *x);

/* Results may alias arguments. A sum returns 0 if it cancels beyond what a double can tell. */
int ds_fbox_add(ds_fbox *res, const ds_fbox *x, const ds_fbox *y);
int ds_fbox_sub(ds_fbox *res, const ds_fbox *x, const ds_fbox *y);
int ds_fbox_add_number(ds_fbox *res, const ds_fbox *x, double y);
void ds_fbox_scale(ds_fbox *res, const ds_fbox *x, double factor);
void ds_fbox_mul(ds_fbox *res, const ds_fbox *x, const ds_fbox *y);
void ds_fbox_inv(ds_fbox *res, const ds_fbox *x);
void ds_fbox_div(ds_fbox *res, const ds_fbox *x, const ds_fbox *y);
void ds_fbox_powi(ds_fbox *res, const ds_fbox *x, slong n);
/* As ds_box_intersect. */
void ds_fbox_intersect(ds_fbox *res, const ds_fbox *other);

void ds_fbox_set_acb(ds_fbox *res, const acb_t x);
void ds_fbox_set_arb(ds_fbox *res, const arb_t x);
void ds_fbox_get_acb(acb_t res, const ds_fbox *x);
void ds_fbox_get_mag(mag_t res, const ds_fbox *x);

#endif
