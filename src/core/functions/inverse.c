/* The inverse functions with branch points on the real axis. */
#include "core/base/box.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"
#include "core/functions/families.h"

static void asin_point(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_asin(res, z, prec);
}

static void acos_point(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_acos(res, z, prec);
}

static void acosh_point(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    acb_acosh(res, z, prec);
}

/* An f with |f'| = |1 - z^2|^(-1/2), cut where 1 + z or side (1 - z) is negative. */
static void enclose(acb_t res, ds_value f, int side, const acb_t z, slong prec) {
    acb_t gap;
    mag_t slope, factor;
    acb_init(gap);
    mag_init(slope);
    mag_init(factor);
    acb_add_ui(gap, z, 1, prec);
    int cut = ds_meets_negative_axis(gap);
    acb_get_mag_lower(slope, gap);
    acb_sub_ui(gap, z, 1, prec);
    acb_mul_si(gap, gap, -side, prec);
    acb_get_mag_lower(factor, gap);
    mag_mul_lower(slope, slope, factor);
    mag_rsqrt(slope, slope);
    if (cut || ds_meets_negative_axis(gap)) {
        acb_indeterminate(res);
    } else {
        ds_from_slope(res, f, NULL, z, slope, prec);
        ds_narrow_by_ends(res, f, NULL, z, prec);
    }
    acb_clear(gap);
    mag_clear(slope);
    mag_clear(factor);
}

static void asin_value(acb_t res, const acb_t z, slong prec) {
    enclose(res, asin_point, 1, z, prec);
}

static void acos_value(acb_t res, const acb_t z, slong prec) {
    enclose(res, acos_point, 1, z, prec);
}

static void acosh_value(acb_t res, const acb_t z, slong prec) {
    enclose(res, acosh_point, -1, z, prec);
}

static char *asin_exact(const fmpq *order, const fmpq *x) {
    (void)order;
    slong n = 0;
    return ds_is_between(&n, x, -1, 1) ? ds_exact_at(x, n, n ? "x*pi/2" : "0") : NULL;
}

static char *acos_exact(const fmpq *order, const fmpq *x) {
    (void)order;
    slong n = 0;
    return ds_is_between(&n, x, -1, 1) ? ds_exact_at(x, n, n < 1 ? "(1-x)*pi/2" : "0") : NULL;
}

/* The nearer branch point, 1 or -1. The identities hold for either. */
#define SIDE "(1-2*(c<0))"
#define HALF_ANGLE "asin(sqrt((1-" SIDE "*x)/2))"

/* clang-format off */
const ds_func ds_inverse_rows[] = {
    {"asin", .cost = 8, .slowness = 1, .value = asin_value, .exact = asin_exact,
        .derivative = "1/sqrt((1-x)*(1+x))",
        .singular = SIDE "*(pi/2-2*" HALF_ANGLE ")",
        .normal = "-i*log(sqrt(1-x^2)+i*x)"},
    {"acos", .cost = 8, .slowness = 1, .value = acos_value, .exact = acos_exact,
        .derivative = "-1/sqrt((1-x)*(1+x))",
        .singular = "(c<0)*pi+2*" SIDE "*" HALF_ANGLE,
        .normal = "pi/2-asin(x)"},
    {"acosh", .cost = 8, .slowness = 1, .value = acosh_value, .exact = ds_zero_at_one,
        .derivative = "1/(sqrt(x-1)*sqrt(x+1))",
        .singular = "2*asinh(sqrt((x-1)/2))", .positive = "log(x)+log(1+sqrt(1-1/x^2))",
        .normal = "log(x+sqrt(x-1)*sqrt(x+1))"},
    {"atanh", .macro = "(log1p(x)-log1p(-x))/2"},
    /* atan2(x, nu). Where both vary, half the angle keeps the quotient bounded. */
    {"angle", .has_order = 1, .internal = 1, .steps = 1,
        .condition = "real(x)*real(nu)", .condition_in_words = "atan2 needs real arguments",
        .macro = "when(null(nu),sign(x)*pi/2,constant(nu)*(nu>0),atan(x/nu),"
            "constant(nu)*(nu<0),atan(x/nu)+pi*(1-2*(x<0)),constant(x)*sign(x)^2,sign(x)*pi/2-atan(nu/x),"
            "(2-4*(nu<0))*atan(x/(sqrt(x^2+nu^2)+abs(nu)+(x==0)*(nu==0)))+(nu<0)*pi*(1-2*(x<0)))"},
    {.name = NULL}};
/* clang-format on */
