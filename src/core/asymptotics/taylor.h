/* Exact Taylor coefficients of the table's functions. */
#ifndef DS_CORE_ASYMPTOTICS_TAYLOR_H
#define DS_CORE_ASYMPTOTICS_TAYLOR_H

#include "core/asymptotics/store.h"

/* The kth coefficient about the constant `centre` of x, a call on the variable. It gives up
   if its row does not give it. */
ds_expr ds_taylor_coefficient(ds_expansion *e, ds_expr x, ds_expr centre, slong k);

#endif
