/* The rows of each family, ending with a NULL name. */
#ifndef DS_CORE_FUNCTIONS_FAMILIES_H
#define DS_CORE_FUNCTIONS_FAMILIES_H

#include "core/functions/func.h"

extern const ds_func ds_reciprocal_rows[], ds_inverse_rows[], ds_lambertw_rows[];
extern const ds_func ds_gamma_rows[], ds_zeta_rows[], ds_elliptic_rows[];
extern const ds_func ds_gammaupper_rows[], ds_erf_rows[], ds_expint_rows[];
extern const ds_func ds_bessel_rows[], ds_bessel_near_rows[], ds_bessel_far_rows[], ds_airy_rows[];
extern const ds_func ds_hurwitz_rows[], ds_barnes_rows[], ds_polylog_rows[], ds_polylog_near_rows[];
extern const ds_func ds_gammalower_rows[], ds_hypergeometric_rows[], ds_theta_rows[];

#endif
