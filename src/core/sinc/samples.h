/* The samples' midpoints as integers C_k, in units of 2^exponent. The other files of this folder
   work on S(y) = sum of C_k sinc(pi (y - k)), in those units. */
#ifndef DS_CORE_SINC_SAMPLES_H
#define DS_CORE_SINC_SAMPLES_H

#include "desinc/compat.h"

typedef struct {
    slong M, N, len;
    fmpz *values; /* C_-M first */
    fmpz_t exponent;
    slong bits;  /* |C_k| <= 2^bits */
    slong guard; /* the accuracy asked for is 2^guard units or more */
    mag_t sum;   /* bounds the sum of |C_k| */
    mag_t norm;  /* bounds their l2-norm, and so |S| */
} ds_samples;

/* Each midpoint moves by less than one unit. */
void ds_samples_init(ds_samples *c, arb_srcptr balls, slong M, slong N, slong accuracy);
void ds_samples_clear(ds_samples *c);

/* C_k, which is zero outside -M..N. */
const fmpz *ds_samples_at(const ds_samples *c, slong k);

/* Bounds |S(y)| for all real y with |y| >= from. */
void ds_samples_far_bound(mag_t res, const ds_samples *c, const mag_t from);

/* Encloses S(y), with one sine, for any y but NaN. */
void ds_samples_sum(arb_t res, const ds_samples *c, const arf_t y);

/* Bounds the l2-norm of a vector. */
void ds_l2_norm(mag_t res, const fmpz *values, slong len);

#endif
