#include "core/functions/table.h"

#include "core/functions/families.h"

static const ds_func *const families[] = {
    ds_elementary,      ds_reciprocal_rows,   ds_inverse_rows,    ds_lambertw_rows,
    ds_gamma_rows,      ds_zeta_rows,         ds_elliptic_rows,   ds_gammaupper_rows,
    ds_erf_rows,        ds_expint_rows,       ds_bessel_rows,     ds_bessel_near_rows,
    ds_bessel_far_rows, ds_airy_rows,         ds_hurwitz_rows,    ds_barnes_rows,
    ds_polylog_rows,    ds_polylog_near_rows, ds_gammalower_rows, ds_hypergeometric_rows,
    ds_theta_rows};

const ds_func *ds_func_family(size_t i) {
    return i < sizeof families / sizeof(const ds_func *) ? families[i] : NULL;
}

const ds_func *ds_func_row(slong i) {
    for (size_t family = 0; ds_func_family(family); family++)
        for (const ds_func *row = families[family]; row->name; row++)
            if (i-- == 0)
                return row;
    return NULL;
}

void ds_func_value(acb_t res, const ds_func *func, const acb_t order, const acb_t z, slong prec) {
    if (func->has_order)
        func->value_with_order(res, order, z, prec);
    else
        func->value(res, z, prec);
}
