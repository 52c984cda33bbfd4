/* The two real branches of Lambert's W. */
#include <flint/fmpq_vec.h>

#include "core/base/box.h"
#include "core/base/text.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"
#include "core/functions/families.h"
#include "core/functions/sector.h"

static void on_branch(acb_t res, slong branch, const acb_t z, slong prec) {
    fmpz_t k;
    fmpz_init(k);
    fmpz_set_si(k, branch);
    acb_lambertw(res, z, k, 0, prec);
    fmpz_clear(k);
}

static void plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    on_branch(res, 0, z, prec);
}

/* The real axis from -1/e down. */
static int meets_cut(const acb_t z, slong prec) {
    acb_t gap;
    acb_init(gap);
    acb_set_si(gap, -1);
    acb_exp(gap, gap, prec + 16);
    acb_add(gap, gap, z, prec + 16);
    int meets = ds_meets_negative_axis(gap) || !acb_is_finite(z);
    acb_clear(gap);
    return meets;
}

static void lambertw_value(acb_t res, const acb_t z, slong prec) {
    if (meets_cut(z, prec)) {
        acb_indeterminate(res);
        return;
    }
    plain(res, NULL, z, prec + 8);
    ds_keep_real(res, z);
    ds_narrow_by_ends(res, plain, NULL, z, prec);
}

/* The branch -1 on and above the real axis, and its mirror image below. */
static void lower_plain(acb_t res, const acb_t order, const acb_t z, slong prec) {
    (void)order;
    const fmpz_t branch = {-1};
    acb_lambertw(res, z, branch, ACB_LAMBERTW_MIDDLE, prec);
}

/* It is cut along the real axis outside (-1/e, 0). */
static void lower_value(acb_t res, const acb_t z, slong prec) {
    acb_neg(res, z);
    if (ds_meets_negative_axis(res) || meets_cut(z, prec)) {
        acb_indeterminate(res);
        return;
    }
    lower_plain(res, NULL, z, prec + 8);
    ds_keep_real(res, z);
    ds_narrow_by_ends(res, lower_plain, NULL, z, prec);
}

/* exp(-W(z)) is W(z)/z, which is the better form at infinity but is not defined at 0. */
static void ratio_value(acb_t res, const acb_t z, slong prec) {
    lambertw_value(res, z, prec + 16);
    acb_neg(res, res);
    ds_box_exp(res, res, prec);
}

/* W at (p^2 - 2)/(2e), on the branch that continues the principal one from Re p > 0. */
static void branch_plain(acb_t res, const acb_t order, const acb_t p, slong prec) {
    (void)order;
    int side = arf_sgn(arb_midref(acb_imagref(p)));
    acb_t z;
    acb_init(z);
    acb_set(res, p);
    arb_abs(acb_imagref(res), acb_imagref(res));
    acb_sqr(z, res, prec);
    acb_sub_ui(z, z, 2, prec);
    arb_const_e(acb_realref(res), prec);
    acb_div_arb(z, z, acb_realref(res), prec);
    acb_mul_2exp_si(z, z, -1);
    on_branch(res, arb_is_nonnegative(acb_realref(p)) ? 0 : side ? 1 : -1, z, prec);
    if (side < 0)
        acb_conj(res, res);
    acb_clear(z);
}

/* The function is analytic and within 2/3 of -1 for |p| <= 2/5. So for |p| <= 3/10 its slope is at
   most 4, by the Schwarz-Pick lemma, and it is within 2|p| of -1. */
static void branch_value(acb_t res, const acb_t p, slong prec) {
    acb_t z;
    mag_t size;
    acb_init(z);
    mag_init(size);
    acb_get_mag(size, p);
    acb_indeterminate(res);
    if (mag_get_d(size) <= 0.299 && (acb_contains_zero(p) || mag_cmp_2exp_si(size, -prec) < 0)) {
        acb_set_si(res, -1);
        mag_mul_2exp_si(size, size, 1);
        ds_widen(res, size, p);
    } else if (mag_get_d(size) <= 0.299) {
        mag_set_ui(size, 4);
        ds_from_slope(res, branch_plain, NULL, p, size, prec);
    } else if (arb_is_positive(acb_realref(p))) {
        acb_sqr(z, p, prec + 8);
        acb_sub_ui(z, z, 2, prec + 8);
        arb_const_e(acb_realref(res), prec + 8);
        acb_div_arb(z, z, acb_realref(res), prec + 8);
        acb_mul_2exp_si(z, z, -1);
        lambertw_value(res, z, prec);
    }
    acb_clear(z);
    mag_clear(size);
}

static char *branch_exact(const fmpq *order, const fmpq *x) {
    (void)order;
    return ds_exact_at(x, 0, "-1");
}

/* u = W + 1 = sum of u_j p^j solves u u' (p^2 - 2) = 2p (u - 1). With u^2 = sum of s_j p^j, that is
   s_(j+1) = ((j - 1) s_(j-1) - 4 u_(j-1)) / (2j + 2) for j >= 2. */
static char *branch_coefficient(slong k) {
    fmpq *u = _fmpq_vec_init(2 * k + 6), *s = u + k + 2, *term = s + k + 3;
    fmpq_one(u + 1);
    fmpq_one(s + 2);
    for (slong j = 2; j <= k; j++) {
        fmpq_mul_si(s + j + 1, s + j - 1, j - 1);
        fmpq_mul_si(term, u + j - 1, 4);
        fmpq_sub(s + j + 1, s + j + 1, term);
        fmpq_set_si(term, 1, 2 * (ulong)j + 2);
        fmpq_mul(s + j + 1, s + j + 1, term);
        fmpq_set(u + j, s + j + 1);
        for (slong i = 2; i < j; i++)
            fmpq_submul(u + j, u + i, u + j + 1 - i);
        fmpq_div_2exp(u + j, u + j, 1);
    }
    fmpq_set_si(u, -1, 1);
    char *res = NULL;
    ds_append_rational(&res, u + k);
    _fmpq_vec_clear(u, 2 * k + 6);
    return res;
}

/* The rest is sign y log w, where w = L + sign log w and L = 1/y^2. For |y| <= 0.31 and |arg y| <=
   0.78, w is within |L|/2 of L, where that map contracts, and the rest is at most 2. */
static void rest_bound(mag_t res, const acb_t order, slong n, const mag_t most, const mag_t angle) {
    (void)order;
    if (n == 0 && mag_get_d(most) <= 0.31 && mag_get_d(angle) <= 0.78)
        mag_set_ui(res, 2);
    else
        mag_inf(res);
}

/* Each step from that bound encloses the rest: rest = sign y (log(1 + y rest) - 2 log y). */
static void rest_by_steps(acb_t res, int sign, const acb_t y, slong prec) {
    acb_t logarithm;
    mag_t most, angle;
    acb_init(logarithm);
    mag_init(most);
    mag_init(angle);
    ds_sector_of(most, angle, y);
    rest_bound(most, NULL, 0, most, angle);
    acb_zero(res);
    ds_widen(res, most, y);
    acb_log(logarithm, y, prec);
    acb_mul_2exp_si(logarithm, logarithm, 1);
    for (slong step = 0; step < prec / 3 && acb_is_finite(res); step++) {
        acb_mul(res, res, y, prec);
        acb_log1p(res, res, prec);
        acb_sub(res, res, logarithm, prec);
        acb_mul_si(res, res, sign, prec);
        acb_mul(res, res, y, prec);
        if (step > 0 && acb_rel_accuracy_bits(res) >= ds_goal(y, prec) - 14)
            break;
    }
    acb_clear(logarithm);
    mag_clear(most);
    mag_clear(angle);
}

/* For |Im L| < pi, w = W(exp(L)) on the upper branch, and -W(-exp(-L)) on the lower. */
static void either_rest(acb_t res, int sign, const acb_t y, slong prec) {
    acb_t x, other;
    mag_t height;
    acb_init(x);
    acb_init(other);
    mag_init(height);
    acb_indeterminate(res);
    acb_pow_si(x, y, -2, prec + 32);
    arb_get_mag(height, acb_imagref(x));
    if (arb_is_positive(acb_realref(y)) && mag_get_d(height) < 3.14) {
        acb_mul_si(x, x, -sign, prec + 32);
        ds_box_exp(x, x, prec + 32);
        acb_mul_si(x, x, -sign, prec + 32);
        (sign < 0 ? lambertw_value : lower_value)(other, x, prec + 8);
        acb_mul_si(other, other, -sign, prec + 8);
        acb_log_analytic(other, other, 1, prec + 8);
        acb_mul(other, other, y, prec);
        acb_mul_si(res, other, sign, prec);
    }
    if (acb_rel_accuracy_bits(res) < ds_goal(y, prec) - 12) {
        rest_by_steps(other, sign, y, prec + 8);
        ds_box_intersect(res, other);
    }
    ds_keep_real(res, y);
    acb_clear(x);
    acb_clear(other);
    mag_clear(height);
}

static void rest_value(acb_t res, const acb_t y, slong prec) {
    either_rest(res, -1, y, prec);
}

static void lower_rest_value(acb_t res, const acb_t y, slong prec) {
    either_rest(res, 1, y, prec);
}

/* W = L - log W, twice over, with W = L + sqrt(L) rest inside. */
#define L "log(x)"
/* Likewise -W = M + log(-W) on the lower branch. */
#define M "(-log(-x))"

/* clang-format off */
const ds_func ds_lambertw_rows[] = {
    {"lambertw", .cost = 10, .slowness = 4, .value = lambertw_value, .exact = ds_zero_at_zero,
        .derivative = "lambertw_ratio(x)/(1+lambertw(x))",
        .singular = "lambertw_branch(sqrt(2*(1+e*x)))",
        .positive = L "-log(" L "-log(" L "+sqrt(" L ")*lambertw_rest(1/sqrt(" L "))))",
        .equation = "y*exp(y)-x", .branch = "y+1"},
    {"lambertw_ratio", .cost = 12, .internal = 1, .value = ratio_value, .exact = ds_one_at_zero,
        .derivative = "-lambertw_ratio(x)^2/(1+lambertw(x))",
        .singular = "lambertw(x)/x", .positive = "lambertw(x)/x",
        .normal = "exp(-lambertw(x))"},
    {"lambertw_branch", .cost = 10, .internal = 1, .value = branch_value, .exact = branch_exact,
        .coefficient = branch_coefficient},
    {"lambertw_rest", .cost = 10, .internal = 1, .value = rest_value, .rest_bound = rest_bound},
    {"lambertw_on", .has_order = 1, .internal = 1, .condition = "null(nu)+null(nu+1)*real(x)",
        .condition_in_words = "the branch must be 0, or -1 with a real argument",
        .macro = "when(null(nu),lambertw(x),null(nu+1),lambertw_lower(x))"},
    {"lambertw_lower", .cost = 10, .slowness = 4, .internal = 1, .value = lower_value,
        .spelling = "lambertw($0,-1)", .closed_form = "when(null(1+e*x),-1)",
        .derivative = "lambertw_lower(x)/(x*(1+lambertw_lower(x)))",
        .singular = "when(c<0,lambertw_branch(-sqrt(2*(1+e*x))),"
            "-" M "-log(" M "+log(" M "+sqrt" M "*lambertw_lower_rest(1/sqrt" M "))))"},
    {"lambertw_lower_rest", .cost = 10, .internal = 1, .value = lower_rest_value,
        .rest_bound = rest_bound},
    {.name = NULL}};
/* clang-format on */
