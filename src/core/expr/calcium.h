/* Questions to Calcium, FLINT's exact arithmetic, with limits on what it is given. */
#ifndef DS_CORE_EXPR_CALCIUM_H
#define DS_CORE_EXPR_CALCIUM_H

#include "core/eval/node.h"

#include <flint/fmpq_mpoly.h>

/* 1 if poly is proved to vanish when its variables are these atoms. Those that Calcium does not
   know stay unknowns, so that each of their coefficients must vanish. */
int ds_calcium_vanishes(const fmpq_mpoly_t poly, const ds_expr *atoms, slong count,
                        const fmpq_mpoly_ctx_t ring);

#endif
