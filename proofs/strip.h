/* Decides a decay bound on an infinite half-strip, by subdivision and a tail estimate. */
#ifndef PROOFS_STRIP_H
#define PROOFS_STRIP_H

#include "examples.h"
#include "paper.h"

/* u = log(1 + e^w), with w = zeta in Theorem 2.2 and w = pi sinh zeta in Theorem 2.3. */
typedef enum { SE, DE } map;

typedef struct {
    const example *f;
    map kind;
    const char *d; /* an exact decimal */
    side half;
} half_strip;

typedef struct {
    enum { PROVED, REFUTED, UNDECIDED } verdict;
    double x, y, value; /* for printing: the witness, or the box that stood in the way */
} outcome;

/* PROVED: F is analytic at every point of the closed half-strip, and the ratio is below K there.
 * REFUTED: the ratio exceeds K at a point of the open half-strip. */
outcome decide_bound(const half_strip *strip, const char *K);

/* |F| |t| on the left half, and |F| |e^t|^beta on the right. */
ball decay_ratio(const half_strip *strip, ball zeta);

/* Boxes cover |Re zeta| <= tail_start. Beyond it the ratio is at most tail_bound, unless NULL. */
double tail_start(const half_strip *strip);
ball tail_bound(const half_strip *strip);

#endif
