/* A program's value and slope on a real interval, in floats. They forecast what balls will give,
   and prove nothing. */
#ifndef DS_SEARCH_FLOATS_SLOPE_H
#define DS_SEARCH_FLOATS_SLOPE_H

#include <math.h>

#include "core/eval/program.h"

typedef struct {
    long double mid;
    double rad;
} ds_fball;

typedef struct {
    ds_fball value, slope;
} ds_fslope;

/* The registers for runs of the program. Release with flint_free. */
ds_fslope *ds_fslope_new(const ds_program *program);

/* A part is NaN where it has no value. With `fine` set, functions have more bits than a double. */
ds_fslope ds_fslope_run(ds_fslope *registers, const ds_program *program, ds_fball x, int fine);

void ds_arf_set_long(arf_t res, long double x);

/* With room to spare, since balls are rounded differently. */
static inline int ds_fball_is_nonzero(ds_fball x) {
    return fabsl(x.mid) > 1.01 * x.rad && isfinite(x.mid);
}

#endif
