/* The exponential, the logarithm and their kin on float boxes. A result is not finite on a box that
   meets a cut. Results may alias arguments. */
#ifndef DS_SEARCH_FLOATS_ELEMENTARY_H
#define DS_SEARCH_FLOATS_ELEMENTARY_H

#include "search/floats/box.h"

/* e^z, and unless `inverse` is NULL e^-z. */
void ds_fbox_exp_pair(ds_fbox *res, ds_fbox *inverse, const ds_fbox *z);
/* Either result may be NULL. */
void ds_fbox_sinh_cosh(ds_fbox *sine, ds_fbox *cosine, const ds_fbox *z);

void ds_fbox_exp(ds_fbox *res, const ds_fbox *z);
void ds_fbox_log(ds_fbox *res, const ds_fbox *z);
void ds_fbox_log1p(ds_fbox *res, const ds_fbox *z);
void ds_fbox_sqrt(ds_fbox *res, const ds_fbox *z);
void ds_fbox_pow(ds_fbox *res, const ds_fbox *z, const ds_fbox *exponent);
void ds_fbox_asinh(ds_fbox *res, const ds_fbox *z);

/* i z or -i z, as the sign is 1 or -1. */
static inline ds_fbox ds_fbox_turn(const ds_fbox *z, double sign) {
    return (ds_fbox){{-sign * z->mid[1], sign * z->mid[0]}, {z->rad[1], z->rad[0]}, z->exponent};
}

/* Below this size a function is taken for the first term of its series. */
#define DS_FBOX_TINY 0x1p-24

#endif
