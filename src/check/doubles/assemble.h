/* A table from the sections of all an approximant's pieces, and of its cuts. */
#ifndef DS_CHECK_DOUBLES_ASSEMBLE_H
#define DS_CHECK_DOUBLES_ASSEMBLE_H

#include "check/doubles/walk.h"

/* Offers rows until the walk is done. It is not trusted. */
typedef desinc_status (*ds_row_source)(ds_walk *w);

desinc_status ds_table_assemble(desinc_table **res, const desinc_approx *a, const mag_t tolerance,
                                ds_row_source source);

/* Whether the cut after piece i is a double, which *t then gets. */
int ds_cut_is_double(double *t, const desinc_approx *a, slong i);

#endif
