/* Narrowing a change of sign. */
#ifndef DS_CORE_EVAL_BRACKET_H
#define DS_CORE_EVAL_BRACKET_H

#include "core/eval/machine.h"

/* g(x) to this many significant bits, if a bounded rise from the precision *prec gives them; *prec
   is left at what was used. Returns the sign, or 0 if it is not known. */
int ds_machine_sign(arb_t res, ds_machine *g, const arf_t x, slong bits, slong *prec);

/* g is continuous on [lower, upper], with opposite signs at its ends. Moves the ends inward,
   keeping that so, until they are within `width` or agree to `bits` bits. Returns 0 if they do not
   get there. */
int ds_bracket_narrow(arf_t lower, arf_t upper, ds_machine *g, const mag_t width, slong bits);

#endif
