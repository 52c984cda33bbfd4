/* Float versions of rows of src/core/functions, found by name. A row without one is run in balls.
 */
#ifndef DS_SEARCH_FLOATS_ROWS_H
#define DS_SEARCH_FLOATS_ROWS_H

#include "search/floats/box.h"

/* z is finite, and res does not alias it. One of the two functions is set, as in ds_func. */
typedef struct {
    const char *name;
    void (*value)(ds_fbox *res, const ds_fbox *z);
    void (*value_with_order)(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
    int partial; /* where its value is not finite, balls must be asked */
} ds_float_row;

/* NULL if there is none. */
const ds_float_row *ds_float_row_of(const char *name);

/* Special functions on float boxes, from the midpoint and a bound of the slope. They are good to
   about nine digits. res does not alias z. */
void ds_fbox_erf(ds_fbox *res, const ds_fbox *z);
void ds_fbox_erfc(ds_fbox *res, const ds_fbox *z);
void ds_fbox_gamma(ds_fbox *res, const ds_fbox *z);
/* Not finite unless Re z > 0. */
void ds_fbox_lgamma(ds_fbox *res, const ds_fbox *z);

#endif
