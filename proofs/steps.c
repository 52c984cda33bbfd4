/* The numerical steps inside the paper's proofs. */
#include "paper.h"
#include "report.h"

static int between(const char *lower, ball value, const char *upper) {
    return less(dec(lower), value) && less(value, dec(upper));
}

/* Balls cannot prove an equality. README.md has the algebra. */
static int agree(ball a, ball b) {
    return less(Abs(sub(a, b)), dec("1e-300"));
}

static void log_by_exp(void) {
    ball bound = log_by_exp_bound();
    ball middle = Sqrt(over(mul(sqr(pi()), Cosh(num(3))), times(36, euler())));
    ball last = Sqrt(over(plus(-1, Cosh(num(3))), mul(euler(), plus(-1, Cosh(num(2))))));
    report(PROOF, less(inv(Sqrt(euler())), num(1)) && less(num(1), bound),
           "Lemma 4.7 (i): sqrt(1/e) < 1 < (e^2 + e + 1)/(e^2 + e)");
    report(PROOF,
           between("1.00765", middle, "1.00775") && between("1.09885", bound, "1.09895") &&
               less(middle, bound),
           "Lemma 4.7 (ii): sqrt(pi^2 cosh 3/(36 e)) ~ 1.0077 < 1.0989 ~ (e^2 + e + 1)/(e^2 + e)");
    report(TEST, agree(last, bound), "Lemma 4.7 (iii): the closing equality holds to 1e-300");
}

static void tangent_steps(void) {
    ball delta = times(0.5, sub(pi(), Sqrt(plus(-4, sqr(pi())))));
    report(PROOF, less(delta, times(0.25, pi())) && less(frac(16, 3), sqr(pi())),
           "Proposition 4.13: pi/2 - sqrt(pi^2 - 4)/2 < pi/4, and pi^2 > 16/3");

    ball eta = mul(plus(1, times(0.75, pi())), Cos(frac(2, 3)));
    report(PROOF, less(frac(91, 36), eta) && less(Sqrt(num(6)), frac(91, 36)),
           "Proposition 4.15: eta(3 pi/4) > 91/36 > sqrt 6");

    /* 2p tan p increases on (0, pi/2). */
    ball p = frac(2, 3);
    report(PROOF, less(frac(248, 243), times(2, mul(p, Tan(p)))) && less(num(1), frac(248, 243)),
           "Proposition 4.15: 2p tan p > 248/243 > 1 from p = 2/3 on");
}

static void strip_limit(ball L) {
    ball half = over(L, times(2, pi()));
    ball limit = d_L(L);
    report(PROOF,
           between("1.1934", limit, "1.1935") && less(dec("1.17"), limit) &&
               less(limit, times(0.5, pi())),
           "Theorem 2.3: 1.17 < 1.1934 < d_L < 1.1935 < pi/2");
    report(TEST, agree(limit, Asin(sub(Sqrt(plus(1, sqr(half))), half))),
           "Proposition 4.11: the arccos and arcsin forms of d_L agree to 1e-300");
    report(TEST, agree(x_0(L, limit), x_1(limit)), "Lemma 4.17: x0 = x1 at d_L, to 1e-300");
    report(TEST, agree(over(Exp(L), add(sqr(euler()), euler())), inv(plus(-1, sqr(euler())))),
           "Lemma 4.2: e^L/(e^2 + e) = 1/(e^2 - 1), to 1e-300");
}

static void switching_point(ball L) {
    ball middle = inv(Sqrt(num(2)));
    ball sine = Sin(mul(times(0.5, pi()), Sin(num(0.5))));
    report(PROOF, less(middle, Exp(times(-0.5, L))) && less(sine, middle),
           "Lemma 4.18: e^(-L/2) > 1/sqrt 2 > sin((pi/2) sin(1/2))");
    report(PROOF, less(sqr(dec("2.449")), num(6)), "Lemma 4.18: 2.449^2 < 6");

    ball y = frac(10, 23);
    report(PROOF,
           between("0.63466595605", c_first(L, y), "0.63466595615") &&
               between("0.72259381945", Cos(c_y(L, y)), "0.72259381955"),
           "Remark 4.1: c~ jumps at 10/23, from 0.6346659561 to 0.7225938195");
}

/* t = 2i is u = i, and so w = log(e^i - 1), which has Re w < 0. */
static void branch_point(void) {
    ball w = Log(plus(-1, Exp(point(num(0), num(1)))));
    ball height = Im(Asinh(over(w, pi())));
    report(PROOF,
           less(Re(w), num(0)) && between("2.0707", Im(w), "2.0709") &&
               between("0.7195", height, "0.7197"),
           "f1, f2: the branch point t = 2i is inside both strips, at heights 2.07 < 3 and "
           "0.72 < 1.17; the tables hold for F continued");
}

int main(void) {
    balls_start(1100);
    ball L = paper_L();
    log_by_exp();
    tangent_steps();
    strip_limit(L);
    switching_point(L);
    branch_point();
    balls_finish();
    return report_status();
}
