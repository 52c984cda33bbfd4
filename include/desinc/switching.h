/* The check behind the switching point 10/23 in the constant of Theorem 2.3. */
#ifndef DESINC_SWITCHING_H
#define DESINC_SWITCHING_H

#include "desinc/status.h"

/* Encloses Q(y) = (cosh r1 + cosh r0) cos((pi/2) / cosh(r1 - r0)), the root y_L of Q = sqrt 6, and
 * a_L = arcsin((2/pi) arcsin e^(-L/2)), to `digits` significant digits (1 to DESINC_MAX_DIGITS)
 * and a few guard bits. y is read by desinc_number_parse, and NULL means 10/23. If y is a ball, Q
 * covers all of it. Every comparison is made on the balls returned.
 *
 * DESINC_OK         Q(y) < sqrt 6 and y_L < y < a_L are proved, so y can serve as the switching
 *                   point. For 10/23, so are 2.4474024773 < Q < 2.4474024775 < 2.449 < sqrt 6 and
 *                   a_L > 1/2 > 10/23.
 * DESINC_REFUTED    one of these is proved false. The balls are set.
 * DESINC_UNDECIDED  the digits are too few to tell. The balls are set; Q is indeterminate if y
 *                   could not be placed inside (0, d_L).
 * DESINC_INVALID    y is unreadable or outside (0, d_L), or digits is out of range. The balls are
 *                   left unchanged. */
DESINC_API desinc_status desinc_switching_point(arb_t Q, arb_t y_L, arb_t a_L, const char *y,
                                                slong digits);

#endif
