/* Small operations on complex boxes and real intervals. */
#ifndef DS_CORE_BASE_BOX_H
#define DS_CORE_BASE_BOX_H

#include "desinc/compat.h"

int ds_meets_negative_axis(const acb_t z);

/* Bounds the distance from z's midpoint to its other points. */
void ds_box_radius(mag_t res, const acb_t z);

/* Bounds the angle between z and the real axis; infinite if z meets the imaginary axis. */
void ds_box_turn(mag_t res, const acb_t z);

/* Widens res by error; along the real axis only if the argument z is real. */
void ds_widen(acb_t res, const mag_t error, const acb_t z);

/* Narrows res by other, an enclosure of the same value; one that is not finite says nothing. */
void ds_box_intersect(acb_t res, const acb_t other);

/* acb_exp, but on a wide box from its corners, which keeps the signs and sizes that Arb loses. */
void ds_box_exp(acb_t res, const acb_t z, slong prec);

/* Whether these n balls all are. */
int ds_are_finite(arb_srcptr x, slong n);

/* The precision worth spending on an argument with this accuracy: a little more, up to prec. */
slong ds_useful_prec(slong accuracy, slong prec);

/* A ball that contains [a, b]. */
void ds_interval(arb_t res, double a, double b);

/* Rounds the midpoint down to a multiple of 2^-bits, and widens the ball to match. */
void ds_round_absolute(arb_t x, slong bits);

/* An estimate of log x, within +-1e300, for searches and messages. */
double ds_log_of(const mag_t x);

/* An e with |x| < 2^e, unless that is huge. It is safe to add to and subtract, even for x = 0. */
static inline slong ds_size_bits(const arf_t x) {
    return FLINT_MAX(-WORD_MAX / 8, FLINT_MIN(arf_abs_bound_lt_2exp_si(x), WORD_MAX / 8));
}

/* A multiple of 64 that leaves `bits` after those that tell the two ends apart. */
slong ds_prec_between(const arf_t left, const arf_t right, slong bits);

/* Encloses the midpoint of [left, right], and half its length. */
void ds_centre_and_radius(arb_t centre, arb_t radius, const arf_t left, const arf_t right,
                          slong prec);

#endif
