/* Random expressions, each with an evaluator of its own in plain Arb. */
#ifndef TEST_RANDOM_FUNCTION_H
#define TEST_RANDOM_FUNCTION_H

#include <stdint.h>

#include "desinc.h"

enum { MAX_TERMS = 3, MAX_FACTORS = 3 };

/* A shape, applied to z = (t - centre)/width. centre, width and power are multiples of 1/64. */
typedef struct {
    int shape;
    double centre, width, power;
} factor;

typedef struct {
    double weight;
    int count;
    factor factors[MAX_FACTORS];
} term;

typedef enum { WHOLE_LINE, RIGHT_HALF, LEFT_HALF, BOUNDED, INTERVAL_KINDS } interval_kind;

typedef struct {
    double end[2];
    int count;
    term terms[MAX_TERMS];
    char text[1024], end_text[2][32];
} random_function;

/* A function with limits at both ends. Some have poles near the axis, far bumps or slow tails. */
void random_function_new(random_function *f, uint64_t *seed, interval_kind kind);

/* f(t), with a radius of at most 2^-accuracy. */
void random_function_eval(arb_t res, const random_function *f, const arb_t t, slong accuracy);

/* An exact point: near a feature, anywhere, or far into an end. */
void random_point(arb_t t, const random_function *f, uint64_t *seed);

/* The value of an environment variable that scales a property test, or `usual`. */
long trial_setting(const char *name, long usual);

#endif
