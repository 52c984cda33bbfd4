/* The second opinion on a table; see docs/second-opinion.md. */
#ifndef DS_CHECK_DOUBLES_OPINION_H
#define DS_CHECK_DOUBLES_OPINION_H

#include "check/doubles/table.h"

/* Compares f, as an exported file prints it, with the table's doubles. */
desinc_status ds_table_opinion(const desinc_table *table);

#endif
