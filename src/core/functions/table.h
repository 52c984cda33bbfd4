/* The table of functions: one array of rows for each family, ending with a NULL name. */
#ifndef DS_CORE_FUNCTIONS_TABLE_H
#define DS_CORE_FUNCTIONS_TABLE_H

#include "core/functions/elementary.h"

/* Row i of all the families in turn; NULL past the last. */
const ds_func *ds_func_row(slong i);

/* The first row of family i; NULL past the last. */
const ds_func *ds_func_family(size_t i);

void ds_func_value(acb_t res, const ds_func *func, const acb_t order, const acb_t z, slong prec);

/* The row for an argument that holds i. It differs where the real function, continued from the
   axis, is not the principal value. */
const ds_func *ds_of_complex_argument(const ds_func *func);

#endif
