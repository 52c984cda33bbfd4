/* The division of the doubles into pieces. */
#ifndef DS_TABLE_LAYOUT_H
#define DS_TABLE_LAYOUT_H

#include "table/check.h"

/* Gives every finite double of the table's domain a checked row, and raises the table's error to
   the largest of theirs. */
desinc_status ds_layout(desinc_table *table, ds_checker *c);

#endif
