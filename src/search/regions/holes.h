/* Curves on which a claim is special: a side has no value there, or the sides meet. */
#ifndef DS_SEARCH_REGIONS_HOLES_H
#define DS_SEARCH_REGIONS_HOLES_H

#include "search/regions/terms.h"

/* A step of the rule "fill" for the curves in the region on which a side seems to have no value.
   Its x is NULL if there are none. */
ds_tree_step ds_holes_of(ds_prover *p, const ds_text *text, int link);

/* "x = y", for a usual curve in the region or on its edge on which f seems to be 0; or NULL.
   Release with flint_free. */
char *ds_meeting_words(ds_prover *p, const ds_text *text, const ds_goal *g);

/* "x = c". Release with flint_free. */
char *ds_curve_words(const ds_text *text, int v, ds_expr c);

#endif
