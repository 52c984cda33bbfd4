/* Float versions of rows of src/core/functions, found by name. A row without one is run in balls.
 */
#ifndef DS_SEARCH_FLOATS_ROWS_H
#define DS_SEARCH_FLOATS_ROWS_H

#include "search/floats/disc.h"

/* z is finite, and res does not alias it. One of the two functions is set, as in ds_func. */
typedef struct {
    const char *name;
    void (*value)(ds_fbox *res, const ds_fbox *z);
    void (*value_with_order)(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
    int partial; /* where its value is not finite, balls must be asked */
    int cost;    /* beyond one step */
} ds_float_row;

/* NULL if there is none. */
const ds_float_row *ds_float_row_of(const char *name);

/* Special functions on float boxes, from the midpoint and a bound of the slope. They are good to
   about nine digits. res does not alias z. */
void ds_fbox_erf(ds_fbox *res, const ds_fbox *z);
void ds_fbox_erfc(ds_fbox *res, const ds_fbox *z);
void ds_fbox_gamma(ds_fbox *res, const ds_fbox *z);
/* These two are not finite in parts of the left half-plane. */
void ds_fbox_lgamma(ds_fbox *res, const ds_fbox *z);
void ds_fbox_polygamma(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
/* The mth derivative of log |gamma|; NaN far out on the negative axis. */
double ds_real_log_gamma(int m, double x);
/* Not finite for a large order, and in much of the left half-plane. */
void ds_fbox_besselj(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
void ds_fbox_bessely(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
void ds_fbox_besseli(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
void ds_fbox_besselk(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
void ds_fbox_besseli_series(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);
void ds_fbox_besselk_series(ds_fbox *res, const ds_fbox *order, const ds_fbox *z);

/* gamma_rest(m, y); NaN near 0 beside the negative axis. */
double complex ds_stirling_rest_at(int m, double complex y);

#endif
