/* The polylogarithm, its derivatives, and Clausen's functions, which are its parts on the unit
   circle. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_poly.h)

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"

/* Arb's time grows with the order, and with log |z|. */
enum { LARGEST_ORDER = 128, MOST_DERIVATIVES = 64, SIZE_BITS = 1 << 12 };

static int meets_cut(const acb_t z) {
    acb_t gap;
    acb_init(gap);
    acb_sub_ui(gap, z, 1, MAG_BITS);
    acb_neg(gap, gap);
    int meets = ds_meets_negative_axis(gap) || !acb_is_finite(z);
    acb_clear(gap);
    return meets;
}

static int is_within(const acb_t z, double limit) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    int within = mag_is_finite(size) && mag_get_d(size) <= limit;
    mag_clear(size);
    return within;
}

static void polylog_plain(acb_t res, const acb_t s, const acb_t z, slong prec) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    acb_indeterminate(res);
    int possible = is_within(s, LARGEST_ORDER) && mag_cmp_2exp_si(size, SIZE_BITS) < 0;
    /* Arb's formula for a larger z has poles at the integer orders. */
    if (possible && !acb_is_int(s) && is_within(z, acb_is_real(s) ? 0.6 : 0.9))
        _acb_poly_polylog_cpx_small(res, s, z, 1, prec);
    else if (possible && !meets_cut(z))
        acb_polylog(res, s, z, prec);
    mag_clear(size);
}

/* The sum over k >= n of k!/(k - n)! z^(k-n)/k^s, for |z| <= 1/2 and n >= 1. From term to term, the
   size falls at least to |z| (k + 1)/(k + 1 - n) (1 + 1/k)^max(-Re s, 0) times what it was. */
static void by_series(acb_t res, const acb_t s, ulong n, const acb_t z, slong prec) {
    acb_ptr factor = _acb_vec_init(2), term = factor + 1;
    mag_t tail, first;
    mag_init(tail);
    mag_init(first);
    arb_get_mag(tail, acb_realref(s));
    ulong growth = arb_is_positive(acb_realref(s)) ? 0 : (ulong)mag_get_d(tail) + 1;
    acb_zero(res);
    arb_fac_ui(acb_realref(factor), n, prec);
    for (ulong k = n;; k++) {
        acb_set_ui(term, k);
        acb_pow(term, term, s, prec);
        acb_div(term, factor, term, prec);
        acb_get_mag(tail, term);
        if (k == n)
            mag_mul_2exp_si(first, tail, -prec);
        /* Now the ratio is below exp(1/4)/2 < 3/4. */
        if (k >= 5 * n + 4 * growth && mag_cmp(tail, first) <= 0)
            break;
        acb_add(res, res, term, prec);
        acb_mul(factor, factor, z, prec);
        acb_mul_ui(factor, factor, k + 1, prec);
        acb_div_ui(factor, factor, k + 1 - n, prec);
    }
    mag_mul_2exp_si(tail, tail, 2);
    acb_add_error_mag(res, tail);
    _acb_vec_clear(factor, 2);
    mag_clear(tail);
    mag_clear(first);
}

/* z^n D^n is d (d - 1) ... (d - n + 1), where d = z D lowers the order by 1. */
static void by_lower_orders(acb_t res, const acb_t s, slong n, const acb_t z, slong prec) {
    acb_ptr values = _acb_vec_init(n + 1);
    for (slong j = 1; j <= n; j++) {
        acb_sub_si(res, s, j, acb_bits(s) + prec);
        polylog_plain(values + j, res, z, prec);
    }
    for (slong k = 1; k < n; k++)
        for (slong j = 1; j + k <= n; j++) {
            acb_mul_si(values + j, values + j, -k, prec);
            acb_add(values + j, values + j, values + j + 1, prec);
        }
    acb_pow_si(res, z, -n, prec);
    acb_mul(res, res, values + 1, prec);
    _acb_vec_clear(values, n + 1);
}

/* The parameters are the order s and the number n of derivatives. */
static void derivative_plain(acb_t res, acb_srcptr order, const acb_t z, slong prec) {
    slong n = ds_whole_order(order + 1);
    if (n == 0)
        polylog_plain(res, order, z, prec);
    else if (n < 0 || n > MOST_DERIVATIVES || !is_within(order, LARGEST_ORDER))
        acb_indeterminate(res);
    else if (is_within(z, 0.5))
        by_series(res, order, (ulong)n, z, prec);
    else
        by_lower_orders(res, order, n, z, prec);
}

/* A lower bound of min(1, the distance from 1 to the segment from 0 to z) */
static void clearance(mag_t res, const acb_t z) {
    arb_t gap;
    mag_t sine;
    arb_init(gap);
    mag_init(sine);
    arb_get_mag_lower(sine, acb_imagref(z));
    acb_get_mag(res, z);
    if (!mag_is_zero(sine))
        mag_div_lower(sine, sine, res);
    arb_sub_ui(gap, acb_realref(z), 1, MAG_BITS);
    arb_neg(gap, gap);
    arb_get_mag_lower_nonnegative(res, gap);
    mag_max(res, res, sine);
    mag_one(sine);
    mag_min(res, res, sine);
    arb_clear(gap);
    mag_clear(sine);
}

/* For n >= 1 and s > 0, |D^n Li_s| <= n!/d^(n+1) at the clearance d. The jth step by which s must
   be raised for that adds the factor (n + j) (1 + |z|/d). */
static void derivative_size(mag_t res, const acb_t s, ulong n, const acb_t z) {
    arb_t raised;
    mag_t d, factor;
    arb_init(raised);
    mag_init(d);
    mag_init(factor);
    clearance(d, z);
    mag_pow_ui_lower(factor, d, n + 1);
    mag_inv(res, factor);
    acb_get_mag(factor, z);
    mag_div(factor, factor, d);
    mag_add_ui(factor, factor, 1);
    for (arb_set(raised, acb_realref(s)); !arb_is_positive(raised); n++) {
        arb_add_ui(raised, raised, 1, MAG_BITS);
        mag_mul(res, res, factor);
    }
    mag_fac_ui(factor, n);
    mag_mul(res, res, factor);
    arb_clear(raised);
    mag_clear(d);
    mag_clear(factor);
}

/* For s > 0 every derivative is positive and rising on the real axis, and is largest at Re z. */
static void narrow_slope(mag_t slope, acb_srcptr order, const acb_t z) {
    acb_ptr next = _acb_vec_init(4), right = next + 2, value = next + 3;
    mag_t size;
    mag_init(size);
    acb_set(next, order);
    acb_add_ui(next + 1, order + 1, 1, MAG_BITS);
    arb_get_ubound_arf(arb_midref(acb_realref(right)), acb_realref(z), acb_bits(z) + MAG_BITS);
    if (!meets_cut(right)) {
        ds_at_midpoint(value, derivative_plain, next, right, 4);
        acb_get_mag(size, value);
        mag_min(slope, slope, size);
    }
    _acb_vec_clear(next, 4);
    mag_clear(size);
}

static void derivative_value(acb_t res, acb_srcptr order, const acb_t z, slong prec) {
    slong n = ds_whole_order(order + 1);
    acb_indeterminate(res);
    if (n < 0 || meets_cut(z) || !acb_is_real(order) || !is_within(order, LARGEST_ORDER))
        return;
    int rises = arb_is_positive(acb_realref(order));
    mag_t slope;
    mag_init(slope);
    derivative_size(slope, order, (ulong)n + 1, z);
    if (rises && !acb_is_exact(z) && !is_within(z, 0.25) && acb_rel_accuracy_bits(z) < prec - 8)
        narrow_slope(slope, order, z);
    ds_from_slope(res, derivative_plain, order, z, slope, ds_goal(z, prec));
    if (rises)
        ds_narrow_by_ends(res, derivative_plain, order, z, prec);
    mag_clear(slope);
}

static char *derivative_coefficient(slong k) {
    return k ? ds_with_index("product(j,1,B,k+j)/(k+B)^A", k)
             : ds_copy("when(null(B),0,gamma(B+1)/B^A)");
}

/* Half the sum of Li_s at exp(iz) and exp(-iz), or if `odd` their difference over 2i. */
static void on_circle(acb_t res, ds_value polylog, int odd, const acb_t s, const acb_t z,
                      slong prec) {
    acb_ptr order = _acb_vec_init(4), w = order + 2, other = order + 3;
    acb_set(order, s);
    for (int side = 0; side < 2; side++) {
        (side ? acb_div_onei : acb_mul_onei)(w, z);
        ds_box_exp(w, w, prec + 16);
        if (side && acb_is_real(z) && acb_is_real(s))
            acb_conj(other, res);
        else
            polylog(side ? other : res, order, w, prec);
    }
    (odd ? acb_sub : acb_add)(res, res, other, prec);
    if (odd)
        acb_div_onei(res, res);
    acb_mul_2exp_si(res, res, -1);
    _acb_vec_clear(order, 4);
}

static void clsin_joint(acb_t res, const acb_t s, const acb_t z, slong prec) {
    on_circle(res, polylog_plain, 1, s, z, prec);
}

static void clcos_joint(acb_t res, const acb_t s, const acb_t z, slong prec) {
    on_circle(res, polylog_plain, 0, s, z, prec);
}

/* The slope is the other function, with the order s - 1. */
static void clausen(acb_t res, int odd, const acb_t s, const acb_t z, slong prec) {
    acb_t lower;
    mag_t slope;
    acb_init(lower);
    mag_init(slope);
    if (!acb_is_exact(z)) {
        acb_sub_ui(lower, s, 1, acb_bits(s) + 64);
        on_circle(res, derivative_value, !odd, lower, z, 16);
        acb_get_mag(slope, res);
    }
    ds_from_slope(res, odd ? clsin_joint : clcos_joint, s, z, slope, ds_goal(z, prec));
    acb_clear(lower);
    mag_clear(slope);
}

static void clsin_value(acb_t res, const acb_t s, const acb_t z, slong prec) {
    clausen(res, 1, s, z, prec);
}

static void clcos_value(acb_t res, const acb_t s, const acb_t z, slong prec) {
    clausen(res, 0, s, z, prec);
}

/* The nth derivative from the two of degree n - 1. */
#define LOWERED "whole(B-1),(polylog_derivative(A-1,B-1,x)-(B-1)*polylog_derivative(A,B-1,x))/x"
#define AT_MINUS_ONE(s) "(2^(1-" s ")-1)*zeta(" s ")"

/* Clausen's functions near the multiple of 2 pi that is nearest to c. */
#define Y "(x-2*pi*floor(c/(2*pi)+1/2))"
#define SIGN "(" Y "/sqrt(" Y "^2))"
#define LOGARITHM "(harmonic(nu-1)-log(" Y "^2)/2)"
#define POWER "gamma(1-nu)*(" Y "^2)^((nu-1)/2)"

/* clang-format off */
const ds_func ds_polylog_rows[] = {
    {"polylog", .has_order = 1, .macro = "when(null(nu-1),-log1p(-x),whole(-nu)*whole(64+nu),"
        "sum(m,0,-nu,sum(j,0,m,(-1)^(m-j)*choose(j,m)*(j+1)^(-nu))*(x/(1-x))^(m+1)),"
        "polylog_derivative(nu,0,x))"},
    {"polylog_derivative", .cost = 150, .slowness = 3, .cost_per_order = 20, .has_order = 2,
        .internal = 1, .spelling = "polylog($1,$0)", .regular_at_zero = 1,
        .value_with_order = derivative_value,
        .joint_value = derivative_plain, .entire_in_order = 1,
        .closed_form = "when(null(x)*null(B),0,null(x),gamma(B+1)/B^A," LOWERED ","
            "null(x-1)*(A>1),zeta(A),null(A-1),-log(1-x),null(x+1)," AT_MINUS_ONE("A") ","
            "null(x-1/2)*null(A-2),pi^2/12-log(2)^2/2)",
        .derivative = "polylog_derivative(A,B+1,x)", .coefficient = derivative_coefficient,
        .singular = "when(" LOWERED ",whole(A-1),log(x)^(A-1)*(harmonic(A-1)-log(-log(x)))/gamma(A)"
            "+polylog_series(A,log(x)),gamma(1-A)*(-log(x))^(A-1)+polylog_series(A,log(x)))",
        .negative = "when(" LOWERED ",whole(-A),polylog(A,x),whole(A),-(-1)^A*polylog(A,1/x)"
            "+2*sum(j,0,floor(A/2)," AT_MINUS_ONE("2*j") "*log(-x)^(A-2*j)/gamma(A-2*j+1)))"},
    {"clsin", .cost = 300, .slowness = 3, .has_order = 1, .period = 2,
        .value_with_order = clsin_value, .joint_value = clsin_joint, .entire_in_order = 1,
        .closed_form = "when(integer(x/pi)*(nu>1)+integer((x/pi+1)/2),0,"
            "integer(x/pi+1/2)*null(nu-2),sin(x)*catalan)",
        .derivative = "clcos(nu-1,x)",
        .singular = "clsin_series(nu," Y ")+when(whole(nu-1)," Y "^(nu-1)/gamma(nu)*(sin(pi*nu/2)"
            "*pi/2*" SIGN "-cos(pi*nu/2)*" LOGARITHM "),cos(pi*nu/2)*" SIGN "*" POWER ")"},
    {"clcos", .cost = 300, .slowness = 3, .has_order = 1, .period = 2,
        .value_with_order = clcos_value, .joint_value = clcos_joint, .entire_in_order = 1,
        .closed_form = "when(integer(x/(2*pi))*(nu>1),zeta(nu),"
            "integer((x/pi+1)/2),polylog(nu,-1),integer(x/pi+1/2),polylog(nu,-1)/2^nu)",
        .derivative = "-clsin(nu-1,x)",
        .singular = "clcos_series(nu," Y ")+when(whole(nu-1)," Y "^(nu-1)/gamma(nu)*(cos(pi*nu/2)"
            "*pi/2*" SIGN "+sin(pi*nu/2)*" LOGARITHM "),sin(pi*nu/2)*" POWER ")"},
    {.name = NULL}};
/* clang-format on */
