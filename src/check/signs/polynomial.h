/* The sign of a polynomial whose coefficients are balls. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_POLYNOMIAL_H
#define DS_CHECK_SIGNS_POLYNOMIAL_H

#include "check/signs/signs.h"
#include "core/base/budget.h"

/* The strict sign that q is seen to have for all x in [from, 1], where `from` is -1 or 0; or else
   DS_ANY_SIGN. For the search, `least` gets the size of a value that the radii hid, or else is
   infinite. */
int ds_polynomial_signs(mag_t least, arb_srcptr q, slong len, int from, ds_budget *budget,
                        slong prec);

#endif
