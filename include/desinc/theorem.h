/* The constants in T. Okayama, "DE-Sinc approximation for unilateral rapidly decreasing functions
   and its computable error bound". */
#ifndef DESINC_THEOREM_H
#define DESINC_THEOREM_H

#include "desinc/options.h"

/* Encloses a constant for the options' hypotheses and map, to about prec significant bits.
   Theorem 2.3 (phi5) has "L", "d_L", "r0", "r1", "c_d", "C_D", "C_T" and "C";
   Theorem 2.2 (psi5-tilde) has the last three. */
DESINC_API desinc_status desinc_theorem_constant(arb_t res, const char *name,
                                                 const desinc_options *options, slong prec);

#endif
