/* Ways from a formula that is accurate only at points to a tight enclosure on a box.
   See docs/derivations/functions.md. Results must not alias arguments. */
#ifndef DS_CORE_FUNCTIONS_ENCLOSE_H
#define DS_CORE_FUNCTIONS_ENCLOSE_H

#include "desinc/compat.h"

/* Encloses a function that is real on the real axis; order is NULL if it takes none. */
typedef void (*ds_value)(acb_t res, const acb_t order, const acb_t z, slong prec);

/* Derivatives raise the order beyond what a user may type. */
enum { DS_LARGEST_ORDER = 4096 };

/* The order is real, and at most DS_LARGEST_ORDER in size. */
int ds_is_moderate(const acb_t order);

/* The order if it is a moderate integer >= 0, else -1. */
slong ds_whole_order(const acb_t order);

int ds_is_one_half(const acb_t order);

/* The bits worth computing on z. */
slong ds_goal(const acb_t z, slong prec);

/* Drops the imaginary part of a finite value at a real z. */
void ds_keep_real(acb_t res, const acb_t z);

/* The precision to try after `used` gave res, or 0 if that has `goal` bits or more won't help. */
slong ds_next_prec(const acb_t res, const acb_t order, slong goal, slong used);

/* f at z's midpoint, to `goal` bits if a bounded precision gives them. */
void ds_at_midpoint(acb_t res, ds_value f, const acb_t order, const acb_t z, slong goal);

/* Narrows res, if it or z is wide, for an f that is monotone on z if z is real. */
void ds_narrow_by_ends(acb_t res, ds_value f, const acb_t order, const acb_t z, slong prec);

/* f on z, where it is analytic with |f'| <= slope if that is finite. */
void ds_from_slope(acb_t res, ds_value f, const acb_t order, const acb_t z, const mag_t slope,
                   slong prec);

/* Extends res = g(m) and slope = g'(m) from z's midpoint m to all of z. There g is analytic with
   |g''| <= p |g'| + q |g|, and rate^2 >= p rate + q. With `real`, g is real on z. */
void ds_extend_by_equation(acb_t res, const acb_t slope, const mag_t rate, const acb_t z, int real,
                           slong prec);

/* f on z, unless that meets the negative axis or 0. */
void ds_off_negative_axis(acb_t res, ds_value f, const acb_t order, const acb_t z, slong prec);

/* One function by its asymptotic series, by its power series, or by both, as the size of z asks. */
void ds_far_or_near(acb_t res, ds_value far, ds_value near, const acb_t order, const acb_t z,
                    slong prec);

#endif
