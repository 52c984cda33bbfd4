/* The four Bessel functions on boxes, for real orders. */
#ifndef DS_CORE_FUNCTIONS_BESSEL_VALUES_H
#define DS_CORE_FUNCTIONS_BESSEL_VALUES_H

#include "desinc/compat.h"

void ds_besselj(acb_t res, const acb_t nu, const acb_t z, slong prec);
void ds_bessely(acb_t res, const acb_t nu, const acb_t z, slong prec);
void ds_besseli(acb_t res, const acb_t nu, const acb_t z, slong prec);
void ds_besselk(acb_t res, const acb_t nu, const acb_t z, slong prec);

/* The same, for the field joint_value. */
void ds_besselj_joint(acb_t res, const acb_t nu, const acb_t z, slong prec);
void ds_bessely_joint(acb_t res, const acb_t nu, const acb_t z, slong prec);
void ds_besseli_joint(acb_t res, const acb_t nu, const acb_t z, slong prec);
void ds_besselk_joint(acb_t res, const acb_t nu, const acb_t z, slong prec);

/* The row besselk_series. */
void ds_besselk_series(acb_t res, const acb_t order, const acb_t z, slong prec);

#endif
