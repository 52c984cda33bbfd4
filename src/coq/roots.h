/* Guesses at the exact places where a term vanishes. */
#ifndef DS_COQ_ROOTS_H
#define DS_COQ_ROOTS_H

#include "coq/region.h"

/* A constant in the variable's side, perhaps a closed end, at which x seems to be 0 whatever the
   other variables are; or NULL. */
ds_coq_term ds_coq_root(ds_coq_region r, ds_coq_term x, int variable);

#endif
