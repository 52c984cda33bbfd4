/* The five rows of the parameter tables that give K- and K+. */
#include <math.h>
#include <stdio.h>

#include "report.h"
#include "strip.h"

typedef struct {
    const example *f;
    map kind;
    const char *d;
    const char *K[2];           /* K- and K+, as the paper prints them */
    const char *supremum[2][2]; /* decimals just under and just over the least K- and K+ */
} row;

static const row rows[] = {
    {&f1, SE, "3", {"159", "5.73"}, {{"158.8", "158.9"}, {"5.728", "5.729"}}},
    {&f1, DE, "1.17", {"34", "3.39"}, {{"33.95", "33.96"}, {"3.380", "3.381"}}},
    {&f2, SE, "3", {"23.5", "1.93"}, {{"23.42", "23.43"}, {"1.924", "1.925"}}},
    {&f2, DE, "1.17", {"11.3", "1.9"}, {{"11.25", "11.26"}, {"1.892", "1.893"}}},
    {&f3, SE, "0.8", {"1.1", "4.0"}, {{"1.068", "1.070"}, {"3.875", "3.880"}}},
};

enum { ROWS = sizeof rows / sizeof rows[0] };

static const char *theorem(map kind) {
    return kind == DE ? "2.3" : "2.2";
}

static void check_half(const row *r, side half) {
    half_strip strip = {r->f, r->kind, r->d, half};
    const char *K = r->K[half == RIGHT];
    const char *under = r->supremum[half == RIGHT][0];
    const char *above = r->supremum[half == RIGHT][1];
    char sign = half == LEFT ? '-' : '+';
    char name[64];
    snprintf(name, sizeof name, "%s, Theorem %s, d = %s", r->f->name, theorem(r->kind), r->d);

    outcome got = decide_bound(&strip, K);
    if (got.verdict == PROVED)
        report(PROOF, 1, "%s: F is analytic on D%c, and K%c = %s holds", name, sign, sign, K);
    else
        report(PROOF, 0, "%s: K%c = %s is %s at zeta = %.9f%+.9fi, where the ratio is %.7g", name,
               sign, K, got.verdict == REFUTED ? "false" : "undecided", got.x, got.y, got.value);

    got = decide_bound(&strip, under);
    report(PROOF, got.verdict == REFUTED && decide_bound(&strip, above).verdict == PROVED,
           "%s: K%c = %s holds, and %s fails at zeta = %.9f%+.9fi", name, sign, above, under, got.x,
           got.y);
}

/* Guards against a slip in the algebra that takes f(t) to F(u). */
static int agrees_with_printed(const example *f) {
    int agrees = 1;
    for (int k = -40; k <= 40; k++) {
        int mark = balls_mark();
        ball u = Exp(frac(k, 8));
        ball quotient = over(f->modulus(u), f->printed(sub(u, inv(u))));
        agrees &= less(Abs(plus(-1, quotient)), dec("1e-10"));
        balls_release(mark);
    }
    return agrees;
}

/* Guards against a slip in the tail estimates, on a grid that starts where they do. */
static int tail_covers_samples(const row *r, side half) {
    half_strip strip = {r->f, r->kind, r->d, half};
    int covers = 1;
    for (int i = 0; i < 12; i++)
        for (int j = -16; j <= 16; j++) {
            int mark = balls_mark();
            ball x = num(half * tail_start(&strip) * (1 + i / 8.0));
            ball bound = tail_bound(&strip);
            ball ratio = decay_ratio(&strip, point(x, mul(dec(r->d), frac(j, 16))));
            covers &= bound && less(ratio, mul(bound, dec("1.000000000001")));
            balls_release(mark);
        }
    return covers;
}

/* Each strip has a singularity of F near x +/- iy, where no K however large may pass. */
static void check_singular(half_strip strip, double x, double y, const char *what) {
    outcome got = decide_bound(&strip, "1e100");
    report(TEST, got.verdict == UNDECIDED && hypot(got.x - x, fabs(got.y) - y) < 1e-3,
           "%s, Theorem %s, d = %s: the checker stops at %s, zeta = %.4f%+.4fi", strip.f->name,
           theorem(strip.kind), strip.d, what, got.x, got.y);
}

int main(void) {
    balls_start(64);
    int tails = 1;
    for (int i = 0; i < ROWS; i++) {
        check_half(rows + i, LEFT);
        check_half(rows + i, RIGHT);
        tails &= tail_covers_samples(rows + i, LEFT) && tail_covers_samples(rows + i, RIGHT);
    }
    report(TEST, agrees_with_printed(&f1) && agrees_with_printed(&f2) && agrees_with_printed(&f3),
           "F in u agrees with the printed f1, f2 and f3 at 81 real points");
    report(TEST, tails, "the ten tail estimates hold at 396 points each");
    check_singular((half_strip){&f2, DE, "1.2", LEFT}, -0.3866, 1.1935, "the pole u = -1");
    check_singular((half_strip){&f3, SE, "0.81", RIGHT}, 0.4541, 0.8094, "the branch point t = i");
    balls_finish();
    return report_status();
}
