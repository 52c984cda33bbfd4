/* Parts of an expression that are all but constant near an end. */
#ifndef DS_SEARCH_SIGNS_NEGLIGIBLE_H
#define DS_SEARCH_SIGNS_NEGLIGIBLE_H

#include "core/asymptotics/drop.h"
#include "core/asymptotics/limit.h"

enum { DS_MAX_DROPS = 6 };

/* The calls in f that reach a limit faster than any power, outermost first. Returns their number.
 */
int ds_negligible_parts(ds_drop *res, ds_pool *pool, ds_expr f, ds_end end);

#endif
