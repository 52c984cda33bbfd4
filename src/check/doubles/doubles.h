/* The doubles as an ordered set, and their rounding errors. */
#ifndef DS_CHECK_DOUBLES_DOUBLES_H
#define DS_CHECK_DOUBLES_DOUBLES_H

#include "check/doubles/table.h"

/* Fails unless doubles behave, in this build and this thread, as the proof assumes. */
desinc_status ds_doubles_check(void);

/* The first finite double from an end, going inward (1 or -1), and with `open` not the end itself;
   infinite if there is none. */
desinc_status ds_doubles_from(double *res, const char *end, int inward, int open);

/* The least and the greatest finite double of the span. */
desinc_status ds_doubles_within(double *lower, double *upper, const ds_span *span);

/* For a < b: a double in [a, b), halfway by count. */
double ds_doubles_median(double a, double b);

typedef int (*ds_double_test)(double t, const void *context);

/* The last double on the way from `from` to `to` that passes a test which, once failed, stays so.
   `from` is taken to pass; any other result has passed. */
double ds_doubles_last(double from, double to, ds_double_test test, const void *context);

/* The double nearest to x. Raises `worst` to a bound of its distance from x. */
double ds_doubles_nearest(mag_t worst, const arb_t x);

/* The most that rounding changes a number of at most this size; infinite if it may overflow. */
void ds_doubles_rounding(mag_t res, const mag_t size);

#endif
