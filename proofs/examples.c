#include "examples.h"

static ball f1_printed(ball t) {
    ball sum = add(t, Sqrt(plus(4, sqr(t))));
    return mul(Sinh(times(0.25, sum)), Exp(neg(sum)));
}

/* F = sinh(u/2) e^(-2u) */
static ball f1_modulus(ball u) {
    return mul(Abs(Sinh(times(0.5, u))), Exp(times(-2, Re(u))));
}

/* |F t| <= e^(5 rho / 2) (1 + rho^2) / 2 */
static ball f1_left(ball rho, ball T) {
    (void)T;
    return times(0.5, mul(Exp(times(2.5, rho)), plus(1, sqr(rho))));
}

/* |F e^(3t/2)| <= (1 + e^-U) / 2, as Re u > 0 */
static ball f1_right(ball U) {
    return less(num(0), U) ? times(0.5, plus(1, Exp(neg(U)))) : NULL;
}

static ball f2_printed(ball t) {
    ball half = times(0.5, t);
    ball root = Sqrt(plus(1, sqr(half)));
    return over(Exp(neg(add(half, root))), sub(plus(1, root), half));
}

/* F = u e^-u / (1 + u) */
static ball f2_modulus(ball u) {
    return over(mul(Abs(u), Exp(neg(Re(u)))), Abs(plus(1, u)));
}

/* |F t| <= e^rho (1 + rho) */
static ball f2_left(ball rho, ball T) {
    (void)T;
    return less(rho, num(1)) ? mul(Exp(rho), plus(1, rho)) : NULL;
}

/* |F e^t| <= 1, as Re u > 0 */
static ball f2_right(ball U) {
    return less(num(0), U) ? num(1) : NULL;
}

static ball f3_printed(ball t) {
    return inv(mul(Sqrt(plus(1, sqr(t))), plus(1, Exp(t))));
}

/* Either branch of the root has this modulus. */
static ball f3_modulus(ball u) {
    ball t = sub(u, inv(u));
    return inv(mul(Sqrt(Abs(plus(1, sqr(t)))), Abs(plus(1, Exp(t)))));
}

/* 1 / (sqrt(T^2 - 1) (1 - e^-T)), for T > 1 */
static ball f3_far(ball T) {
    return inv(mul(Sqrt(plus(-1, sqr(T))), sub(num(1), Exp(neg(T)))));
}

/* |F t| <= T / (sqrt(T^2 - 1) (1 - e^-T)) */
static ball f3_left(ball rho, ball T) {
    (void)rho;
    return T && less(num(1), T) ? mul(T, f3_far(T)) : NULL;
}

/* |F e^t| <= 1 / (sqrt(T^2 - 1) (1 - e^-T)), where Re t >= T = U - 1/U */
static ball f3_right(ball U) {
    return less(num(2), U) ? f3_far(sub(U, inv(U))) : NULL;
}

const example f1 = {"f1", 1.5, f1_printed, f1_modulus, f1_left, f1_right};
const example f2 = {"f2", 1, f2_printed, f2_modulus, f2_left, f2_right};
const example f3 = {"f3", 1, f3_printed, f3_modulus, f3_left, f3_right};
