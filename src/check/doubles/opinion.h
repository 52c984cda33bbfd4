/* The second opinion on a table; see docs/second-opinion.md. */
#ifndef DS_TABLE_OPINION_H
#define DS_TABLE_OPINION_H

#include "table/table.h"

/* Compares f, as an exported file prints it, with the table's doubles. */
desinc_status ds_table_opinion(const desinc_table *table);

#endif
