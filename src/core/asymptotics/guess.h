/* Not trusted: a wrong guess can make a bound useless, but not false. */
#ifndef DS_TAIL_GUESS_H
#define DS_TAIL_GUESS_H

#include "machine/node.h"

/* The apparent sign of a coefficient far along the tail; 0 if none is seen. */
int ds_guess_sign(ds_expr x);

#endif
