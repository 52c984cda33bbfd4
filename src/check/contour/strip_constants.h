/* The constants of Theorem 2.3 that depend only on the height y of a line in the strip. */
#ifndef DS_CHECK_CONTOUR_STRIP_CONSTANTS_H
#define DS_CHECK_CONTOUR_STRIP_CONSTANTS_H

#include "core/expr/formula.h"

/* The named constant, as an expression whose variable is y; NULL if there is no such name. */
ds_expr ds_strip_formula(ds_pool *pool, const char *name);

/* Its value, which may be indeterminate outside the stated range of y. res may alias y. */
void ds_strip_constant(arb_t res, const char *name, const arb_t y, slong prec);

#endif
