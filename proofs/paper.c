#include "paper.h"

ball paper_L(void) {
    return Log(over(euler(), plus(-1, euler())));
}

ball d_L(ball L) {
    ball root = Sqrt(plus(1, sqr(over(times(2, pi()), L))));
    return Acos(Sqrt(over(num(2), plus(1, root))));
}

ball a_L(ball L) {
    return Asin(mul(over(num(2), pi()), Asin(Exp(times(-0.5, L)))));
}

ball x_0(ball L, ball y) {
    return Asinh(over(L, mul(pi(), Cos(y))));
}

ball x_1(ball y) {
    return Log(over(plus(1, Cos(y)), Sin(y)));
}

ball c_y(ball L, ball y) {
    return over(times(0.5, pi()), Cosh(sub(x_1(y), x_0(L, y))));
}

ball Q(ball L, ball y) {
    return mul(add(Cosh(x_1(y)), Cosh(x_0(L, y))), Cos(c_y(L, y)));
}

ball c_first(ball L, ball y) {
    return Sqrt(sub(num(1), mul(Exp(L), sqr(Sin(mul(times(0.5, pi()), Sin(y)))))));
}

ball log_by_exp_bound(void) {
    ball sum = add(sqr(euler()), euler());
    return over(plus(1, sum), sum);
}

ball continued_log(ball w, side half) {
    return half == LEFT ? Log1p(Exp(w)) : add(w, Log1p(Exp(neg(w))));
}
