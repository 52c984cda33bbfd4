/* Proofs that a sum or a product diverges. Derived in docs/derivations/sums.md. */
#ifndef DS_CHECK_SUMS_DIVERGE_H
#define DS_CHECK_SUMS_DIVERGE_H

#include "check/integral/work.h"

/* DESINC_REFUTED, with its message, if that is proved of the terms toward infinity, or if `down` is
   set toward minus infinity, by taking them in groups of q. Else DESINC_UNDECIDED, with no message.
 */
desinc_status ds_check_sum_diverges(ds_work *w, ds_expr sum, slong q, int down);

#endif
