/* Integrals in which only one end moves, which the derivations call primitives. */
#ifndef DS_SEARCH_CONTOUR_MOVING_H
#define DS_SEARCH_CONTOUR_MOVING_H

#include "core/eval/node.h"

/* Whether the binder x is one. */
int ds_is_moving_limit(ds_expr x);

/* Whether any expression x holds one. */
int ds_has_moving_limit(ds_expr x);

/* Whether the book of the present call plans them by octaves; see ds_plan_by_octaves. */
int ds_plans_by_octaves(void);

#endif
