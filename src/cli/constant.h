/* eval with no points. */
#ifndef CLI_CONSTANT_H
#define CLI_CONSTANT_H

#include "args.h"

#define NEEDS_POINTS "eval needs points: --at T[,T...] or --points FILE"

int run_constant(const arguments *args);

#endif
