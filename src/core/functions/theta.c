/* Jacobi's theta functions, through the sum over all integers k of q^(k(k+r)) cos((2k+r) z), for
   r = 0 or 1. One row has z as its argument, and the other q. */
#include "core/functions/families.h"

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/functions/enclose.h"
#include "core/functions/exact.h"

enum { MOST_TERMS = 1000, MOST_DERIVATIVES = 256, TERM_STEPS = 12 };

typedef struct {
    slong r, by_z, by_q; /* the last two count derivatives */
    const acb_struct *z, *q;
} theta;

/* The terms k and -k - r, with the cosine left out */
static void amplitude(acb_t res, const theta *f, slong k, slong prec) {
    slong power = k * (k + f->r);
    arb_t factor;
    arb_init(factor);
    acb_pow_ui(res, f->q, (ulong)FLINT_MAX(power - f->by_q, 0), prec);
    arb_set_si(factor, power - f->by_q + 1);
    arb_rising_ui(factor, factor, (ulong)f->by_q, prec);
    acb_mul_arb(res, res, factor, prec);
    arb_ui_pow_ui(factor, (ulong)(2 * k + f->r), (ulong)f->by_z, prec);
    acb_mul_arb(res, res, factor, prec);
    acb_mul_2exp_si(res, res, 2 * k + f->r > 0);
    arb_clear(factor);
}

/* With n = k(k+r) >= by_q and h = |Im z|, a term is at most 2 |q|^(n - by_q) n^by_q (2k+r)^by_z
   exp((2k+r) h). From k >= 1 on, each such bound is at most |q|^(2k+1) exp(2h + (2 by_q + by_z)/k)
   times the last. */
static void tail_bound(mag_t res, const theta *f, slong k) {
    mag_ptr q = _mag_vec_init(4), h = q + 1, x = q + 2, ratio = q + 3;
    slong power = k * (k + f->r);
    acb_get_mag(q, f->q);
    arb_get_mag(h, acb_imagref(f->z));
    mag_set_ui(x, (ulong)(2 * f->by_q + f->by_z));
    mag_div_ui(x, x, (ulong)k);
    mag_add(x, x, h);
    mag_add(x, x, h);
    mag_exp(x, x);
    mag_pow_ui(ratio, q, (ulong)(2 * k + 1));
    mag_mul(ratio, ratio, x);
    mag_geom_series(ratio, ratio, 0);
    mag_pow_ui(res, q, (ulong)(power - f->by_q));
    mag_mul_ui(h, h, (ulong)(2 * k + f->r));
    mag_exp(x, h);
    mag_mul(res, res, x);
    /* n <= (2k+r)^2 */
    mag_set_ui(x, (ulong)(2 * k + f->r));
    mag_pow_ui(x, x, (ulong)(2 * f->by_q + f->by_z));
    mag_mul(res, res, x);
    mag_mul(res, res, ratio);
    mag_mul_2exp_si(res, res, 1);
    if (mag_is_inf(ratio))
        mag_inf(res);
    _mag_vec_clear(q, 4);
}

static void sum(acb_t res, const theta *f, slong prec) {
    acb_ptr term = _acb_vec_init(2), wave = term + 1;
    mag_t tail;
    mag_init(tail);
    acb_get_mag(tail, f->q);
    int possible = mag_cmp_2exp_si(tail, 0) < 0 && acb_is_finite(f->z) && f->r >= 0 && f->r <= 1 &&
                   FLINT_MIN(f->by_z, f->by_q) >= 0 && f->by_z + f->by_q <= MOST_DERIVATIVES;
    /* A wide box needs few bits, and a sum that would be too long is not begun. */
    prec = 16 + FLINT_MIN(prec, FLINT_MAX(acb_rel_one_accuracy_bits(f->q), 0));
    if (possible)
        tail_bound(tail, f, MOST_TERMS - 1);
    possible = possible && mag_cmp_2exp_si(tail, -prec) < 0;
    mag_inf(tail);
    acb_zero(res);
    for (slong k = 0; possible && k < MOST_TERMS && mag_cmp_2exp_si(tail, -prec) > 0; k++) {
        amplitude(term, f, k, prec);
        acb_mul_si(wave, f->z, 2 * k + f->r, prec);
        (f->by_z % 2 ? acb_sin : acb_cos)(wave, wave, prec);
        ((f->by_z + 1) % 4 < 2 ? acb_addmul : acb_submul)(res, term, wave, prec);
        if ((k + 1) * (k + 1) >= f->by_q)
            tail_bound(tail, f, k + 1);
        possible = ds_pay(TERM_STEPS, prec);
    }
    acb_add_error_mag(res, tail);
    if (acb_is_real(f->q))
        ds_keep_real(res, f->z);
    _acb_vec_clear(term, 2);
    mag_clear(tail);
}

/* The parameters are r, the other variable, and the number of derivatives. */
static void in_z_plain(acb_t res, acb_srcptr order, const acb_t z, slong prec) {
    sum(res, &(theta){ds_whole_order(order), ds_whole_order(order + 2), 0, z, order + 1}, prec);
}

static void in_q_plain(acb_t res, acb_srcptr order, const acb_t q, slong prec) {
    sum(res, &(theta){ds_whole_order(order), 0, ds_whole_order(order + 2), order + 1, q}, prec);
}

static char *in_q_coefficient(slong k) {
    return ds_with_index("product(j,1,C,k+j)*sum(j,0,floor(sqrt(k+C)),"
                         "when(null(j*(j+A)-k-C),(2-null(2*j+A))*cos((2*j+A)*B),0))",
                         k);
}

/* At a multiple of pi/2, the cosines may all be 0. */
#define VANISHES(z, derivatives) "integer(2*" z "/pi)*integer((A*2*" z "/pi+" derivatives "+1)/2),0"

/* Jacobi's transformation, where z is such a multiple. */
#define DUAL(r, z) "sqrt(-pi/log(x))*theta_in_q(" r "," z ",0,exp(pi^2/log(x)))"

/* clang-format off */
const ds_func ds_theta_rows[] = {
    {"jtheta", .has_order = 2, .condition = "whole(A-1)*whole(4-A)",
        .condition_in_words = "the first argument must be 1, 2, 3 or 4",
        .macro = "when(null(A-1),x^(1/4)*theta(1,B-pi/2,x),"
        "null(A-2),x^(1/4)*theta(1,B,x),null(A-3),theta(0,B,x),null(A-4),theta(0,B+pi/2,x))"},
    {"theta", .has_order = 2, .internal = 1, .macro = "when(constant(x)*(1-constant(B)),"
        "theta_in_z(A,x,0,B)+0*log(1-x^2),theta_in_q(A,B,0,x))"},
    {"theta_in_z", .cost = 10, .has_order = 3, .internal = 1, .entire = 1, .period = 2,
        .spelling = "(jtheta(3-$1,$0,$2)/($2)^($1/4))",
        .value_with_order = in_z_plain, .derivative = "theta_in_z(A,B,C+1,x)",
        .closed_form = "when(" VANISHES("x", "C") ",null(C),theta_in_q(A,x,0,B))"},
    {"theta_in_q", .cost = 10, .has_order = 3, .internal = 1, .regular_at_zero = 1,
        .spelling = "(jtheta(3-$1,$2,$0)/($0)^($1/4))",
        .value_with_order = in_q_plain, .joint_value = in_q_plain,
        .closed_form = "when(" VANISHES("B", "0") ",null(x)*null(C),1+A*(2*cos(B)-1))+0*log(1-x^2)",
        .derivative = "theta_in_q(A,B,C+1,x)", .coefficient = in_q_coefficient,
        .singular = "when(null(A)*null(C)*integer(B/pi)," DUAL("0", "0") ","
            "null(A)*null(C)*integer(2*B/pi),exp(pi^2/log(x)/4)*" DUAL("1", "0") ","
            "null(C)*integer(B/pi),cos(B)*x^(-1/4)*" DUAL("0", "pi/2") ")"},
    {.name = NULL}};
/* clang-format on */
