/* Inequalities, ranges and zeros on the options' open interval. A removable singularity is filled
   in. Callbacks need their tail bounds at any end where they are not analytic, and the answer is
   then conditional. On failure *res is NULL, except that a refuted inequality has an answer too. */
#ifndef DESINC_CLAIM_H
#define DESINC_CLAIM_H

#include "desinc/answer.h"
#include "desinc/function.h"
#include "desinc/options.h"

/* Decides a claim such as "sin(t) < t" or "0 <= f < g". DESINC_REFUTED comes with a witness, and
   DESINC_UNDECIDED with the place in its message. */
DESINC_API desinc_status desinc_prove(desinc_answer **res, const char *claim,
                                      const desinc_options *options);

/* The same for two functions; the relation is "<", "<=", ">" or ">=". */
DESINC_API desinc_status desinc_prove_functions(desinc_answer **res, const desinc_function *f,
                                                const char *relation, const desinc_function *g,
                                                const desinc_options *options);

/* Encloses the infimum and the supremum to the tolerance. If both are infinite, they speak of the
   points where f is defined, which are not shown to be all of the interval. If f's text has a
   `for`, that gives the domain, which may have up to six variables and conditions. */
DESINC_API desinc_status desinc_range(desinc_answer **res, const desinc_function *f,
                                      const desinc_options *options);

/* Encloses every solution of f(t) = equals, an exact number or NULL for 0, to the tolerance. Each
   ball holds exactly one. */
DESINC_API desinc_status desinc_roots(desinc_answer **res, const desinc_function *f,
                                      const char *equals, const desinc_options *options);

#endif
