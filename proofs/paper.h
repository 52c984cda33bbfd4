/* The paper's definitions, transcribed. They share no code with the library. */
#ifndef PROOFS_PAPER_H
#define PROOFS_PAPER_H

#include "ball.h"

/* L = log(e / (e - 1)). Much of Section 4 holds for any L > 0, so the rest take L as given. */
ball paper_L(void);

ball d_L(ball L);
ball a_L(ball L);
ball x_0(ball L, ball y);
ball x_1(ball y);
ball c_y(ball L, ball y);
ball Q(ball L, ball y);

/* The first branch of c~. The second is cos c_y. */
ball c_first(ball L, ball y);

/* (e^2 + e + 1) / (e^2 + e), the bound of Lemma 4.7 */
ball log_by_exp_bound(void);

typedef enum { LEFT = -1, RIGHT = 1 } side;

/* log(1 + e^w), continued from the real axis, at the points of w in that closed half-plane. */
ball continued_log(ball w, side half);

#endif
