/* From t to the series' variable y = x/h. */
#ifndef DS_APPROX_POSITION_H
#define DS_APPROX_POSITION_H

#include "approx/approx.h"

/* Returns 1 if t is inside the interval, and y narrow enough to be taken as a point. */
int ds_position(arb_t y, const desinc_approx *a, const arb_t t);

/* Bounds of y, which may be infinite, over the part of the ball t that is in the interval. */
void ds_position_range(arf_t lower, arf_t upper, const desinc_approx *a, const arb_t t);

/* Fails if the ball t leaves the interval by more than rounding explains. */
desinc_status ds_position_check(const desinc_approx *a, const arb_t t);

/* That failure. */
desinc_status ds_position_outside(const desinc_approx *a);

#endif
