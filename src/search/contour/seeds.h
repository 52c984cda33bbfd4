/* The placements of the chart that a search starts from. */
#ifndef DS_SEARCH_CONTOUR_SEEDS_H
#define DS_SEARCH_CONTOUR_SEEDS_H

#include "check/question/problem.h"
#include "search/contour/hints.h"

enum { DS_MAX_SEEDS = 2 * DS_MAX_HINTS + 2 };

/* Rational constants, with scale > 0. Only the whole line has a use for the shift. */
typedef struct {
    ds_expr shift, scale;
    int special; /* a square root may become rational here, and nowhere near */
} ds_seed;

/* Likeliest first; returns their number. */
int ds_seeds(ds_seed *res, ds_pool *pool, const ds_problem *problem, const ds_hint *hints,
             int hint_count);

#endif
