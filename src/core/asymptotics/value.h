/* The value of a formula at one point, decided node by node on the tree as typed. Derived in
   docs/derivations/rewriting.md. */
#ifndef DS_CORE_ASYMPTOTICS_VALUE_H
#define DS_CORE_ASYMPTOTICS_VALUE_H

#include "core/expr/make.h"

/* The sides from which a limit must exist to stand in for a value: both, but at an end. */
typedef enum { DS_FROM_ABOVE = 1, DS_FROM_BELOW = 2, DS_FROM_BOTH_SIDES = 3 } ds_sides;

typedef enum {
    DS_HAS_VALUE,
    DS_NO_VALUE,      /* proved, and no limit stands in */
    DS_NO_DERIVATIVE, /* proved of some diff in it, and so no limit may stand in */
    DS_UNKNOWN_VALUE
} ds_existence;

typedef struct {
    ds_existence exists;
    ds_expr value;  /* NULL if it has none; a constant, unless it holds i or a callback */
    int filled;     /* a limit stood in for it, or for a part of it */
    int may_jump;   /* if 0, any value that it has is its limit, on its domain */
    int lacks_diff; /* a diff in it has no derivative, or none that was found */
} ds_point_value;

/* x and the constant may be from any pool. */
ds_point_value ds_value_at(ds_pool *pool, ds_expr x, ds_expr point, ds_sides sides);

#endif
