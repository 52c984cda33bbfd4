/* Giving an exact name to a place where something happens. */
#ifndef DS_SEARCH_SIGNS_PLACE_H
#define DS_SEARCH_SIGNS_PLACE_H

#include "check/signs/evaluator.h"

typedef struct {
    ds_evaluators *evaluators;
    ds_expr f;
    ds_expr end[2]; /* the place must lie strictly between these; NULL if infinite */
    int zeros;      /* a zero of f counts, as well as a point where it is not seen to be analytic */
} ds_places;

/* Such a place in [left, right], or NULL: a simple number, or with `thorough` a solution of an
   equation that a part of f suggests. */
ds_expr ds_name_place(const ds_places *places, const arf_t left, const arf_t right, int thorough);

/* The simplest number in [left, right] of a few familiar kinds, whatever f does there; or NULL. */
ds_expr ds_simple_number(ds_pool *pool, const arf_t left, const arf_t right);

/* Whether a subdivision should look for such a place after this many halvings. */
static inline int ds_is_time_to_name(slong depth) {
    slong interval = depth < 8 ? 2 : (depth < 32 ? 4 : 16);
    return depth >= 2 && depth % interval == 0;
}

#endif
