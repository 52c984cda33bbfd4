/* The constants of Theorem 2.3 that depend only on the height y of a line in the strip.
 * The result may alias y. Outside the stated range of y the result may be indeterminate. */
#ifndef DS_CHECK_CONTOUR_STRIP_CONSTANTS_H
#define DS_CHECK_CONTOUR_STRIP_CONSTANTS_H

#include "desinc/compat.h"

/* L = log(e / (e - 1)) */
void ds_const_L(arb_t res, slong prec);

/* d_L = arccos sqrt(2 / (1 + sqrt(1 + (2 pi / L)^2))) */
void ds_const_d_L(arb_t res, slong prec);

/* a_L = arcsin((2 / pi) arcsin e^(-L/2)) */
void ds_const_a_L(arb_t res, slong prec);

/* r0 = arsinh(L / (pi cos y)), for |y| < pi/2 */
void ds_strip_r0(arb_t res, const arb_t y, slong prec);

/* r1 = log((1 + cos y) / sin y), for 0 < y < pi */
void ds_strip_r1(arb_t res, const arb_t y, slong prec);

/* The branch of c~ for y <= 10/23: sqrt(1 - e^L sin^2((pi/2) sin y)), for |y| < a_L */
void ds_strip_c_first(arb_t res, const arb_t y, slong prec);

/* The branch of c~ for y > 10/23: cos((pi/2) / cosh(r1 - r0)), for 0 < y < d_L.
 * It has a double zero at d_L, and loses about log2(1 / (d_L - y)) bits near it. */
void ds_strip_c_second(arb_t res, const arb_t y, slong prec);

/* Q = (cosh r1 + cosh r0) cos((pi/2) / cosh(r1 - r0)), for 0 < y < d_L */
void ds_strip_Q(arb_t res, const arb_t y, slong prec);

#endif
