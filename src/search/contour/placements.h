/* The placements of the chart that one search has looked at. */
#ifndef DS_SEARCH_CONTOUR_PLACEMENTS_H
#define DS_SEARCH_CONTOUR_PLACEMENTS_H

#include "search/contour/placement.h"

enum { DS_MAX_SEEDS = 2 * DS_MAX_HINTS + 2, DS_MAX_PLACES = DS_MAX_SEEDS + 24 };

/* Rational constants, with scale > 0. Only the whole line has a use for the shift. */
typedef struct {
    ds_expr shift, scale;
    int special; /* a square root may become rational here, and nowhere near */
} ds_seed;

typedef struct {
    ds_model model;
    ds_placement placement;
    enum { DS_UNSURVEYED, DS_USABLE, DS_UNUSABLE } state;
} ds_ground;

/* t = shift + sign scale r(s). Off the whole line the shift is an end, and so is not kept. */
typedef struct {
    ds_seed at;
    ds_ground *ground; /* made when first needed */
} ds_place;

typedef struct {
    ds_problem *problem;
    ds_pool *pool;
    const ds_map *plain; /* a map of the chart that is not halved */
    slong sign;
    int unit_scale; /* other scales are costly, and only a last resort */
    ds_hint hints[DS_MAX_HINTS];
    int hint_count, count;
    ds_place all[DS_MAX_PLACES];
} ds_placements;

/* Starts with the seeds, likeliest first. */
void ds_placements_init(ds_placements *ps, ds_problem *problem);
void ds_placements_clear(ds_placements *ps);

/* Sets the plan's shift and scale, for its map. */
void ds_place_plan(ds_plan *plan, const ds_placements *ps, const ds_place *p);

ds_ground *ds_place_ground(ds_placements *ps, ds_place *p);

/* Mirrors the chart if the first place shows that the maps of the whole line need it. */
void ds_placements_orient(ds_placements *ps);

ds_move ds_place_move(const ds_placements *ps, const ds_place *from, const ds_place *to);

/* The place that a move from a surveyed one leads to; NULL if there is no room. */
ds_place *ds_place_after(ds_placements *ps, const ds_place *from, ds_move move);

#endif
