/* The upper incomplete gamma function. */
#ifndef DS_CORE_FUNCTIONS_GAMMAUPPER_H
#define DS_CORE_FUNCTIONS_GAMMAUPPER_H

#include "desinc/compat.h"

void ds_gammaupper(acb_t res, const acb_t a, const acb_t z, slong prec);
void ds_gammaupper_joint(acb_t res, const acb_t a, const acb_t z, slong prec);

/* Bounds |z^(a-1) exp(-z)|, for a real a. */
void ds_gammaupper_slope(mag_t res, const acb_t a, const acb_t z);

#endif
