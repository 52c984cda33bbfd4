/* Values straight from a formula, in balls, with the precision raised until the tolerance is met.
   The tolerance may be relative; for a complex value it then refers to the modulus. */
#ifndef DESINC_VALUE_H
#define DESINC_VALUE_H

#include "desinc/answer.h"
#include "desinc/approx.h"

/* Encloses a function that has no variable. An infinite limit is an exact infinity. On failure *res
   is NULL. */
DESINC_API desinc_status desinc_constant(desinc_answer **res, const desinc_function *f,
                                         const desinc_options *options);

/* Encloses f at numbers that are exact as typed, or over balls such as "[1 +/- 0.1]", to which the
   tolerance does not apply. They must lie in the options' closed interval. A limit stands in at a
   removable singularity, at an end, and at an infinity, where it may be an exact infinity too.

   `imag` gets the imaginary parts, and may be NULL if f is real. The work is spread over FLINT's
   thread pool, and each point has the whole effort. The first point that fails gives the status and
   the message; it and all later ones are left indeterminate. */
DESINC_API desinc_status desinc_direct_eval(arb_ptr res, arb_ptr imag, const desinc_function *f,
                                            const char *const *t, slong len,
                                            const desinc_options *options);

/* Rounding those enclosures outward to this many decimal places keeps them within the tolerance.
   If that is relative, the places are counted after the first significant digit. */
DESINC_API slong desinc_direct_places(const desinc_options *options);

/* desinc_approx_build, for a caller who can fall back on desinc_direct_eval. Where a search looks
   hopeless it soon gives DESINC_UNDECIDED, with the reason as the message. */
DESINC_API desinc_status desinc_approx_attempt(desinc_approx **res, const desinc_function *f,
                                               const desinc_options *options);

#endif
