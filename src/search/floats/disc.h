/* Float boxes from a complex double and an error, for the special functions. */
#ifndef DS_SEARCH_FLOATS_DISC_H
#define DS_SEARCH_FLOATS_DISC_H

#include <complex.h>

#include "search/floats/box.h"

/* The relative error that is allowed for a value at a point. */
#define DS_FLOAT_ACCURACY 0x1p-30

/* Functions of a higher order are left to balls. */
enum { DS_LARGEST_FLOAT_ORDER = 20 };

static inline double ds_norm(double complex z) {
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static inline double ds_modulus(double complex z) {
    return sqrt(ds_norm(z));
}

static inline double complex ds_reciprocal(double complex z) {
    return conj(z) / ds_norm(z);
}

/* These four are for a box without an exponent. */
static inline double complex ds_fbox_centre(const ds_fbox *z) {
    return z->mid[0] + I * z->mid[1];
}

static inline double ds_fbox_radius(const ds_fbox *z) {
    return ds_modulus(z->rad[0] + I * z->rad[1]);
}

static inline double ds_fbox_least(const ds_fbox *z) {
    return ds_modulus(ds_fbox_near(z, 0) + I * ds_fbox_near(z, 1));
}

static inline double ds_fbox_most(const ds_fbox *z) {
    return ds_modulus(ds_fbox_far(z, 0) + I * ds_fbox_far(z, 1));
}

static inline ds_fbox ds_fbox_around(double complex mid, double error, int real) {
    ds_fbox res = {{creal(mid), real ? 0 : cimag(mid)}, {error, real ? 0 : error}, 0};
    if (!isfinite(creal(mid) + cimag(mid) + error))
        return DS_FBOX_FAILED;
    ds_fbox_settle(&res);
    return res;
}

#endif
