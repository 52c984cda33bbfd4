/* The least tolerance that a table can meet. Nothing here is trusted: an error would cost a refusal
   or a long search, since every row is checked against the tolerance itself. */
#ifndef DS_SEARCH_DOUBLES_TOLERANCE_H
#define DS_SEARCH_DOUBLES_TOLERANCE_H

#include "check/doubles/target.h"

/* half_ulp is the rounding error of a double at the approximant's largest values, or negligible
   beside the bound. least is the least tolerance for a table of it. */
desinc_status ds_tolerance_least(mag_t least, mag_t half_ulp, const desinc_approx *a);

/* x rounded up to a few digits, with room to be read back. Release with flint_free. */
char *ds_tolerance_text(const mag_t x);

/* A lower bound of a tolerance given as text. */
desinc_status ds_tolerance_read(mag_t res, const char *text);

/* The tolerance that was asked for, if it can be met, or for NULL the best. */
desinc_status ds_tolerance_settle(mag_t res, const desinc_approx *a, const char *text);

#endif
