/* The division of the doubles into pieces. */
#ifndef DS_TABULATE_LAYOUT_H
#define DS_TABULATE_LAYOUT_H

#include "table/walk.h"

/* Offers rows until the walk is done. */
desinc_status ds_layout(ds_walk *w);

#endif
