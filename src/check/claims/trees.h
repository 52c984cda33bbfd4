/* The check of a claim on a region, link by link. */
#ifndef DS_CHECK_CLAIMS_TREES_H
#define DS_CHECK_CLAIMS_TREES_H

#include "check/claims/region.h"

/* Checks a tree for each link, and gives the answer its statement. */
desinc_status ds_check_region(desinc_answer *a, const ds_text *text,
                              const ds_tree_step *const *roots);

#endif
