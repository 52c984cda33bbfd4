/* From t to the series' variable y = x/h. */
#ifndef DS_CHECK_APPROXIMANT_POSITION_H
#define DS_CHECK_APPROXIMANT_POSITION_H

#include "check/approximant/piece.h"

/* Returns 1 if t is inside the interval, and y narrow enough to be taken as a point. */
int ds_position(arb_t y, const ds_piece *p, const arb_t t);

/* Bounds of y, which may be infinite, over the part of the ball t that is in the interval. */
void ds_position_range(arf_t lower, arf_t upper, const ds_piece *p, const arb_t t);

#endif
