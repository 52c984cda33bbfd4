/* The whole search for a claim on a region. */
#ifndef DS_SEARCH_REGIONS_CLAIM_H
#define DS_SEARCH_REGIONS_CLAIM_H

#include "check/claims/inequality.h"

/* Gives the answer's inequality a tree for each link, which is still to be checked. Else it fails:
   with a witness that has been checked, because the domain is empty, or with a doubt. */
desinc_status ds_seek_region(desinc_answer *a);

#endif
