#include "search/floats/rows.h"

#include <string.h>

#include "search/floats/elementary.h"

static void pow1p_value(ds_fbox *res, const ds_fbox *order, const ds_fbox *z) {
    ds_fbox_add_number(res, z, 1);
    ds_fbox_pow(res, res, order);
}

static void expm1_value(ds_fbox *res, const ds_fbox *z) {
    *res = *z;
    if (ds_fbox_is_below(z, DS_FBOX_TINY))
        return;
    ds_fbox_exp(res, z);
    ds_fbox_add_number(res, res, -1);
}

static void sinh_value(ds_fbox *res, const ds_fbox *z) {
    ds_fbox_sinh_cosh(res, NULL, z);
}

static void cosh_value(ds_fbox *res, const ds_fbox *z) {
    ds_fbox_sinh_cosh(NULL, res, z);
}

/* With q = e^-|z|, sech is 2 q / (1 + q^2), and tanh is 2 / (1 + q^2) - 1 up to its sign. */
static void sech_or_tanh(ds_fbox *res, const ds_fbox *z, int is_tanh) {
    double sign = z->mid[0] < 0 ? -1 : 1;
    ds_fbox q;
    ds_fbox_scale(res, z, -2 * sign);
    ds_fbox_exp(res, res);
    ds_fbox_add_number(res, res, 1);
    ds_fbox_inv(res, res);
    if (is_tanh) {
        ds_fbox_add_number(res, res, -0.5);
    } else {
        ds_fbox_scale(&q, z, -sign);
        ds_fbox_exp(&q, &q);
        ds_fbox_mul(res, res, &q);
    }
    ds_fbox_scale(res, res, is_tanh ? 2 * sign : 2);
}

static void sech_value(ds_fbox *res, const ds_fbox *z) {
    sech_or_tanh(res, z, 0);
}

static void tanh_value(ds_fbox *res, const ds_fbox *z) {
    if (ds_fbox_is_below(z, DS_FBOX_TINY))
        *res = *z;
    else
        sech_or_tanh(res, z, 1);
}

/* -i g(i z), for an odd g */
static void turned(ds_fbox *res, const ds_fbox *z, void (*g)(ds_fbox *, const ds_fbox *)) {
    ds_fbox iz = ds_fbox_turn(z, 1);
    g(res, &iz);
    *res = ds_fbox_turn(res, -1);
}

static void sin_value(ds_fbox *res, const ds_fbox *z) {
    turned(res, z, sinh_value);
}

static void cos_value(ds_fbox *res, const ds_fbox *z) {
    ds_fbox iz = ds_fbox_turn(z, 1);
    cosh_value(res, &iz);
}

static void tan_value(ds_fbox *res, const ds_fbox *z) {
    turned(res, z, tanh_value);
}

/* (log(1 + z) - log(1 - z)) / 2 */
static void atanh_value(ds_fbox *res, const ds_fbox *z) {
    ds_fbox other;
    ds_fbox_scale(&other, z, -1);
    ds_fbox_log1p(&other, &other);
    ds_fbox_log1p(res, z);
    ds_fbox_sub(res, res, &other);
    ds_fbox_scale(res, res, 0.5);
}

static void atan_value(ds_fbox *res, const ds_fbox *z) {
    ds_fbox x;
    if (ds_fbox_is_real(z) && z->exponent == 0) {
        double low = atan(z->mid[0] - z->rad[0]), high = atan(z->mid[0] + z->rad[0]);
        *res = (ds_fbox){{(low + high) / 2, 0}, {(high - low) / 2, 0}, 0};
        ds_fbox_settle(res);
    } else if (ds_fbox_near(z, 0) > 0 && !ds_fbox_is_below(z, 4)) {
        /* Far out the two logarithms cancel. */
        ds_fbox_inv(&x, z);
        turned(res, &x, atanh_value);
        ds_fbox_scale(res, res, -1);
        ds_fbox_add_number(res, res, copysign(M_PI / 2, z->mid[0]));
    } else {
        turned(res, z, atanh_value);
    }
}

static void asin_value(ds_fbox *res, const ds_fbox *z) {
    turned(res, z, ds_fbox_asinh);
}

static const ds_float_row rows[] = {
    {"exp", .value = ds_fbox_exp},
    {"log", .value = ds_fbox_log},
    {"log1p", .value = ds_fbox_log1p},
    {"pow1p", .value_with_order = pow1p_value},
    {"expm1", .value = expm1_value},
    {"sinh", .value = sinh_value},
    {"cosh", .value = cosh_value},
    {"tanh", .value = tanh_value},
    {"sech", .value = sech_value},
    {"sin", .value = sin_value},
    {"cos", .value = cos_value},
    {"tan", .value = tan_value},
    {"atan", .value = atan_value},
    {"asinh", .value = ds_fbox_asinh},
    {"asin", .value = asin_value},
    {"erf", .value = ds_fbox_erf},
    {"erfc", .value = ds_fbox_erfc},
    {"gamma", .value = ds_fbox_gamma},
    {"lgamma", .value = ds_fbox_lgamma, .partial = 1},
    {"polygamma", .value_with_order = ds_fbox_polygamma, .partial = 1, .cost = 4},
    {"besselj", .value_with_order = ds_fbox_besselj, .partial = 1, .cost = 48},
    {"bessely", .value_with_order = ds_fbox_bessely, .partial = 1, .cost = 48},
    {"besseli", .value_with_order = ds_fbox_besseli, .partial = 1, .cost = 48},
    {"besselk", .value_with_order = ds_fbox_besselk, .partial = 1, .cost = 48},
    {"besseli_series", .value_with_order = ds_fbox_besseli_series, .partial = 1, .cost = 8},
    {"besselk_series", .value_with_order = ds_fbox_besselk_series, .partial = 1, .cost = 8}};

const ds_float_row *ds_float_row_of(const char *name) {
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        if (strcmp(rows[i].name, name) == 0)
            return rows + i;
    return NULL;
}
