/* Proofs that an integral has no limit. Derived in docs/derivations/integrals.md. */
#ifndef DS_CHECK_INTEGRAL_DIVERGE_H
#define DS_CHECK_INTEGRAL_DIVERGE_H

#include "check/integral/work.h"
#include "core/asymptotics/limit.h"

/* DESINC_REFUTED, with its message, if the user's integral is proved to diverge on the way to this
   point, which must be an end or inside; for a principal value, about it. Else DESINC_UNDECIDED,
   with the message left alone. */
desinc_status ds_check_divergence(ds_work *w, ds_end end);

#endif
