#include "ball.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CAPACITY = 2048 };

static acb_ptr pool;
static int used;
static slong precision;

void balls_start(slong prec) {
    pool = _acb_vec_init(CAPACITY);
    precision = prec;
}

void balls_finish(void) {
    _acb_vec_clear(pool, CAPACITY);
    flint_cleanup_master();
}

int balls_mark(void) {
    return used;
}

void balls_release(int mark) {
    used = mark;
}

static acb_ptr fresh(void) {
    if (used == CAPACITY) {
        fputs("too many balls are alive; release some\n", stderr);
        exit(EXIT_FAILURE);
    }
    acb_zero(pool + used);
    return pool + used++;
}

/* Defines a function that returns the ball `res` as the statement leaves it. */
#define DEFINE(signature, statement)                                                               \
    ball signature {                                                                               \
        acb_ptr res = fresh();                                                                     \
        statement;                                                                                 \
        return res;                                                                                \
    }

DEFINE(num(double exact), acb_set_d(res, exact))
DEFINE(pi(void), acb_const_pi(res, precision))
DEFINE(euler(void), arb_const_e(acb_realref(res), precision))
DEFINE(add(ball a, ball b), acb_add(res, a, b, precision))
DEFINE(sub(ball a, ball b), acb_sub(res, a, b, precision))
DEFINE(mul(ball a, ball b), acb_mul(res, a, b, precision))
DEFINE(over(ball a, ball b), acb_div(res, a, b, precision))
DEFINE(neg(ball a), acb_neg(res, a))
DEFINE(inv(ball a), acb_inv(res, a, precision))
DEFINE(sqr(ball a), acb_sqr(res, a, precision))
DEFINE(Re(ball a), acb_set_arb(res, acb_realref(a)))
DEFINE(Im(ball a), acb_set_arb(res, acb_imagref(a)))
DEFINE(Abs(ball a), acb_abs(acb_realref(res), a, precision))
DEFINE(Sqrt(ball a), acb_sqrt(res, a, precision))
DEFINE(Exp(ball a), acb_exp(res, a, precision))
DEFINE(Log(ball a), acb_log(res, a, precision))
DEFINE(Log1p(ball a), acb_log1p(res, a, precision))
DEFINE(Sin(ball a), acb_sin(res, a, precision))
DEFINE(Cos(ball a), acb_cos(res, a, precision))
DEFINE(Tan(ball a), acb_tan(res, a, precision))
DEFINE(Sinh(ball a), acb_sinh(res, a, precision))
DEFINE(Cosh(ball a), acb_cosh(res, a, precision))
DEFINE(Asin(ball a), acb_asin(res, a, precision))
DEFINE(Acos(ball a), acb_acos(res, a, precision))
DEFINE(Asinh(ball a), acb_asinh(res, a, precision))

ball dec(const char *decimal) {
    acb_ptr res = fresh();
    if (arb_set_str(acb_realref(res), decimal, precision) != 0)
        acb_indeterminate(res);
    return res;
}

ball frac(int numerator, int denominator) {
    return over(num(numerator), num(denominator));
}

ball around(double mid, double radius) {
    acb_ptr res = fresh();
    acb_set_d(res, mid);
    mag_set_d(arb_radref(acb_realref(res)), radius);
    return res;
}

ball point(ball real, ball imaginary) {
    acb_ptr turned = fresh();
    acb_mul_onei(turned, imaginary);
    return add(real, turned);
}

ball plus(double exact, ball a) {
    return add(num(exact), a);
}

ball times(double exact, ball a) {
    return mul(num(exact), a);
}

int less(ball a, ball b) {
    return acb_is_finite(a) && acb_is_finite(b) && acb_is_real(a) && acb_is_real(b) &&
           arb_lt(acb_realref(a), acb_realref(b));
}

double shown(ball a) {
    return acb_is_finite(a) ? arf_get_d(arb_midref(acb_realref(a)), ARF_RND_NEAR) : NAN;
}
