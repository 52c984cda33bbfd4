/* The inequalities of Section 4 on seeded random points. These are tests, not proofs, except for
 * Proposition 4.6. */
#include <math.h>

#include "paper.h"
#include "report.h"
#include "support/check.h"

enum { POINTS = 2000 };

static uint64_t seed;

/* The random numbers behind the current point, to print if it fails. */
static struct { double L, x, y; } drawn;

/* A point of (0, 1). Half of them crowd towards the ends, where the inequalities are sharp. */
static double fraction(void) {
    if (random_below(&seed, 2))
        return random_between(&seed, 1e-6, 1 - 1e-6);
    double gap = pow(10, random_between(&seed, -6, 0)) / 2;
    return random_below(&seed, 2) ? gap : 1 - gap;
}

/* The paper's L half of the time, and otherwise one from 0.01 to 10. */
static ball any_L(void) {
    ball L = random_below(&seed, 2) ? paper_L() : num(pow(10, random_between(&seed, -2, 1)));
    drawn.L = shown(L);
    return L;
}

static ball either_sign(ball a) {
    return random_below(&seed, 2) ? a : neg(a);
}

/* A point between 0 and the limit, which may be negative. */
static ball draw(double *record, ball limit) {
    ball res = times(fraction(), limit);
    *record = shown(res);
    return res;
}

static ball draw_x(ball limit) {
    return draw(&drawn.x, limit);
}

static ball draw_y(ball limit) {
    return draw(&drawn.y, limit);
}

static ball half_pi(void) {
    return times(0.5, pi());
}

static ball pi_sinh(ball x, ball y) {
    return mul(pi(), Sinh(point(x, y)));
}

/* w = pi sinh zeta, for zeta in that half of the strip of height pi/2 */
static ball draw_w(side half) {
    ball x = draw_x(num(4 * half));
    return pi_sinh(x, draw_y(either_sign(half_pi())));
}

/* Each function below draws a point and returns the smaller side over the larger, or NULL if the
 * point does not meet the hypothesis. */

static ball lemma_4_4(void) {
    return over(Log(num(2)), Abs(continued_log(draw_w(RIGHT), RIGHT)));
}

static ball lemma_4_5(void) {
    return over(sub(num(1), Log(num(2))), Abs(plus(-1, continued_log(draw_w(LEFT), LEFT))));
}

static ball lemma_4_7(void) {
    ball w = draw_w(LEFT);
    ball u = continued_log(w, LEFT);
    ball product = mul(over(u, plus(1, u)), over(add(Exp(neg(paper_L())), Exp(w)), Exp(w)));
    return over(Abs(product), log_by_exp_bound());
}

/* (1 + e^Re v) c / |1 + e^v|, the shape of Lemmas 4.8, 4.10, 4.16 and 4.18 */
static ball denominators(ball v, ball c) {
    return over(mul(plus(1, Exp(Re(v))), c), Abs(plus(1, Exp(v))));
}

static ball lemma_4_8(void) {
    ball x = draw_x(either_sign(num(4)));
    ball y = draw_y(either_sign(half_pi()));
    return denominators(either_sign(pi_sinh(x, y)), Cos(mul(half_pi(), Sin(y))));
}

static ball P(ball x, ball y) {
    ball w = times(0.5, pi_sinh(x, y));
    return sqr(over(Sin(Im(w)), Cosh(Re(w))));
}

static ball proposition_4_9(void) {
    ball x = draw_x(either_sign(num(4)));
    ball y = draw_y(either_sign(half_pi()));
    return over(P(x, y), P(num(0), y));
}

/* Half of the x lie in (-x1, 0), which holds the extreme point of the line. */
static ball shifted(ball L, ball y, ball c) {
    ball x = draw_x(random_below(&seed, 2) ? neg(x_1(Abs(y))) : either_sign(num(4)));
    return denominators(neg(add(L, pi_sinh(x, y))), c);
}

static ball lemma_4_10(void) {
    ball L = any_L();
    ball y = draw_y(either_sign(a_L(L)));
    return shifted(L, y, c_first(L, y));
}

static ball proposition_4_11(void) {
    ball L = any_L();
    ball y = draw_y(d_L(L));
    return over(x_0(L, y), x_1(y));
}

/* cosh(x1 - x0) = (pi/2) / c_y decreases. */
static ball proposition_4_12(void) {
    ball L = any_L();
    ball y = draw_y(d_L(L));
    return over(c_y(L, times(fraction(), y)), c_y(L, y));
}

static ball proposition_4_13(void) {
    ball L = any_L();
    ball y = draw_y(d_L(L));
    ball c = c_y(L, y);
    return over(c, mul(Tan(c), sqr(mul(half_pi(), Cos(y)))));
}

static ball proposition_4_14(void) {
    ball L = any_L();
    ball y = draw_y(d_L(L));
    return over(Q(L, y), Q(L, times(fraction(), y)));
}

static ball proposition_4_15(void) {
    ball L = any_L();
    ball y = draw_y(d_L(L));
    if (!less(Q(L, y), Sqrt(num(6))))
        return NULL;
    ball x0 = x_0(L, y);
    ball c = c_y(L, y);
    ball u = draw_x(Sinh(sub(x0, x_1(y))));
    ball brace = sub(Cosh(x0), mul(times(0.5, u), Sinh(x0)));
    ball bracket = add(inv(sqr(mul(half_pi(), Cos(y)))), over(sqr(mul(u, brace)), num(3)));
    return over(bracket, over(Tan(mul(c, Sqrt(plus(1, sqr(u))))), c));
}

static ball lemma_4_16(void) {
    ball L = any_L();
    ball y = draw_y(either_sign(d_L(L)));
    return less(Q(L, Abs(y)), Sqrt(num(6))) ? shifted(L, y, Cos(c_y(L, Abs(y)))) : NULL;
}

static ball lemma_4_18(void) {
    ball L = paper_L();
    ball y = draw_y(either_sign(d_L(L)));
    return shifted(L, y, less(frac(10, 23), Abs(y)) ? Cos(c_y(L, Abs(y))) : c_first(L, y));
}

static ball lemma_4_19(void) {
    ball power = Exp(draw_x(either_sign(num(40))));
    ball u = Log1p(power);
    return mul(over(u, plus(1, u)), over(plus(1, power), power));
}

/* False: Lemma 4.8 with the shift L put in. It is why the paper needs Lemma 4.18. */
static ball lemma_4_8_shifted(void) {
    ball L = paper_L();
    ball y = draw_y(either_sign(d_L(L)));
    return shifted(L, y, Cos(mul(half_pi(), Sin(y))));
}

typedef struct {
    int passed, refuted;
    double largest;
} tally;

/* Stops at the first point where the inequality is not proved. */
static tally sample(ball (*ratio)(void)) {
    tally res = {0, 0, 0};
    int mark = balls_mark();
    seed = 1023;
    for (int tries = 0; res.passed < POINTS && tries < 20 * POINTS; tries++) {
        balls_release(mark);
        drawn.L = shown(paper_L());
        drawn.x = drawn.y = 0;
        ball value = ratio();
        if (!value)
            continue;
        res.largest = fmax(res.largest, shown(value));
        if (!less(num(0), value) || !less(value, num(1))) {
            res.refuted = less(num(1), value);
            break;
        }
        res.passed++;
    }
    return res;
}

static void check(const char *name, ball (*ratio)(void)) {
    tally got = sample(ratio);
    if (got.passed == POINTS)
        report(TEST, 1, "%s holds at %d random points; the sides come as close as %.6f : 1", name,
               POINTS, got.largest);
    else
        report(TEST, 0, "%s is %s at L = %.17g, x = %.17g, y = %.17g", name,
               got.refuted ? "false" : "undecided", drawn.L, drawn.x, drawn.y);
}

/* g is continuous along each line y = constant but y = 0, where the last claim compares it with its
 * value at the origin. */
static void proposition_4_6(void) {
    static const char *const claims[] = {
        "for x in (0,inf), y in (-inf,inf): diff((cosh(x)-cos(y))/(x^2+y^2),x) > 0",
        "for x in (-inf,0), y in (-inf,inf): diff((cosh(x)-cos(y))/(x^2+y^2),x) < 0",
        "for x in (-inf,inf) where x != 0: (cosh(x)-1)/x^2 > 1/2"};
    for (int i = 0; i < 3; i++) {
        desinc_answer *a = NULL;
        report(PROOF, desinc_prove(&a, claims[i], NULL) == DESINC_OK, "Proposition 4.6: %s",
               claims[i]);
        desinc_answer_free(a);
    }
}

int main(void) {
    balls_start(256);
    check("Lemma 4.4", lemma_4_4);
    check("Lemma 4.5", lemma_4_5);
    proposition_4_6();
    check("Lemma 4.7", lemma_4_7);
    check("Lemma 4.8", lemma_4_8);
    check("Proposition 4.9", proposition_4_9);
    check("Lemma 4.10", lemma_4_10);
    check("Proposition 4.11", proposition_4_11);
    check("Proposition 4.12", proposition_4_12);
    check("Proposition 4.13", proposition_4_13);
    check("Proposition 4.14", proposition_4_14);
    check("Proposition 4.15", proposition_4_15);
    check("Lemma 4.16", lemma_4_16);
    check("Lemma 4.18", lemma_4_18);
    check("Lemma 4.19", lemma_4_19);
    tally wrong = sample(lemma_4_8_shifted);
    report(TEST, wrong.refuted,
           "the sampler refutes Lemma 4.18 with cos((pi/2) sin y) for c~, at x = %.6f, y = %.6f",
           drawn.x, drawn.y);
    balls_finish();
    return report_status();
}
