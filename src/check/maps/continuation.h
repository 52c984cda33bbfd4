/* The inverse charts, transforms and pace on complex boxes. Each formula is the real inverse on the
   real axis and is not finite on a box that meets one of its cuts; so a finite result encloses an
   analytic continuation. Results may alias arguments. */
#ifndef DS_CHECK_MAPS_CONTINUATION_H
#define DS_CHECK_MAPS_CONTINUATION_H

#include "desinc/compat.h"

void ds_finite_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec);
void ds_half_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec);
void ds_line_inverse_box(acb_t s, const acb_t r, const acb_t rest, slong prec);

void ds_exp_inverse_box(acb_t w, const acb_t s, slong prec);
void ds_softplus_inverse_box(acb_t w, const acb_t s, slong prec);
void ds_arsinh_inverse_box(acb_t w, const acb_t s, slong prec);

void ds_sinh_inverse_box(acb_t res, const acb_t z, slong prec);

#endif
