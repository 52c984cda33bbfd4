/* The switching point as the paper checked it: intervals of 50 decimal digits, rounded outward.
 * It uses MPFR alone. Every quantity is positive, so each operation is monotone in each endpoint.
 * A step outside that assumption gives NaN, which fails every comparison. */
#include <stdio.h>

#include <mpfr.h>

#include "report.h"

enum { BITS = 167 }; /* 50 log2(10) = 166.1 */

typedef struct {
    mpfr_ptr lo, hi;
} interval;

typedef int (*unary)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int (*binary)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* An interval on the stack. */
#define INTERVAL(name)                                                                             \
    MPFR_DECL_INIT(name##_lo, BITS);                                                               \
    MPFR_DECL_INIT(name##_hi, BITS);                                                               \
    const interval name = {name##_lo, name##_hi}

static void set(interval res, const char *decimal) {
    mpfr_set_str(res.lo, decimal, 10, MPFR_RNDD);
    mpfr_set_str(res.hi, decimal, 10, MPFR_RNDU);
}

static void set_half_pi(interval res) {
    mpfr_const_pi(res.lo, MPFR_RNDD);
    mpfr_const_pi(res.hi, MPFR_RNDU);
    mpfr_div_2ui(res.lo, res.lo, 1, MPFR_RNDD);
    mpfr_div_2ui(res.hi, res.hi, 1, MPFR_RNDU);
}

static int less(interval a, interval b) {
    return mpfr_less_p(a.hi, b.lo);
}

static int positive(interval a) {
    return mpfr_regular_p(a.lo) && !mpfr_signbit(a.lo) && mpfr_lessequal_p(a.lo, a.hi);
}

static void require(interval res, int condition) {
    if (!condition) {
        mpfr_set_nan(res.lo);
        mpfr_set_nan(res.hi);
    }
}

/* res = f(a), for an f that increases on the positive numbers */
static void rising(interval res, unary f, interval a) {
    int valid = positive(a);
    f(res.lo, a.lo, MPFR_RNDD);
    f(res.hi, a.hi, MPFR_RNDU);
    require(res, valid);
}

/* res = a + b or a b */
static void combine(interval res, binary f, interval a, interval b) {
    int valid = positive(a) && positive(b);
    f(res.lo, a.lo, b.lo, MPFR_RNDD);
    f(res.hi, a.hi, b.hi, MPFR_RNDU);
    require(res, valid);
}

/* res = a - b or a / b */
static void oppose(interval res, binary f, interval a, interval b) {
    MPFR_DECL_INIT(lo, BITS);
    int valid = positive(a) && positive(b);
    f(lo, a.lo, b.hi, MPFR_RNDD);
    f(res.hi, a.hi, b.lo, MPFR_RNDU);
    mpfr_set(res.lo, lo, MPFR_RNDD);
    require(res, valid);
}

/* On (0, pi/2) the sine rises and the cosine falls. The results must not alias a. */
static void sin_cos(interval sine, interval cosine, interval a) {
    INTERVAL(half_pi);
    set_half_pi(half_pi);
    rising(sine, mpfr_sin, a);
    mpfr_cos(cosine.lo, a.hi, MPFR_RNDD);
    mpfr_cos(cosine.hi, a.lo, MPFR_RNDU);
    require(sine, less(a, half_pi));
    require(cosine, positive(a) && less(a, half_pi));
}

/* L = log(e / (e - 1)) */
static void set_L(interval res) {
    INTERVAL(one);
    INTERVAL(e);
    set(one, "1");
    rising(e, mpfr_exp, one);
    oppose(res, mpfr_sub, e, one);
    oppose(res, mpfr_div, e, res);
    rising(res, mpfr_log, res);
}

/* a_L = arcsin((2/pi) arcsin e^(-L/2)) */
static void set_a_L(interval res) {
    INTERVAL(constant);
    set_L(res);
    rising(res, mpfr_exp, res);
    rising(res, mpfr_sqrt, res);
    set(constant, "1");
    oppose(res, mpfr_div, constant, res);
    rising(res, mpfr_asin, res);
    set_half_pi(constant);
    oppose(res, mpfr_div, res, constant);
    rising(res, mpfr_asin, res);
}

static void set_Q(interval res, interval y) {
    INTERVAL(half_pi);
    INTERVAL(sine);
    INTERVAL(cosine);
    INTERVAL(x0);
    INTERVAL(x1);
    INTERVAL(c);
    set_half_pi(half_pi);
    sin_cos(sine, cosine, y);

    /* x0 = arsinh(L / (pi cos y)) */
    combine(c, mpfr_add, half_pi, half_pi);
    combine(c, mpfr_mul, c, cosine);
    set_L(x0);
    oppose(x0, mpfr_div, x0, c);
    rising(x0, mpfr_asinh, x0);

    /* x1 = log((1 + cos y) / sin y) */
    set(x1, "1");
    combine(x1, mpfr_add, x1, cosine);
    oppose(x1, mpfr_div, x1, sine);
    rising(x1, mpfr_log, x1);

    /* c = (pi/2) / cosh(x1 - x0) */
    oppose(c, mpfr_sub, x1, x0);
    rising(c, mpfr_cosh, c);
    oppose(c, mpfr_div, half_pi, c);

    /* Q = (cosh x1 + cosh x0) cos c */
    sin_cos(sine, cosine, c);
    rising(x0, mpfr_cosh, x0);
    rising(x1, mpfr_cosh, x1);
    combine(res, mpfr_add, x0, x1);
    combine(res, mpfr_mul, res, cosine);
}

/* 1 if Q(y) > sqrt 6 is proved, -1 if Q(y) < sqrt 6 is, and otherwise 0 */
static int excess_sign(interval y) {
    INTERVAL(Q);
    INTERVAL(root);
    set_Q(Q, y);
    set(root, "6");
    rising(root, mpfr_sqrt, root);
    return less(root, Q) - less(Q, root);
}

/* Bisects [0.25, 0.5] for as long as the sign of Q - sqrt 6 is decided. */
static void set_y_L(interval res) {
    MPFR_DECL_INIT(middle, BITS);
    mpfr_set_d(res.lo, 0.25, MPFR_RNDN);
    mpfr_set_d(res.hi, 0.5, MPFR_RNDN);
    for (int i = 0; i < BITS; i++) {
        mpfr_add(middle, res.lo, res.hi, MPFR_RNDN);
        mpfr_div_2ui(middle, middle, 1, MPFR_RNDN);
        int sign = excess_sign((interval){middle, middle});
        if (sign == 0)
            break;
        mpfr_set(sign > 0 ? res.lo : res.hi, middle, MPFR_RNDN);
    }
    require(res, excess_sign((interval){res.lo, res.lo}) > 0 &&
                     excess_sign((interval){res.hi, res.hi}) < 0);
}

static void show(const char *name, interval a) {
    MPFR_DECL_INIT(width, BITS);
    char text[128];
    mpfr_sub(width, a.hi, a.lo, MPFR_RNDU);
    mpfr_snprintf(text, sizeof text, "[%.50RDf, %.50RUf]", a.lo, a.hi);
    report(PROOF, positive(a) && mpfr_cmp_d(width, 1e-47) < 0, "MPFR: %s in %s", name, text);
}

static int printed_chain(interval Q) {
    INTERVAL(a);
    INTERVAL(b);
    set(a, "2.4474024773");
    set(b, "2.4474024775");
    int holds = less(a, Q) && less(Q, b);
    set(a, "2.449");
    holds &= less(b, a);
    set(b, "6");
    rising(b, mpfr_sqrt, b);
    return holds && less(a, b);
}

int main(void) {
    INTERVAL(y);
    INTERVAL(constant);
    INTERVAL(Q);
    INTERVAL(y_L);
    INTERVAL(a_L);
    set(y, "10");
    set(constant, "23");
    oppose(y, mpfr_div, y, constant);
    set_Q(Q, y);
    set_y_L(y_L);
    set_a_L(a_L);
    set(constant, "0.5");
    report(PROOF, printed_chain(Q),
           "MPFR: 2.4474024773 < Q(10/23) < 2.4474024775 < 2.449 < sqrt 6");
    report(PROOF, less(y_L, y) && less(y, constant) && less(constant, a_L),
           "MPFR: y_L < 10/23 < 1/2 < a_L");
    show("Q(10/23)", Q);
    show("y_L", y_L);
    show("a_L", a_L);
    set(y, "0.4345");
    report(PROOF, excess_sign(y) > 0, "MPFR: 0.4345 is too small to be the switching point");
    mpfr_free_cache();
    return report_status();
}
