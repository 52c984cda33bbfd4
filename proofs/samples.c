/* Lemma 4.16 for other L than the paper's, on seeded random points. This is a test, not a proof. */
#include <math.h>

#include "paper.h"
#include "report.h"
#include "support/check.h"

enum { POINTS = 2000 };

static uint64_t seed;

/* The current point, to print if it fails. */
static struct { double L, x, y; } drawn;

/* A point of (0, 1). Half of them crowd towards the ends, where the inequality is sharp. */
static double fraction(void) {
    if (random_below(&seed, 2))
        return random_between(&seed, 1e-6, 1 - 1e-6);
    double gap = pow(10, random_between(&seed, -6, 0)) / 2;
    return random_below(&seed, 2) ? gap : 1 - gap;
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

typedef ball (*constant)(ball L, ball y);

static ball of_lemma_4_16(ball L, ball y) {
    return Cos(c_y(L, Abs(y)));
}

/* With this the lemma is false, which is why the paper needs more than Lemma 4.8. */
static ball of_lemma_4_8(ball L, ball y) {
    (void)L;
    return Cos(mul(times(0.5, pi()), Sin(y)));
}

/* The smaller side over the larger at a new point, or NULL if that does not meet the hypothesis.
   Half of the x lie in (-x1, 0), which holds the extreme point of the line. */
static ball next_ratio(constant c) {
    drawn.L = pow(10, random_between(&seed, -2, 1));
    ball L = num(drawn.L), y = draw(&drawn.y, either_sign(d_L(L)));
    if (!less(Q(L, Abs(y)), Sqrt(num(6))))
        return NULL;
    ball x = draw(&drawn.x, random_below(&seed, 2) ? neg(x_1(Abs(y))) : either_sign(num(4)));
    ball v = neg(add(L, mul(pi(), Sinh(point(x, y)))));
    return over(mul(plus(1, Exp(Re(v))), c(L, y)), Abs(plus(1, Exp(v))));
}

typedef struct {
    int passed, refuted;
    double largest;
} tally;

/* Stops at the first point where the inequality is not proved. */
static tally sample(constant c) {
    tally res = {0, 0, 0};
    int mark = balls_mark();
    seed = 1023;
    for (int tries = 0; res.passed < POINTS && tries < 20 * POINTS; tries++) {
        balls_release(mark);
        ball value = next_ratio(c);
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

int main(void) {
    balls_start(256);
    tally got = sample(of_lemma_4_16);
    if (got.passed == POINTS)
        report(TEST, 1,
               "Lemma 4.16 holds at %d random points with L from 0.01 to 10; the sides come as "
               "close as %.6f : 1",
               POINTS, got.largest);
    else
        report(TEST, 0, "Lemma 4.16 is %s at L = %.17g, x = %.17g, y = %.17g",
               got.refuted ? "false" : "undecided", drawn.L, drawn.x, drawn.y);
    got = sample(of_lemma_4_8);
    report(TEST, got.refuted,
           "the sampler refutes Lemma 4.16 with cos((pi/2) sin y) for cos c, at L = %.6f, "
           "x = %.6f, y = %.6f",
           drawn.L, drawn.x, drawn.y);
    balls_finish();
    return report_status();
}
