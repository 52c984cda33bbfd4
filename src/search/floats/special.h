/* Special functions on float boxes, from the midpoint and a bound of the slope. They are good to
   about nine digits. res does not alias z. */
#ifndef DS_SEARCH_FLOATS_SPECIAL_H
#define DS_SEARCH_FLOATS_SPECIAL_H

#include "search/floats/box.h"

void ds_fbox_erf(ds_fbox *res, const ds_fbox *z);
void ds_fbox_erfc(ds_fbox *res, const ds_fbox *z);
void ds_fbox_gamma(ds_fbox *res, const ds_fbox *z);
/* Not finite unless Re z > 0. */
void ds_fbox_lgamma(ds_fbox *res, const ds_fbox *z);

#endif
