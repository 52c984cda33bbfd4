/* Covering one partition with cells. */
#ifndef DS_SEARCH_SIGNS_CELLS_H
#define DS_SEARCH_SIGNS_CELLS_H

#include "search/signs/request.h"

/* Extends the partition up to `right`, for the stretch between the two ends; zone is NULL for the
   middle. Returns 0 on finding a lead, a doubt, or a place that needs a cut, which goes in *cut.
   Bit 0 or 1 of `punctured` is set if the first or last cell must leave out its outer end. */
int ds_seek_cells(ds_partition *partition, ds_expr *cut, ds_sign_request *request,
                  const ds_expr end[2], ds_zone *zone, const arf_t right, int punctured);

/* Notes the first doubt. Takes the text over. */
void ds_note_doubt(ds_sign_request *request, char *text);

/* Why the machine's last run on the real axis gave no value. Release with flint_free. */
char *ds_no_value_words(const ds_machine *m);

#endif
