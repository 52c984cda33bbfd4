#include "strip.h"

#include <math.h>

/* At these depths every coordinate of a box is exact as a double. */
enum { MAX_DEPTH = 26, MAX_BOXES = 1 << 21 };

ball decay_ratio(const half_strip *strip, ball zeta) {
    ball u = continued_log(strip->kind == DE ? mul(pi(), Sinh(zeta)) : zeta, strip->half);
    ball t = sub(u, inv(u));
    ball weight = strip->half == LEFT ? Abs(t) : Exp(times(strip->f->beta, Re(t)));
    return mul(strip->f->modulus(u), weight);
}

double tail_start(const half_strip *strip) {
    return strip->kind == DE ? 2 : 4;
}

ball tail_bound(const half_strip *strip) {
    ball d = dec(strip->d);
    ball X = num(tail_start(strip));
    /* In the tail, |Re w| >= W, and so e^-|Re w| <= epsilon. */
    ball W = strip->kind == DE ? mul(pi(), mul(Sinh(X), Cos(d))) : X;
    ball epsilon = Exp(neg(W));
    if (!less(epsilon, num(0.5)))
        return NULL;
    /* |log(1 + v)| <= rho for |v| <= epsilon */
    ball rho = neg(Log1p(neg(epsilon)));
    if (strip->half == RIGHT)
        return strip->f->right_tail(sub(W, rho));
    /* For w = zeta, Re t <= rho + 2 - cos d / epsilon, if that is negative. */
    ball T = sub(over(Cos(d), epsilon), plus(2, rho));
    return strip->f->left_tail(rho, strip->kind == SE && less(num(0), T) ? T : NULL);
}

/* The points with Re zeta = half X (a +/- radius) and Im zeta = d (b +/- radius). */
typedef struct {
    double a, b, radius;
} box;

static ball box_points(const half_strip *strip, ball d, box where, double radius) {
    return point(times(strip->half * tail_start(strip), around(where.a, radius)),
                 mul(d, around(where.b, radius)));
}

/* Breadth first, so that a witness turns up before the curve ratio = K is refined in vain. */
static outcome subdivide(const half_strip *strip, ball d, ball K) {
    outcome res = {PROVED, 0, 0, 0};
    box *queue = flint_malloc(MAX_BOXES * sizeof(box));
    long end = 0;
    queue[end++] = (box){0.5, 0.5, 0.5};
    queue[end++] = (box){0.5, -0.5, 0.5};
    int mark = balls_mark();
    for (long done = 0; res.verdict == PROVED && done < end; done++) {
        balls_release(mark);
        box next = queue[done];
        if (less(decay_ratio(strip, box_points(strip, d, next, next.radius)), K))
            continue;
        ball centre = box_points(strip, d, next, 0);
        ball value = decay_ratio(strip, centre);
        res.x = shown(centre);
        res.y = shown(Im(centre));
        res.value = shown(value);
        double r = next.radius / 2;
        if (less(K, value))
            res.verdict = REFUTED;
        else if (r < ldexp(1, -MAX_DEPTH) || end + 4 > MAX_BOXES)
            res.verdict = UNDECIDED;
        else
            for (int i = 0; i < 4; i++)
                queue[end++] = (box){next.a + (i & 1 ? r : -r), next.b + (i & 2 ? r : -r), r};
    }
    flint_free(queue);
    return res;
}

outcome decide_bound(const half_strip *strip, const char *K) {
    outcome res = {UNDECIDED, strip->half * tail_start(strip), 0, NAN};
    int mark = balls_mark();
    ball d = dec(strip->d);
    /* Below these heights 1 + e^w has no zero, and continued_log is the continuation. */
    if (less(num(0), d) && less(d, times(strip->kind == DE ? 0.5 : 1, pi()))) {
        ball tail = tail_bound(strip);
        int tail_holds = tail && less(tail, dec(K));
        outcome boxes = subdivide(strip, d, dec(K));
        if (boxes.verdict != PROVED || tail_holds)
            res = boxes;
    }
    balls_release(mark);
    return res;
}
