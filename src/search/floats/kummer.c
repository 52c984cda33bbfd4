/* The asymptotic series gives V far out in x = 1/w. From there Taylor's method follows
       x^2 V'' + x (c + 1 - a - x) V' - a c V = 0
   inward, along a path on which the other solution, about e^x, does not grow. */
#include "search/floats/kummer.h"

enum { MOST_STEPS = 48, MOST_TERMS = 90, KNOWN_VALUES = 8 };

static const double least_term = 1e-25, longest_step = 7;

typedef struct {
    double a, c;
    double complex x, value, slope;
} solution;

/* Returns the rest, and sets the derivative of V in w. */
static double complex by_series(double complex *slope, double a, double c, double complex w) {
    double complex term = a * c, sum = term;
    double least = least_term * ds_norm(term), size = ds_modulus(w);
    *slope = term;
    for (int k = 1; ds_norm(term) > least; k++) {
        double ratio = (a + k) * (c - k) / (k + 1);
        if (k > 2 * fabs(c) + 2 && fabs(ratio) * size > 1)
            break;
        term *= ratio * w;
        sum += term;
        *slope += (k + 1) * term;
    }
    return sum;
}

static void step(solution *s, double complex h) {
    double complex r = h * ds_reciprocal(s->x), square = r * r, drift = r * (s->c + 1 - s->a) - h;
    double complex u[3] = {0, s->value, s->slope * h}, slope = u[2];
    double complex linear = r * (drift - h), quadratic = -h * square;
    double least = least_term * ds_norm(s->value);
    s->value += u[2];
    for (int k = 0; k < MOST_TERMS && (k < 2 || ds_norm(u[1]) + ds_norm(u[2]) > least); k++) {
        double complex next = (k + 1) * (2 * k * r + drift) * u[2] +
                              ((k * (k - 1) - s->a * s->c) * square + k * linear) * u[1] +
                              (k - 1) * quadratic * u[0];
        u[0] = u[1];
        u[1] = u[2];
        u[2] = next * (-1.0 / ((k + 1) * (k + 2)));
        s->value += u[2];
        slope += (k + 2) * u[2];
    }
    s->slope = slope * ds_reciprocal(h);
    s->x += h;
}

static double complex follow(solution *s, double complex x) {
    double complex w = ds_reciprocal(s->x);
    s->value = 1 + w * by_series(&s->slope, s->a, s->c, w);
    s->slope *= -w * w;
    for (int i = 0; i < MOST_STEPS; i++) {
        double left = ds_modulus(x - s->x), most = fmin(longest_step, 0.45 * ds_modulus(s->x));
        if (left > 0)
            step(s, (x - s->x) * fmin(1, most / left));
        if (left <= most)
            return s->value;
    }
    return NAN;
}

typedef struct {
    double a, c, side;
    double complex w, rest;
} known_value;

static double complex from_far(double a, double c, double complex w, double side, double far) {
    double complex x = ds_reciprocal(w);
    solution s = {a, c, x * (far / ds_modulus(x)), 0, 0};
    if (creal(x) < 0)
        s.x = creal(x) - I * copysign(sqrt(fmax(far * far - creal(x) * creal(x), 0)), side);
    return (follow(&s, x) - 1) * x;
}

/* Hankel's P and Q need the same values, and so do J and Y. No w that gets here is 0. */
static double complex recall(double a, double c, double complex w, double side, double far) {
    static _Thread_local known_value known[KNOWN_VALUES];
    static _Thread_local unsigned oldest;
    for (const known_value *k = known; k < known + KNOWN_VALUES; k++)
        if (k->w == w && k->a == a && k->c == c && k->side == side)
            return k->rest;
    known_value *k = known + oldest++ % KNOWN_VALUES;
    *k = (known_value){a, c, side, w, from_far(a, c, w, side, far)};
    return k->rest;
}

double complex ds_kummer_rest_at(double a, double c, double complex w, double side) {
    double far = 26 + fabs(a * c) / 4 + fabs(a) + fabs(c);
    double complex unused = 0;
    int ends = c >= 0 && c == floor(c);
    if (ends || ds_modulus(w) * far <= 1)
        return by_series(&unused, a, c, w);
    return recall(a, c, w, copysign(1, side), far);
}
