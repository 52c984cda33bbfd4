/* Outside its sector a rest is known only from the function itself. */
#include "search/floats/elementary.h"
#include "search/floats/rests.h"
#include "search/floats/rows.h"

/* x (lgamma(x) - (x - 1/2) log x + x - log sqrt(2 pi)), with x = 1/y */
static void from_lgamma(ds_fbox *res, const ds_fbox *y) {
    ds_fbox x, term, logarithm;
    ds_fbox_inv(&x, y);
    *res = x;
    if (!ds_fbox_is_finite(&x))
        return;
    ds_fbox_lgamma(res, &x);
    ds_fbox_add(res, res, &x);
    ds_fbox_add_number(&term, &x, -0.5);
    ds_fbox_log(&logarithm, &x);
    ds_fbox_mul(&term, &term, &logarithm);
    ds_fbox_sub(res, res, &term);
    ds_fbox_add_number(res, res, -log(2 * M_PI) / 2);
    ds_fbox_mul(res, res, &x);
}

/* (I(x) sqrt(pi y) exp(-x)/y - 1)/y, with x = 1/(2y) */
static void from_besseli(ds_fbox *res, double order, const ds_fbox *y) {
    ds_fbox x, factor, nu = ds_fbox_number(order);
    ds_fbox_inv(&x, y);
    ds_fbox_scale(&x, &x, 0.5);
    *res = x;
    if (!ds_fbox_is_finite(&x))
        return;
    ds_fbox_besseli(res, &nu, &x);
    ds_fbox_scale(&x, &x, -1);
    ds_fbox_exp(&x, &x);
    ds_fbox_scale(&factor, y, M_PI);
    ds_fbox_sqrt(&factor, &factor);
    ds_fbox_mul(&factor, &factor, &x);
    ds_fbox_mul(res, res, &factor);
    ds_fbox_div(res, res, y);
    ds_fbox_add_number(res, res, -1);
    ds_fbox_div(res, res, y);
}

void ds_fbox_rest(ds_fbox *res, const ds_rest_kind *kind, double order, const ds_fbox *y) {
    ds_fbox_rest_in_sector(res, kind, order, y);
    if (ds_fbox_is_finite(res) || ds_fbox_meets_negative_axis(y))
        return;
    if (kind->family == DS_STIRLING_REST && order == 0)
        from_lgamma(res, y);
    else if (kind->family == DS_BESSEL_REST && kind->turns == 2)
        from_besseli(res, order, y);
}
