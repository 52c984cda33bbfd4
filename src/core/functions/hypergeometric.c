/* The hypergeometric functions 1F1 and 2F1, and those of Chebyshev and Legendre. */
#include "core/functions/families.h"

#include <math.h>

#include "core/base/box.h"
#include "core/functions/exact.h"
#include "core/functions/hypergeometric_values.h"
#include "core/functions/kummer.h"
#include "core/functions/sector.h"

/* 1F1(a; b; x) = gamma(b)/gamma(a) exp(x) x^(a-b) (1 + y rest(y)), with y = 1/x */
static void rest_direct(acb_t res, acb_srcptr order, const acb_t y, slong prec) {
    acb_ptr x = _acb_vec_init(3), factor = x + 1, power = x + 2;
    acb_inv(x, y, prec);
    ds_hyp1f1(res, order, x, prec);
    acb_sub(power, order + 1, order, prec);
    acb_log_analytic(factor, x, 1, prec);
    acb_mul(factor, factor, power, prec);
    acb_sub(factor, factor, x, prec);
    ds_box_exp(factor, factor, prec);
    acb_mul(res, res, factor, prec);
    acb_gamma(factor, order, prec);
    acb_mul(res, res, factor, prec);
    acb_rgamma(factor, order + 1, prec);
    acb_mul(res, res, factor, prec);
    acb_sub_ui(res, res, 1, prec);
    acb_mul(res, res, x, prec);
    _acb_vec_clear(x, 3);
}

/* |cos(pi a) gamma(a)/gamma(b - a)| (1 + |V - 1|), where V is Kummer's for a and b - a - 1 */
static void flat_factor(mag_t res, acb_srcptr order, const mag_t most, const mag_t angle) {
    static const ds_kummer second = {DS_CONFLUENT_KIND, .turns = 0};
    acb_ptr swapped = _acb_vec_init(4), factor = swapped + 2, x = swapped + 3;
    mag_t size;
    mag_init(size);
    acb_sub(swapped, order + 1, order, 64);
    acb_set(swapped + 1, order + 1);
    ds_kummer_bound(res, &second, swapped, 0, most, angle);
    mag_mul(res, res, most);
    mag_add_ui(res, res, 1);
    acb_cos_pi(factor, order, 64);
    acb_gamma(x, order, 64);
    acb_mul(factor, factor, x, 64);
    acb_rgamma(x, swapped, 64);
    acb_mul(factor, factor, x, 64);
    acb_get_mag(size, factor);
    mag_mul(res, res, size);
    _acb_vec_clear(swapped, 4);
    mag_clear(size);
}

/* The rest's term without a series is that factor times exp(-1/y) y^(2a-b-1). The power of 1/y is
   rounded up to a whole number, which leaves over a power of y. */
static void rest_flat(mag_t res, acb_srcptr order, slong n, const mag_t most, const mag_t angle) {
    arb_t power;
    mag_t x, left_over;
    arb_init(power);
    mag_init(x);
    mag_init(left_over);
    arb_sub_si(power, acb_realref(order + 1), -n - 1, 64);
    arb_submul_ui(power, acb_realref(order), 2, 64);
    slong whole = (slong)fmax(0, fmin(arf_get_d(arb_midref(power), ARF_RND_NEAR) + 1.5, 1e6));
    arb_sub_si(power, power, whole, 64);
    arb_get_mag(left_over, power);
    ds_mag_pow(left_over, most, left_over);
    ds_decay_bound(x, 1, whole, most, angle);
    mag_mul(x, x, left_over);
    flat_factor(res, order, most, angle);
    mag_mul(res, res, x);
    if (!arb_is_nonpositive(power) || !ds_is_moderate(order + 1))
        mag_inf(res);
    arb_clear(power);
    mag_clear(x);
    mag_clear(left_over);
}

static const ds_kummer confluent_rest = {DS_CONFLUENT_KIND, .turns = 2, .direct = rest_direct,
                                         .flat = rest_flat};
DS_KUMMER_FIELDS(confluent_rest)

static char *shifted_coefficient(slong k) {
    return ds_with_index("product(j,0,k-1,(A+j)*(B+j)/((C+j)*(1+j)))"
                         "*sum(j,0,k-1,1/(A+j)+1/(B+j)-1/(C+j)-1/(1+j))",
                         k);
}

/* A series that ends is written out if it is short, or if only its end keeps it from a pole. */
#define WRITTEN_OUT(upper, lower) "whole(-" upper ")*(whole(12+" upper ")+whole(-" lower "))"
#define CONFLUENT_SUM "sum(m,0,-A,product(j,0,m-1,(A+j)/((B+j)*(1+j)))*x^m)"
#define GAUSS_SUM(last) "sum(m,0," last ",product(j,0,m-1,(A+j)*(B+j)/((C+j)*(1+j)))*x^m)"
#define ENDING "whole(-A)*(1-whole(B-A)*whole(-B))," GAUSS_SUM("-A") ",whole(-B)," GAUSS_SUM("-B")

/* The forms at x = 1, by whether M is an integer. */
#define M "(C-A-B)"
#define AT_ONE "gamma(C)*gamma" M "*rgamma(C-A)*rgamma(C-B)"
#define EULER "(1-x)^" M "*hyp2f1(C-A,C-B,C,x)"
#define WITH_POWER                                                                                 \
    AT_ONE "*hyp2f1(A,B,1-" M ",1-x)"                                                              \
           "+(1-x)^" M "*gamma(C)*gamma(-" M ")*rgamma(A)*rgamma(B)*hyp2f1(C-A,C-B,1+" M ",1-x)"
#define WITH_LOGARITHM                                                                             \
    "gamma(C)*(rgamma(C-A)*rgamma(C-B)*sum(m,0," M "-1,"                                           \
    "product(j,0,m-1,(A+j)*(B+j)/(1+j))*gamma(" M "-m)*(x-1)^m)"                                   \
    "-(x-1)^" M "*rgamma(A)*rgamma(B)/gamma(" M "+1)*(gauss_shifted(C-A,C-B," M "+1,1-x)"          \
    "+(log(1-x)+digamma(C-A)+digamma(C-B)+euler-digamma(" M "+1))*gauss(C-A,C-B," M "+1,1-x)))"

/* A whole degree nu is 2 HALF + ODD. Then these are polynomials in x^2. */
#define HALF "floor(nu/2)"
#define ODD "(nu-2*" HALF ")"
#define IN_SQUARE(b)                                                                               \
    "(-1)^" HALF "*when(" ODD ",x,1)*hyp2f1(-" HALF ",nu-" HALF b "," ODD "+1/2,x^2)"

/* clang-format off */
const ds_func ds_hypergeometric_rows[] = {
    {"hyp1f1", .has_order = 2,
        .macro = "when(" WRITTEN_OUT("A", "B") "," CONFLUENT_SUM "+0*B,confluent(A,B,x)+0*gamma(B))"},
    {"confluent", .cost = 10, .has_order = 2, .internal = 1, .entire = 1,
        .spelling = "hyp1f1($1,$2,$0)", .value_with_order = ds_hyp1f1, .joint_value = ds_hyp1f1,
        .closed_form = "when(null(x),1+0*gamma(B),whole(-A)," CONFLUENT_SUM ")",
        .derivative = "A/B*hyp1f1(A+1,B+1,x)", .negative = "exp(x)*hyp1f1(B-A,B,-x)",
        .positive = "when(whole(-A)," CONFLUENT_SUM ","
            "gamma(B)/gamma(A)*exp(x)*x^(A-B)*(1+confluent_rest(A,B,1/x)/x))"},
    {"confluent_rest", .cost = 20, .slowness = 12, .has_order = 2, .internal = 1,
        .value_with_order = confluent_rest_value, .coefficient = confluent_rest_coefficient,
        .rest_bound = confluent_rest_bound},
    {"hyp2f1", .has_order = 3,
        .macro = "when(" WRITTEN_OUT("A", "C") "+" WRITTEN_OUT("B", "C") ",when(" ENDING ")+0*A*B*C,"
            "whole(-A)+whole(-B),gauss(A,B,C,x),"
            "(whole(A-C)+whole(B-C))*constant" M "," EULER "+0*gamma(C),gauss(A,B,C,x)+0*gamma(C))"},
    {"gauss", .cost = 10, .has_order = 3, .internal = 1, .regular_at_zero = 1,
        .spelling = "hyp2f1($1,$2,$3,$0)", .value_with_order = ds_hyp2f1, .joint_value = ds_hyp2f1,
        .closed_form = "when(" ENDING ",null(x),1+0*gamma(C),null(x-1)*(" M ">0)," AT_ONE ")",
        .derivative = "A*B/C*hyp2f1(A+1,B+1,C+1,x)", .positive = "when(" ENDING ")",
        .negative = "when(" ENDING ",(1-x)^(-A)*hyp2f1(A,C-B,C,1-1/(1-x)))",
        .singular = "when(" ENDING ",whole" M "," WITH_LOGARITHM ",whole(-" M ")," EULER ","
            WITH_POWER ")"},
    {"gauss_shifted", .cost = 10, .has_order = 3, .internal = 1,
        .value_with_order = ds_hyp2f1_shifted, .closed_form = "when(null(x),0*gamma(C))",
        .coefficient = shifted_coefficient},
    {"chebyt", .has_order = 1, .macro = "when(whole(-1-nu),chebyt(-nu,x),"
        "whole(nu),when(" ODD ",nu,1)*" IN_SQUARE("") ",hyp2f1(-nu,nu,1/2,(1-x)/2))"},
    {"legendre", .has_order = 1, .macro = "when(whole(-1-nu),legendre(-1-nu,x),"
        "whole(nu),product(j,1," HALF ",(j+" ODD "-1/2)/j)*" IN_SQUARE("+1/2") ","
        "hyp2f1(-nu,nu+1,1,(1-x)/2))"},
    {.name = NULL}};
/* clang-format on */
