/* The entire parts of the Bessel functions at 0, in z = x^2/4 or its negative. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/bessel_values.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"

/* I(2r)/r^nu with r^2 = z, or J(2r)/r^nu with r^2 = -z */
static void i_series_far(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    int left = arf_sgn(arb_midref(acb_realref(z))) < 0;
    acb_t root, power;
    acb_init(root);
    acb_init(power);
    (left ? acb_neg : acb_set)(power, z);
    acb_sqrt_analytic(root, power, 1, prec);
    acb_neg(power, nu);
    acb_pow(power, root, power, prec);
    acb_mul_2exp_si(root, root, 1);
    (left ? ds_besselj : ds_besseli)(res, nu, root, prec);
    acb_mul(res, res, power, prec);
    acb_clear(root);
    acb_clear(power);
}

/* sum of z^k / (k! gamma(nu + k + 1)) */
static void i_series_value(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    acb_t b, other;
    mag_t size;
    acb_init(b);
    acb_init(other);
    mag_init(size);
    acb_indeterminate(res);
    acb_get_mag(size, z);
    acb_add_ui(b, nu, 1, prec + 16);
    if (ds_is_moderate(nu) && mag_get_d(size) < (double)(prec * prec)) {
        /* The series has to get past the pole nearest to the order. */
        slong past = FLINT_MAX(0, -arf_get_si(arb_midref(acb_realref(nu)), ARF_RND_FLOOR)) / 4;
        acb_hypgeom_0f1_direct(res, b, z, 1, prec + 16 + past);
    }
    if (mag_cmp_2exp_si(size, 1) > 0 && acb_rel_accuracy_bits(res) < prec - 8) {
        i_series_far(other, nu, z, prec + 16);
        ds_box_intersect(res, other);
    }
    ds_keep_real(res, z);
    acb_clear(b);
    acb_clear(other);
    mag_clear(size);
}

/* 1/gamma is 0 at its poles. */
static char *i_series_exact(const fmpq *nu, const fmpq *x) {
    return ds_exact_at(x, 0, fmpz_is_one(&nu->den) && fmpq_sgn(nu) < 0 ? "0" : "1/gamma(nu+1)");
}

static char *i_series_coefficient(slong k) {
    return k ? ds_format("p/(%ld*(nu+%ld))", (long)k, (long)k) : ds_copy("1/gamma(nu+1)");
}

/* The first line is the coefficient for k < nu, and the second for k >= nu. */
static char *k_series_coefficient(slong k) {
    return ds_with_index("(max(sign(nu-k),0)*(-1)^k*gamma(max(nu-k,1))"
                         "+max(sign(k+1-nu),0)*(-1)^nu*(digamma(k+1)+digamma(max(k+1-nu,1)))"
                         "/gamma(max(k+1-nu,1)))/(2*gamma(k+1))",
                         k);
}

static char *k_series_exact(const fmpq *nu, const fmpq *x) {
    if (!fmpz_is_one(&nu->den) || fmpq_sgn(nu) < 0)
        return NULL;
    return ds_exact_at(x, 0, fmpq_is_zero(nu) ? "-euler" : "gamma(nu)/2");
}

/* clang-format off */
const ds_func ds_bessel_near_rows[] = {
    {"besseli_series", .cost = 15, .has_order = 1, .internal = 1, .entire = 1,
        .value_with_order = i_series_value, .exact = i_series_exact,
        .derivative = "besseli_series(nu+1,x)", .coefficient = i_series_coefficient,
        .positive = "besseli(nu,2*sqrt(x))/x^(nu/2)",
        .negative = "besselj(nu,2*sqrt(-x))/(-x)^(nu/2)"},
    {"besselk_series", .cost = 40, .cost_per_order = 1, .has_order = 1, .internal = 1, .entire = 1,
        .value_with_order = ds_besselk_series, .exact = k_series_exact,
        .coefficient = k_series_coefficient},
    {.name = NULL}};
/* clang-format on */
