/* The second opinion on an approximant; see docs/second-opinion.md. */
#ifndef DS_CHECK_APPROXIMANT_OPINION_H
#define DS_CHECK_APPROXIMANT_OPINION_H

#include "check/approximant/approx.h"

/* Compares f, as the statement prints it, with the approximant's enclosures. */
desinc_status ds_approx_opinion(const desinc_approx *a);

/* The same for an approximant that is about to be handed over, if the status is DESINC_OK. One that
   is contradicted is freed, and *res becomes NULL. */
desinc_status ds_approx_release(desinc_approx **res, desinc_status status);

#endif
