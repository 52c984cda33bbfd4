/* Questions to Calcium, FLINT's exact arithmetic, with limits on what it is given. */
#ifndef DS_CORE_EXPR_CALCIUM_H
#define DS_CORE_EXPR_CALCIUM_H

#include "core/expr/tower.h"

/* 1 if the numerator of x, which may be NULL, is proved to vanish. Atoms that Calcium does not know
   stay unknowns, so that each of their coefficients must vanish. */
int ds_calcium_vanishes(ds_tower *K, ds_ratio x);

#endif
