/* The division of the doubles into pieces. */
#ifndef DS_SEARCH_DOUBLES_LAYOUT_H
#define DS_SEARCH_DOUBLES_LAYOUT_H

#include "check/doubles/walk.h"

/* Offers rows until the walk is done. */
desinc_status ds_layout(ds_walk *w);

#endif
