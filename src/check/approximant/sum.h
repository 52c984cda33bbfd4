/* A piece's own value: its series, plus the step between its limits. */
#ifndef DS_CHECK_APPROXIMANT_SUM_H
#define DS_CHECK_APPROXIMANT_SUM_H

#include "check/approximant/piece.h"

/* That value itself, or widened by the bound. */
typedef enum { DS_SERIES_SUM, DS_ENCLOSURE } ds_wanted;

/* Whether an enclosure at y may take 0 for the series. */
int ds_sum_can_skip(const ds_piece *p, const arb_t y);

/* Turns res from the series at y, which may be infinite, into the result. A prec of 0 stands for
   the piece's own, here and below. */
void ds_sum_finish(arb_t res, const ds_piece *p, const arb_t y, ds_wanted what, slong prec);

/* Returns 0, and leaves res alone, unless t is a narrow ball strictly inside the piece. */
int ds_sum_at(arb_t res, const ds_piece *p, const arb_t t, ds_wanted what, slong prec);

/* Over the part of any ball t that lies in the piece. */
void ds_sum_over(arb_t res, const ds_piece *p, const arb_t t, ds_wanted what, slong prec);

/* In the limit at the left (0) or right (1) end. */
void ds_sum_at_end(arb_t res, const ds_piece *p, int end, ds_wanted what, slong prec);

#endif
