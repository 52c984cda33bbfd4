/* The division of the doubles into pieces. */
#ifndef DS_SEARCH_DOUBLES_LAYOUT_H
#define DS_SEARCH_DOUBLES_LAYOUT_H

#include "check/doubles/walk.h"

/* Returns 1 if the row is likely to pass ds_check_row. */
int ds_propose_row(ds_row *res, const ds_checker *c, ds_run run);

/* Offers rows until the walk is done. */
desinc_status ds_layout(ds_walk *w);

#endif
