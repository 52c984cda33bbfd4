/* Not trusted: a wrong guess can make a bound useless, but not false. */
#ifndef DS_CORE_ASYMPTOTICS_GUESS_H
#define DS_CORE_ASYMPTOTICS_GUESS_H

#include "core/eval/node.h"

/* The apparent sign of a coefficient far along the tail; 0 if none is seen. */
int ds_guess_sign(ds_expr x);

#endif
