/* The passes that find an integral: one for an absolute tolerance, more for a relative one. */
#ifndef DS_SEARCH_INTEGRAL_PASSES_H
#define DS_SEARCH_INTEGRAL_PASSES_H

#include "check/integral/result.h"

/* Gives the answer, which is new, its proof, and res the checker's enclosure. With DESINC_UNDECIDED
   res is a wider one, which the message gives, or else not finite. */
desinc_status ds_find_integral(acb_t res, desinc_answer *a, const desinc_function *f);

#endif
