/* The error functions, and their relatives on the imaginary axis. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/functions/exact.h"
#include "core/functions/kummer.h"

static void erf_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_erf(res, z, prec);
}

static void erfc_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_erfc(res, z, prec);
}

static void erf_value(acb_t res, const acb_t z, slong prec) {
    erf_plain(res, NULL, z, prec);
    ds_narrow_by_ends(res, erf_plain, NULL, z, prec);
}

static void erfc_value(acb_t res, const acb_t z, slong prec) {
    /* On the right erfc changes by a share of itself, so a complex box repays few bits. */
    if (!acb_is_real(z) && arb_is_nonnegative(acb_realref(z)))
        prec = FLINT_MIN(prec, FLINT_MAX(FLINT_MIN(acb_rel_one_accuracy_bits(z), prec), 0) + 16);
    erfc_plain(res, NULL, z, prec);
    ds_narrow_by_ends(res, erfc_plain, NULL, z, prec);
}

static void erfi_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_hypgeom_erfi(res, z, prec);
}

static void erfi_value(acb_t res, const acb_t z, slong prec) {
    erfi_plain(res, NULL, z, prec);
    ds_keep_real(res, z);
    ds_narrow_by_ends(res, erfi_plain, NULL, z, prec);
}

/* sqrt(pi) x exp(-x^2) erfi(x) = 1 + y rest(y), with y = 1/x^2 and the order 1/2 */
static void erfi_direct(acb_t res, const acb_t order, const acb_t y, slong prec) {
    acb_ptr square = _acb_vec_init(2), x = square + 1;
    acb_inv(square, y, prec);
    acb_sqrt_analytic(x, square, 1, prec);
    erfi_value(res, x, prec);
    acb_mul(res, res, x, prec);
    acb_neg(x, square);
    ds_box_exp(x, x, prec);
    acb_mul(res, res, x, prec);
    arb_const_sqrt_pi(acb_realref(x), prec);
    acb_mul_arb(res, res, acb_realref(x), prec);
    acb_sub_ui(res, res, 1, prec);
    acb_mul(res, res, square, prec);
    if (!ds_is_one_half(order))
        acb_indeterminate(res);
    _acb_vec_clear(square, 2);
}

static const ds_kummer erfi_rest = {DS_GAMMA_KIND, .turns = 2, .direct = erfi_direct};
DS_KUMMER_FIELDS(erfi_rest)

/* clang-format off */
const ds_func ds_erf_rows[] = {
    {"erf", .cost = 15, .entire = 1, .bound = 1, .value = erf_value, .exact = ds_zero_at_zero,
        .derivative = "2/sqrt(pi)*exp(-x^2)", .positive = "1-erfc(x)", .negative = "erfc(-x)-1"},
    {"erfc", .cost = 15, .entire = 1, .bound = 2, .value = erfc_value, .exact = ds_one_at_zero,
        .derivative = "-2/sqrt(pi)*exp(-x^2)", .negative = "2-erfc(-x)",
        .positive = "exp(-x^2)/(sqrt(pi)*x)*(1+gammaupper_rest(1/2,1/x^2)/x^2)",
        .normal = "1-erf(x)"},
    {"ncdf", .macro = "erfc(-x/sqrt(2))/2"},
    {"erfi", .cost = 15, .entire = 1, .value = erfi_value, .exact = ds_zero_at_zero,
        .derivative = "2/sqrt(pi)*exp(x^2)", .negative = "-erfi(-x)",
        .positive = "exp(x^2)/(sqrt(pi)*x)*(1+erfi_rest(1/2,1/x^2)/x^2)"},
    {"dawson", .macro = "sqrt(pi)/2*exp(-x^2)*erfi(x)"},
    DS_KUMMER_ROW(erfi_rest, 15, 0, 24),
    {.name = NULL}};
/* clang-format on */
