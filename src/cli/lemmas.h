/* prove --file. */
#ifndef CLI_LEMMAS_H
#define CLI_LEMMAS_H

#include "args.h"

/* Returns the exit status. */
int prove_file(const arguments *args);

#endif
