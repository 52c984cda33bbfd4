/* Candidates for rows. */
#ifndef DS_SEARCH_DOUBLES_PROPOSE_H
#define DS_SEARCH_DOUBLES_PROPOSE_H

#include "check/doubles/check.h"

/* Returns 1 if the row is likely to pass ds_check_row. */
int ds_propose_row(ds_row *res, const ds_checker *c, ds_run run);

#endif
