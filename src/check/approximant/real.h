/* What a recipe needs to hold on the real axis. Derived in docs/derivations/pieces.md and
 * docs/derivations/relative.md. */
#ifndef DS_CHECK_APPROXIMANT_REAL_H
#define DS_CHECK_APPROXIMANT_REAL_H

#include "check/approximant/piece.h"

/* Fails unless, on all of the placed piece, the recipe's conditions are shown to be defined, and
   any `least` plus the bound to be at most the size of the approximand. */
desinc_status ds_real_check(const ds_piece *p, const desinc_function *f);

#endif
