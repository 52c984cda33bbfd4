/* The lower incomplete gamma function and the generalised exponential integral. */
#include "core/functions/families.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

#include "core/base/box.h"
#include "core/functions/enclose.h"
#include "core/functions/gammaupper.h"

/* gamma(a) - gammaupper(a, z) */
static void lower_far(acb_t res, const acb_t a, const acb_t z, slong prec) {
    acb_t whole;
    acb_init(whole);
    acb_hypgeom_gamma_upper_asymp(res, a, z, 0, prec);
    acb_gamma(whole, a, prec);
    acb_sub(res, whole, res, prec);
    acb_clear(whole);
}

/* z^a 1F1(a; a + 1; -z)/a */
static void lower_near(acb_t res, const acb_t a, const acb_t z, slong prec) {
    acb_ptr b = _acb_vec_init(2), x = b + 1;
    acb_add_ui(b, a, 1, prec);
    acb_neg(x, z);
    acb_hypgeom_m_1f1(res, a, b, x, 0, prec);
    acb_pow(x, z, a, prec);
    acb_mul(res, res, x, prec);
    acb_div(res, res, a, prec);
    _acb_vec_clear(b, 2);
}

static void lower_plain(acb_t res, const acb_t a, const acb_t z, slong prec) {
    ds_far_or_near(res, lower_far, lower_near, a, z, prec);
}

static void lower_joint(acb_t res, const acb_t a, const acb_t z, slong prec) {
    ds_off_negative_axis(res, lower_plain, a, z, prec);
}

static void lower_value(acb_t res, const acb_t a, const acb_t z, slong prec) {
    acb_indeterminate(res);
    if (!ds_is_moderate(a) || !acb_is_finite(z) ||
        (ds_whole_order(a) <= 0 && ds_meets_negative_axis(z)))
        return;
    mag_t slope;
    mag_init(slope);
    ds_gammaupper_slope(slope, a, z);
    ds_from_slope(res, lower_plain, a, z, slope, prec);
    if (!arb_contains_zero(acb_realref(z)))
        ds_narrow_by_ends(res, lower_plain, a, z, prec);
    mag_clear(slope);
}

/* z^(s-1) upper(1 - s, z) */
static void from_upper(acb_t res, ds_value upper, const acb_t s, const acb_t z, slong prec) {
    acb_ptr power = _acb_vec_init(2), a = power + 1;
    acb_sub_ui(power, s, 1, acb_bits(s) + prec + 64);
    acb_neg(a, power);
    upper(res, a, z, prec + 8);
    acb_pow(power, z, power, prec + 8);
    acb_mul(res, res, power, prec + 8);
    _acb_vec_clear(power, 2);
}

static void expint_joint(acb_t res, const acb_t s, const acb_t z, slong prec) {
    from_upper(res, ds_gammaupper_joint, s, z, prec);
}

/* For Re z > 0, |E_s'(z)| = |E_(s-1)(z)| <= E_(s-1)(Re z). That keeps a high order's two factors
   from widening the result. */
static void expint_value(acb_t res, const acb_t s, const acb_t z, slong prec) {
    from_upper(res, ds_gammaupper, s, z, prec);
    if (!arb_is_positive(acb_realref(z)) || !ds_is_moderate(s) || acb_rel_accuracy_bits(z) > 40)
        return;
    acb_ptr order = _acb_vec_init(3), left = order + 1, other = order + 2;
    mag_t slope;
    mag_init(slope);
    acb_sub_ui(order, s, 1, acb_bits(s) + 64);
    arb_get_lbound_arf(arb_midref(acb_realref(left)), acb_realref(z), MAG_BITS);
    ds_at_midpoint(other, expint_joint, order, left, 8);
    acb_get_mag(slope, other);
    ds_from_slope(other, expint_joint, s, z, slope, ds_goal(z, prec));
    ds_box_intersect(res, other);
    ds_narrow_by_ends(res, expint_joint, s, z, prec);
    _acb_vec_clear(order, 3);
    mag_clear(slope);
}

#define EXPINT "x^(nu-1)*gammaupper(1-nu,x)"
#define COMPLEMENT "gamma(nu)-gammaupper(nu,x)"

/* clang-format off */
const ds_func ds_gammalower_rows[] = {
    {"gammalower", .cost = 30, .slowness = 6, .cost_per_order = 1, .has_order = 1,
        .value_with_order = lower_value, .joint_value = lower_joint,
        .closed_form = "when(null(x)*(nu>0),0,whole(nu-1)*whole(64-nu)," COMPLEMENT ")",
        .derivative = "x^(nu-1)*exp(-x)", .positive = COMPLEMENT, .negative = COMPLEMENT,
        .singular = "x^nu*gammaupper_series(nu,x)+0*gamma(nu)"},
    {"e1", .macro = "gammaupper(0,x)"},
    {"expint", .cost = 50, .slowness = 6, .cost_per_order = 2, .has_order = 1, .right_half = 1,
        .value_with_order = expint_value, .joint_value = expint_joint, .entire_in_order = 1,
        .closed_form = "when(null(x)*(nu>1),1/(nu-1)," EXPINT ")", .derivative = "-expint(nu-1,x)",
        .singular = EXPINT, .positive = EXPINT, .negative = EXPINT},
    {.name = NULL}};
/* clang-format on */
