/* Taking the waves out of an expression, from below. Derived in docs/derivations/signs.md. */
#ifndef DS_CORE_ASYMPTOTICS_ENVELOPE_H
#define DS_CORE_ASYMPTOTICS_ENVELOPE_H

#include "core/expr/make.h"

/* At most x wherever it is defined, and defined only where x is. Each wave that x is linear in, and
   whose argument seems to grow with the variable, is put at the worse end of its range. */
ds_expr ds_lower_envelope(ds_pool *pool, ds_expr x);

#endif
