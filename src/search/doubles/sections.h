/* The search for a table with a relative error. Nothing here is trusted: it only proposes. */
#ifndef DS_SEARCH_DOUBLES_SECTIONS_H
#define DS_SEARCH_DOUBLES_SECTIONS_H

#include "check/doubles/relative.h"

/* Offers sections until every double has one. */
desinc_status ds_seek_sections(ds_relative *r);

/* Where a walk should be cut: between `last` and the next double. */
typedef struct {
    int found;
    double last;
    double width; /* of the pieces that f needs there; 0 at a change of sign */
} ds_trouble;

/* Offers rows until the walk is done, or there is trouble. */
desinc_status ds_seek_rows(ds_trouble *trouble, ds_walk *w, ds_relative *r);

/* Whether one row is proved to serve the run. */
int ds_row_serves(ds_relative *r, ds_run run);

/* Looks for doubles at this end of the run on which f has one value in doubles, and proves it. The
   neighbour of that end may be singular. Returns 1 if res is set; `inner` gets its other end. */
int ds_seek_flat(ds_flat *res, double *inner, ds_relative *r, ds_run run, int end, int is_regular);

#endif
