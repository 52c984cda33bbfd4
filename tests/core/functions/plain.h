/* Every row of the table by plain Arb, and formulas evaluated with those values alone. */
#ifndef TEST_FUNCTIONS_PLAIN_H
#define TEST_FUNCTIONS_PLAIN_H

#include <math.h>
#include <string.h>

#include "core/eval/constant.h"
#include "core/functions/table.h"
#include "core/text/parse.h"
#include "support/check.h"
#include "support/random_function.h"

#include DESINC_ARB_HEADER(acb_dirichlet.h)
#include DESINC_ARB_HEADER(acb_elliptic.h)
#include DESINC_ARB_HEADER(acb_hypgeom.h)
#include DESINC_ARB_HEADER(acb_modular.h)
#include DESINC_ARB_HEADER(acb_poly.h)

static void plain_branch(acb_t res, slong branch, const acb_t z, slong prec) {
    fmpz_t k = {branch};
    acb_lambertw(res, z, k, 0, prec);
}

static void plain_lambertw(acb_t res, const acb_t z, slong prec) {
    plain_branch(res, 0, z, prec);
}

/* Of the three branches that meet at -1/e, the one on p's side of -1. */
static void plain_lambertw_branch(acb_t res, const acb_t p, slong prec) {
    acb_ptr z = _acb_vec_init(2), x = z + 1;
    acb_sqr(z, p, prec);
    acb_sub_ui(z, z, 2, prec);
    arb_const_e(acb_realref(x), prec);
    acb_div(z, z, x, prec);
    acb_mul_2exp_si(z, z, -1);
    slong side = arb_is_positive(acb_imagref(p)) ? 1 : -1;
    plain_branch(res, arb_is_positive(acb_realref(p)) ? 0 : side, z, prec);
    _acb_vec_clear(z, 2);
}

static void plain_lambertw_rest(acb_t res, const acb_t y, slong prec) {
    acb_t x;
    acb_init(x);
    acb_pow_si(x, y, -2, prec);
    double turns = arf_get_d(arb_midref(acb_imagref(x)), ARF_RND_NEAR) / (2 * M_PI);
    acb_exp(x, x, prec);
    plain_branch(res, (slong)round(turns), x, prec);
    acb_log(res, res, prec);
    acb_mul(res, res, y, prec);
    acb_neg(res, res);
    acb_clear(x);
}

static void plain_ei(acb_t res, const acb_t z, slong prec) {
    acb_t jump;
    acb_init(jump);
    acb_hypgeom_ei(res, z, prec);
    acb_const_pi(jump, prec);
    acb_mul_onei(jump, jump);
    if (arb_is_negative(acb_realref(z)))
        acb_submul_si(res, jump, arf_sgn(arb_midref(acb_imagref(z))), prec);
    acb_clear(jump);
}

#define PLAIN_AIRY(name, ...)                                                                      \
    static void name(acb_t res, const acb_t z, slong prec) {                                       \
        acb_hypgeom_airy(__VA_ARGS__, z, prec);                                                    \
    }
PLAIN_AIRY(plain_ai, res, NULL, NULL, NULL)
PLAIN_AIRY(plain_ai_prime, NULL, res, NULL, NULL)
PLAIN_AIRY(plain_bi, NULL, NULL, res, NULL)
PLAIN_AIRY(plain_bi_prime, NULL, NULL, NULL, res)

static void plain_gammaupper(acb_t res, const acb_t a, const acb_t z, slong prec) {
    acb_hypgeom_gamma_upper(res, a, z, 0, prec);
}

static void plain_besseli_series(acb_t res, const acb_t nu, const acb_t z, slong prec) {
    acb_add_ui(res, nu, 1, prec);
    acb_hypgeom_0f1(res, res, z, 1, prec);
}

static void plain_zeta_jet(acb_t res, const acb_t order, const acb_t z, int deflate, slong prec) {
    slong n = arf_get_si(arb_midref(acb_realref(order)), ARF_RND_NEAR);
    acb_ptr terms = _acb_vec_init(n + 1);
    /* Not acb_dirichlet_zeta_jet, which in FLINT 3.5 is inaccurate left of 0. */
    acb_one(res);
    _acb_poly_zeta_cpx_series(terms, z, res, deflate, n + 1, prec + 256);
    acb_add_ui(res, order, 1, prec);
    acb_gamma(res, res, prec);
    acb_mul(res, res, terms + n, prec);
    _acb_vec_clear(terms, n + 1);
}

static void plain_zeta_derivative(acb_t res, const acb_t order, const acb_t z, slong prec) {
    plain_zeta_jet(res, order, z, 0, prec);
}

static void plain_zeta_regular(acb_t res, const acb_t order, const acb_t z, slong prec) {
    plain_zeta_jet(res, order, z, 1, prec);
}

static void plain_ellipk_derivative(acb_t res, const acb_t order, const acb_t z, slong prec) {
    slong n = arf_get_si(arb_midref(acb_realref(order)), ARF_RND_NEAR);
    acb_ptr terms = _acb_vec_init(n + 1);
    acb_elliptic_k_jet(terms, z, n + 1, prec);
    acb_add_ui(res, order, 1, prec);
    acb_gamma(res, res, prec);
    acb_mul(res, res, terms + n, prec);
    _acb_vec_clear(terms, n + 1);
}

#define PLAIN(name, call)                                                                          \
    static void name(acb_t res, acb_srcptr p, const acb_t z, slong prec) {                         \
        call;                                                                                      \
    }
PLAIN(plain_gammalower, acb_hypgeom_gamma_lower(res, p, z, 0, prec))
PLAIN(plain_confluent, acb_hypgeom_m(res, p, p + 1, z, 0, prec))
PLAIN(plain_gauss, acb_hypgeom_2f1(res, p, p + 1, p + 2, z, 0, prec))

static void plain_fresnels(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_fresnel(res, NULL, z, 1, prec);
}

static void plain_fresnelc(acb_t res, const acb_t z, slong prec) {
    acb_hypgeom_fresnel(NULL, res, z, 1, prec);
}

static void plain_lambertw_lower(acb_t res, const acb_t z, slong prec) {
    plain_branch(res, arb_is_negative(acb_imagref(z)) ? 1 : -1, z, prec);
}

/* w - log w = 1/y^2, by steps from w = 1/y^2 or from Arb's branch. */
static void plain_lambertw_lower_rest(acb_t res, const acb_t y, slong prec) {
    acb_ptr x = _acb_vec_init(3), w = x + 1, gap = x + 2;
    acb_pow_si(x, y, -2, prec);
    acb_neg(w, x);
    acb_exp(gap, w, prec);
    acb_neg(gap, gap);
    slong turns = (slong)floor(arf_get_d(arb_midref(acb_imagref(w)), ARF_RND_NEAR) / (2 * M_PI));
    plain_branch(w, turns + (turns >= 0) - 2L * acb_is_real(y), gap, prec);
    acb_neg(w, w);
    acb_log(w, w, prec);
    acb_mul(res, w, y, prec);
    _acb_vec_clear(x, 3);
}

/* The nth derivative, by the rule that z d/dz lowers the order. */
static void plain_polylog(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    if (acb_is_zero(p + 1)) {
        acb_polylog(res, p, z, prec);
        return;
    }
    acb_ptr q = _acb_vec_init(3), other = q + 2;
    acb_set(q, p);
    acb_sub_ui(q + 1, p + 1, 1, prec);
    plain_polylog(other, q, z, prec);
    acb_sub_ui(q, q, 1, prec);
    plain_polylog(res, q, z, prec);
    acb_submul(res, other, q + 1, prec);
    acb_div(res, res, z, prec);
    _acb_vec_clear(q, 3);
}

/* Only without derivatives, which the test of the derivative's formula covers. */
static void plain_theta(acb_t res, const acb_t r, const acb_t z, const acb_t q, slong prec) {
    acb_ptr w = _acb_vec_init(5);
    acb_mul_onei(w + 4, z);
    acb_exp(w + 4, w + 4, prec);
    acb_modular_theta_sum(w, w + 1, w + 2, w + 3, w + 4, 0, q, 1, prec);
    acb_set(res, w + (acb_is_zero(r) ? 2 : 1));
    _acb_vec_clear(w, 5);
}
PLAIN(plain_theta_in_z, plain_theta(res, p, z, p + 1, prec))
PLAIN(plain_theta_in_q, plain_theta(res, p, p + 1, z, prec))

/* A central difference, with a generous allowance for its error. */
static void plain_gauss_shifted(acb_t res, acb_srcptr p, const acb_t z, slong prec) {
    acb_ptr shifted = _acb_vec_init(6), values = shifted + 4;
    for (int side = 0; side < 2; side++) {
        acb_set_si(shifted + 3, side ? -1 : 1);
        acb_mul_2exp_si(shifted + 3, shifted + 3, -prec);
        for (int i = 0; i < 3; i++)
            acb_add(shifted + i, p + i, shifted + 3, 2 * prec);
        acb_add_ui(shifted + 3, shifted + 3, 1, 2 * prec);
        acb_hypgeom_pfq_direct(values + side, shifted, 2, shifted + 2, 2, z, -1, 2 * prec);
    }
    acb_sub(res, values, values + 1, prec);
    acb_mul_2exp_si(res, res, prec - 1);
    arb_add_error_2exp_si(acb_realref(res), -prec);
    arb_add_error_2exp_si(acb_imagref(res), -prec);
    _acb_vec_clear(shifted, 6);
}

typedef enum { ANY_ORDERS, WHOLE_ORDERS, POSITIVE_ORDERS, ORDER_ZERO } plain_orders;

typedef struct {
    const char *name;
    void (*value)(acb_t, const acb_t, slong);
    void (*with_order)(acb_t, const acb_t, const acb_t, slong);
    const char *formula;
    const char *at_pole; /* in its place for an integer order <= 0 */
    plain_orders orders;
    const char *choices[8][DS_MOST_PARAMETERS]; /* if there are any, the orders to try */
} plain_row;

#define OMEGA "(1/(2*x)-nu*pi/2-pi/4)"
#define HANKEL(j, y)                                                                               \
    "sqrt(pi/(4*x))*(besselj(nu,1/(2*x))*" j OMEGA "+bessely(nu,1/(2*x))*" y OMEGA ")"

#define FRESNEL(kind) "sqrt(2*pi/x)*(fresnel" kind "(sqrt(2/(pi*x)))-1/2)"
#define LI(z) "polylog_derivative(nu,0," z ")"
#define REGULAR(w)                                                                                 \
    "(" LI("exp(" w ")") "-when(whole(nu)," w "^(nu-1)*(harmonic(nu-1)-log(-" w                    \
                         "))/gamma(nu),gamma(1-nu)*(-" w ")^(nu-1)))"

/* clang-format off */
static const plain_row plain_rows[] = {
    {"exp", .value = acb_exp}, {"log", .value = acb_log}, {"log1p", .value = acb_log1p},
    {"expm1", .value = acb_expm1}, {"pow1p", .formula = "(1+x)^nu"},
    {"sin", .value = acb_sin}, {"cos", .value = acb_cos}, {"tan", .value = acb_tan},
    {"cot", .value = acb_cot}, {"sec", .value = acb_sec}, {"csc", .value = acb_csc},
    {"sinh", .value = acb_sinh}, {"cosh", .value = acb_cosh}, {"tanh", .value = acb_tanh},
    {"coth", .value = acb_coth}, {"sech", .value = acb_sech}, {"csch", .value = acb_csch},
    {"asin", .value = acb_asin}, {"acos", .value = acb_acos}, {"atan", .value = acb_atan},
    {"asinh", .value = acb_asinh}, {"acosh", .value = acb_acosh}, {"sinc", .value = acb_sinc},
    {"lambertw", .value = plain_lambertw}, {"lambertw_branch", .value = plain_lambertw_branch},
    {"lambertw_ratio", .formula = "exp(-lambertw(x))"},
    {"lambertw_rest", .value = plain_lambertw_rest},
    {"gamma", .value = acb_gamma}, {"lgamma", .value = acb_lgamma},
    {"polygamma", .with_order = acb_polygamma, .orders = WHOLE_ORDERS},
    {"gamma_rest", .orders = WHOLE_ORDERS,
        .at_pole = "(lgamma(1/x)+(1/x-1/2)*log(x)+1/x-log(2*pi)/2)/x",
        .formula = "((-1)^nu*polygamma(nu-1,1/x)-gamma(nu)*x^nu/2-max(2-nu,0)*log(x)"
            "-sign(nu-1)*gamma(max(nu-1,1))*x^(nu-1))/x^(nu+1)"},
    {"zeta", .value = acb_zeta},
    {"zeta_derivative", .with_order = plain_zeta_derivative, .orders = WHOLE_ORDERS},
    {"zeta_regular", .with_order = plain_zeta_regular, .orders = WHOLE_ORDERS},
    {"zeta_rest", .orders = WHOLE_ORDERS, .formula = "5^(1/x)*(zeta_derivative(nu,1/x)-1+sign(nu)"
        "-(-1)^nu*(log(2)^nu/2^(1/x)+log(3)^nu/3^(1/x)+log(4)^nu/4^(1/x)))"},
    {"ellipk", .value = acb_elliptic_k}, {"ellipe", .value = acb_elliptic_e},
    {"ellipk_derivative", .with_order = plain_ellipk_derivative, .orders = WHOLE_ORDERS},
    {"ellipk_series", .formula = "ellipk(1-x)+log(x)*ellipk(x)/pi"},
    {"gammaupper", .with_order = plain_gammaupper},
    {"gammaupper_series", .formula = "(gamma(nu)-gammaupper(nu,x))/x^nu",
        .at_pole = "((-1)^nu*(digamma(1-nu)-log(x))/gamma(1-nu)-gammaupper(nu,x))/x^nu"},
    {"gammaupper_rest", .formula = "(gammaupper(nu,1/x)*exp(1/x)*x^(nu-1)-1)/x"},
    {"gammaupper_left", .formula = "(gammaupper(nu,-1/x)*exp(-1/x)*(-x)^(nu-1)-1)/x",
        .orders = POSITIVE_ORDERS},
    {"erf", .value = acb_hypgeom_erf}, {"erfc", .value = acb_hypgeom_erfc},
    {"ei", .value = plain_ei}, {"si", .value = acb_hypgeom_si}, {"ci", .value = acb_hypgeom_ci},
    {"ci_series", .formula = "ci(x)-euler-log(x)"},
    {"ei_rest", .formula = "(ei(1/x)*exp(-1/x)/x-1)/x", .orders = ORDER_ZERO},
    {"sici_p", .at_pole = "((ci(1/x)*sin(1/x)-(si(1/x)-pi/2)*cos(1/x))/x-1)/x",
        .formula = "(" FRESNEL("c") "*sin(1/x)-" FRESNEL("s") "*cos(1/x)-1)/x",
        .choices = {{"0"}, {"1/2"}}},
    {"sici_q", .at_pole = "(ci(1/x)*cos(1/x)+(si(1/x)-pi/2)*sin(1/x))/x^2",
        .formula = "(" FRESNEL("c") "*cos(1/x)+" FRESNEL("s") "*sin(1/x))/x",
        .choices = {{"0"}, {"1/2"}}},
    {"fresnels", .value = plain_fresnels}, {"fresnelc", .value = plain_fresnelc},
    {"li", .formula = "ei(log(x))"}, {"erfi", .value = acb_hypgeom_erfi},
    {"erfi_rest", .formula = "(sqrt(pi/x)*exp(-1/x)*erfi(1/sqrt(x))-1)/x", .choices = {{"1/2"}}},
    {"rgamma", .value = acb_rgamma}, {"expint", .with_order = acb_hypgeom_expint},
    {"gammalower", .with_order = plain_gammalower, .choices = {{"1"}, {"3"}, {"1/3"}, {"-5/2"}, {"27/2"}}},
    {"lambertw_lower", .value = plain_lambertw_lower},
    {"lambertw_lower_rest", .value = plain_lambertw_lower_rest},
    {"hurwitz_zeta", .with_order = acb_hurwitz_zeta, .choices = {{"1/2"}, {"7/3"}, {"-1/2"}, {"-9/2"}}},
    {"hurwitz_rest", .formula = "(hurwitz_zeta(nu,1/x)/x^nu-1/(x*(nu-1))-1/2)/x",
        .choices = {{"1/2"}, {"7/3"}, {"-1/2"}, {"-9/2"}}},
    {"barnesg", .value = acb_barnes_g}, {"barnesg_log", .value = acb_log_barnes_g},
    {"barnesg_rest", .formula = "barnesg_log(1/x)-(1/x-1)*lgamma(1/x)-zeta_derivative(1,-1)"
        "-(1/x^2-1/x+1/6)*log(x)/2-1/(4*x^2)+1/12"},
    {"polylog_derivative", .with_order = plain_polylog,
        .choices = {{"2", "0"}, {"5", "0"}, {"3/2", "0"}, {"-1/2", "0"}, {"4", "2"}, {"1/2", "1"}}},
    {"polylog_series", .choices = {{"2"}, {"5"}, {"3/2"}, {"-1/2"}}, .formula = REGULAR("x")},
    {"clsin_series", .choices = {{"2"}, {"5"}, {"3/2"}, {"-1/2"}},
        .formula = "(" REGULAR("(i*x)") "-" REGULAR("(-i*x)") ")/(2*i)"},
    {"clcos_series", .choices = {{"2"}, {"5"}, {"3/2"}, {"-1/2"}},
        .formula = "(" REGULAR("(i*x)") "+" REGULAR("(-i*x)") ")/2"},
    {"clsin", .formula = "(" LI("exp(i*x)") "-" LI("exp(-i*x)") ")/(2*i)", .choices = {{"2"}, {"3"}, {"3/2"}, {"1/2"}}},
    {"clcos", .formula = "(" LI("exp(i*x)") "+" LI("exp(-i*x)") ")/2", .choices = {{"2"}, {"3"}, {"3/2"}, {"1/2"}}},
    {"confluent", .with_order = plain_confluent,
        .choices = {{"1/3", "5/2"}, {"-7/2", "1"}, {"5", "-3/2"}, {"-14", "1/2"}, {"1", "3"}}},
    {"confluent_rest", .formula = "(confluent(A,B,1/x)*gamma(A)/gamma(B)*exp(-1/x)*x^(A-B)-1)/x",
        .choices = {{"1/3", "5/2"}, {"-5/2", "1"}, {"3", "-1/2"}, {"1", "3"}}},
    {"gauss", .with_order = plain_gauss, .choices = {{"1/4", "3/4", "1"}, {"1/3", "1/2", "7/4"},
        {"1/2", "3/2", "4"}, {"5/2", "2", "3/2"}, {"5/4", "7/4", "1"}, {"-14", "3/2", "1/2"}}},
    {"gauss_shifted", .with_order = plain_gauss_shifted, .choices = {{"1/4", "3/4", "1"}, {"5/2", "-1/2", "3"}}},
    {"theta_in_z", .with_order = plain_theta_in_z, .choices = {{"0", "1/3", "0"}, {"1", "1/2", "0"}}},
    {"theta_in_q", .with_order = plain_theta_in_q,
        .choices = {{"0", "0", "0"}, {"0", "pi/2", "0"}, {"1", "pi", "0"}, {"1", "1/3", "0"}}},
    {"besselj", .with_order = acb_hypgeom_bessel_j},
    {"bessely", .with_order = acb_hypgeom_bessel_y},
    {"besseli", .with_order = acb_hypgeom_bessel_i},
    {"besselk", .with_order = acb_hypgeom_bessel_k},
    {"besseli_series", .with_order = plain_besseli_series},
    {"besselk_series", .orders = WHOLE_ORDERS,
        .formula = "x^(nu/2)*(besselk(nu,2*sqrt(x))+(-1)^nu*log(x)/2*besseli(nu,2*sqrt(x)))"},
    {"besselk_rest", .formula = "(besselk(nu,1/(2*x))*exp(1/(2*x))/sqrt(pi*x)-1)/x"},
    {"besseli_rest", .formula = "(besseli(nu,1/(2*x))*exp(-1/(2*x))*sqrt(pi/x)-1)/x"},
    {"hankel_p", .formula = "(" HANKEL("cos", "sin") "-1)/x"},
    {"hankel_q", .formula = HANKEL("(-1)*sin", "cos") "/x"},
    {"airyai", .value = plain_ai}, {"airyai_prime", .value = plain_ai_prime},
    {"airybi", .value = plain_bi}, {"airybi_prime", .value = plain_bi_prime},
    {.name = NULL}};
/* clang-format on */

static const plain_row *plain_row_of(const ds_func *func) {
    const plain_row *row = plain_rows;
    while (row->name && strcmp(row->name, func->name) != 0)
        row++;
    if (!row->name)
        fail_msg("%s needs a plain value", func->name);
    return row;
}

/* An order that identities can pass to the function; NULL if it takes none. */
static ds_expr random_order(ds_pool *pool, const ds_func *func, uint64_t *seed) {
    if (!func->has_order)
        return NULL;
    const plain_row *row = plain_row_of(func);
    slong count = 0;
    while (row->choices[count][0])
        count++;
    if (count > 0) {
        const char *const *choice = row->choices[random_below(seed, count)];
        ds_expr parameters[DS_MOST_PARAMETERS];
        for (int i = 0; i < func->has_order; i++)
            parameters[i] = ds_formula(pool, choice[i], NULL);
        return ds_order_of(pool, parameters, func->has_order);
    }
    plain_orders orders = row->orders;
    slong size = random_below(seed, 6) ? 4 : 14;
    if (orders != ANY_ORDERS)
        return ds_integer(pool, orders == ORDER_ZERO
                                    ? 0
                                    : random_below(seed, size) + (orders == POSITIVE_ORDERS));
    slong denominator = 1 + random_below(seed, 3);
    slong numerator = random_below(seed, 3 * size * denominator / 2) - size * denominator / 2;
    return ds_fraction(pool, numerator, (ulong)denominator);
}

/* res has room for DS_MOST_PARAMETERS. */
static void parameter_values(acb_ptr res, ds_expr order, slong prec) {
    _acb_vec_zero(res, DS_MOST_PARAMETERS);
    for (; order && order->op == DS_LIST; order = order->kid[1])
        ds_constant_eval(acb_realref(res++), order->kid[0], prec);
    if (order)
        ds_constant_eval(acb_realref(res), order, prec);
}

static void plain_formula(acb_t res, ds_pool *pool, const char *formula, ds_expr order,
                          const acb_t z, slong prec);

static void plain_call(acb_t res, ds_pool *pool, const ds_func *func, ds_expr order, const acb_t z,
                       slong prec) {
    const plain_row *row = plain_row_of(func);
    acb_ptr nu = _acb_vec_init(DS_MOST_PARAMETERS);
    parameter_values(nu, order, prec);
    if (row->value)
        row->value(res, z, prec);
    else if (row->with_order)
        row->with_order(res, nu, z, prec);
    else if (row->at_pole && acb_is_int(nu) && arb_is_nonpositive(acb_realref(nu)))
        plain_formula(res, pool, row->at_pole, order, z, prec);
    else
        plain_formula(res, pool, row->formula, order, z, prec);
    _acb_vec_clear(nu, DS_MOST_PARAMETERS);
}

static void plain_node(acb_t res, ds_pool *pool, ds_expr x, const acb_t z, slong prec) {
    static void (*const binary[])(acb_t, const acb_t, const acb_t, slong) = {[DS_ADD] = acb_add,
                                                                             [DS_SUB] = acb_sub,
                                                                             [DS_MUL] = acb_mul,
                                                                             [DS_DIV] = acb_div,
                                                                             [DS_POW] = acb_pow};
    acb_ptr kids = _acb_vec_init(2);
    for (int i = 0; i < 2 && x->kid[i] && x->kid[i]->op != DS_LIST; i++)
        plain_node(kids + i, pool, x->kid[i], z, prec);
    acb_zero(res);
    if (x->op == DS_VAR)
        acb_set(res, z);
    else if (x->op == DS_IMAGINARY)
        acb_onei(res);
    else if (!x->kid[0])
        ds_constant_eval(acb_realref(res), x, prec);
    else if (x->op == DS_CALL)
        plain_call(res, pool, x->func, x->kid[1], kids, prec);
    else if (x->op == DS_NEG || x->op == DS_POWI)
        x->op == DS_NEG ? acb_neg(res, kids) : acb_pow_si(res, kids, x->n, prec);
    else if (x->op <= DS_POW)
        binary[x->op](res, kids, kids + 1, prec);
    else
        fail_msg("a formula holds a switch on its variable");
    _acb_vec_clear(kids, 2);
}

static void plain_formula(acb_t res, ds_pool *pool, const char *formula, ds_expr order,
                          const acb_t z, slong prec) {
    ds_binding names[] = {{"x", ds_var(pool)}, {"nu", order}, {NULL, NULL}};
    ds_expr x = ds_formula(pool, formula, names);
    assert_non_null(x);
    plain_node(res, pool, x, z, prec);
}

/* With as many bits as it takes to know `bits` of the value, or of 2^-bits if it is smaller. */
static void plain_value(acb_t res, ds_pool *pool, const ds_func *func, ds_expr order, const acb_t z,
                        slong bits) {
    for (slong prec = 2 * bits + 100; prec < 16 * bits + 1000; prec *= 2) {
        plain_call(res, pool, func, order, z, prec);
        if (acb_rel_accuracy_bits(res) >= bits ||
            (acb_contains_zero(res) && acb_rel_one_accuracy_bits(res) > 8 * bits))
            return;
    }
}

static void order_value(acb_ptr res, ds_expr order) {
    parameter_values(res, order, 600);
}

static const char *text_of(const acb_t z) {
    static char texts[6][200];
    static int next;
    char *real = arb_get_str(acb_realref(z), 12, ARB_STR_MORE);
    char *imag = arb_get_str(acb_imagref(z), 12, ARB_STR_MORE);
    char *text = texts[next++ % 6];
    snprintf(text, sizeof *texts, "%s + %s i", real, imag);
    flint_free(real);
    flint_free(imag);
    return text;
}

#endif
