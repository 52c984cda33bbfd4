/* The whole search for a claim on a region. */
#ifndef DS_SEARCH_REGIONS_CLAIM_H
#define DS_SEARCH_REGIONS_CLAIM_H

#include "check/claims/inequality.h"
#include "search/regions/prover.h"

/* Fails if the text's domain is proved to be empty. */
desinc_status ds_check_not_empty(desinc_answer *a, const ds_text *text);

/* A quick try for the trees by branch and bound, which relies on doubles. Their check may fail. */
int ds_seek_on_boxes(desinc_answer *a);

/* Gives the answer's inequality a tree for each link, which is still to be checked. Else it fails:
   with a witness that has been checked, or with a doubt. */
desinc_status ds_seek_region(desinc_answer *a);

/* For a claim on an interval that holds sums: returns 1 if it has found a tree for every link. */
int ds_seek_with_sums(desinc_answer *a);

/* For a message: where a box lies, which is released with flint_free; and why g was not proved on
   it. */
char *ds_place_words(const ds_text *text, const ds_goal *stuck);
const char *ds_why_stuck(ds_prover *p, const ds_goal *g, const ds_goal *stuck, int is_range);

#endif
