/* The error functions. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/functions/enclose.h"
#include "core/functions/exact.h"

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
    erfc_plain(res, NULL, z, prec);
    ds_narrow_by_ends(res, erfc_plain, NULL, z, prec);
}

/* clang-format off */
const ds_func ds_erf_rows[] = {
    {"erf", .cost = 15, .entire = 1, .bound = 1, .value = erf_value, .exact = ds_zero_at_zero,
        .derivative = "2/sqrt(pi)*exp(-x^2)", .positive = "1-erfc(x)", .negative = "erfc(-x)-1"},
    {"erfc", .cost = 15, .entire = 1, .bound = 2, .value = erfc_value, .exact = ds_one_at_zero,
        .derivative = "-2/sqrt(pi)*exp(-x^2)", .negative = "2-erfc(-x)",
        .positive = "exp(-x^2)/(sqrt(pi)*x)*(1+gammaupper_rest(1/2,1/x^2)/x^2)",
        .normal = "1-erf(x)"},
    {.name = NULL}};
/* clang-format on */
