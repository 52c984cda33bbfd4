/* The paper's three functions, in u, where t = u - 1/u. README.md derives every formula. */
#ifndef PROOFS_EXAMPLES_H
#define PROOFS_EXAMPLES_H

#include "ball.h"

typedef struct {
    const char *name;
    double beta; /* alpha is 1 throughout */

    /* f(t), as the paper prints it. */
    ball (*printed)(ball t);

    /* |F|. It is finite only if no denominator or radicand of F vanishes on u. */
    ball (*modulus)(ball u);

    /* A bound of |F| |t| where |u| <= rho and Re t <= -T. T is NULL if none is known. */
    ball (*left_tail)(ball rho, ball T);

    /* A bound of |F| |e^t|^beta where Re u >= U. */
    ball (*right_tail)(ball U);

    /* Either tail is NULL unless F is analytic there and the bound's conditions are proved. */
} example;

extern const example f1, f2, f3;

#endif
