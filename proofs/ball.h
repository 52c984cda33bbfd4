/* Arb's complex balls as values, so that a formula reads as it does in the paper.
 * Each operation is one call to Arb. Results live until balls_release. */
#ifndef PROOFS_BALL_H
#define PROOFS_BALL_H

#include "desinc/compat.h"

typedef acb_srcptr ball;

void balls_start(slong prec);
void balls_finish(void);

/* Releases every ball made since the mark was taken. */
int balls_mark(void);
void balls_release(int mark);

ball num(double exact); /* for integers and dyadic fractions */
ball dec(const char *decimal);
ball frac(int numerator, int denominator);
ball around(double mid, double radius);
ball point(ball real, ball imaginary);
ball pi(void);
ball euler(void);

ball add(ball a, ball b);
ball sub(ball a, ball b);
ball mul(ball a, ball b);
ball over(ball a, ball b);
ball plus(double exact, ball a);
ball times(double exact, ball a);
ball neg(ball a);
ball inv(ball a);
ball sqr(ball a);
ball Re(ball a);
ball Im(ball a);
ball Abs(ball a);

/* Principal branches. */
ball Sqrt(ball a);
ball Exp(ball a);
ball Log(ball a);
ball Log1p(ball a);
ball Sin(ball a);
ball Cos(ball a);
ball Tan(ball a);
ball Sinh(ball a);
ball Cosh(ball a);
ball Asin(ball a);
ball Acos(ball a);
ball Asinh(ball a);

/* Whether both are real and finite, and every point of a is below every point of b. */
int less(ball a, ball b);

/* The midpoint of the real part, for printing. */
double shown(ball a);

#endif
