/* The rest of Stirling's series for the nth derivative of lgamma, in y = 1/x: the integral over
   u > 0 of exp(-u) u^n k(u y), with Binet's kernel k. These are the three fields of its row. */
#ifndef DS_CORE_FUNCTIONS_STIRLING_H
#define DS_CORE_FUNCTIONS_STIRLING_H

#include "core/functions/enclose.h"

void ds_stirling_value(acb_t res, const acb_t order, const acb_t y, slong prec);
char *ds_stirling_coefficient(slong k);
void ds_stirling_bound(mag_t res, const acb_t order, slong n, const mag_t most, const mag_t angle);

/* A multiple of that integral for any real order, continued to where it diverges at 0. Its term in
   an even power y^k is B_(k+2) weight(k)/(k+2)!, and weight(k) is that multiple of (order + k)!. */
typedef struct {
    void (*weight)(arb_t res, const arb_t order, ulong k, slong prec);
    ds_value direct;
} ds_binet;

void ds_binet_value(acb_t res, const ds_binet *kind, const acb_t order, const acb_t y, slong prec);
char *ds_binet_coefficient(const char *weight, slong k); /* weight is a formula in k */
void ds_binet_bound(mag_t res, const ds_binet *kind, const acb_t order, slong n, const mag_t most,
                    const mag_t angle);

#endif
