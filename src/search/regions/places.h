/* Exact points and paths of a range's domain, at which the function may be lowest. Each list has an
   expression for every variable of the text. */
#ifndef DS_SEARCH_REGIONS_PLACES_H
#define DS_SEARCH_REGIONS_PLACES_H

#include "search/regions/terrain.h"

typedef struct {
    ds_terrain *terrain;
    const ds_text *text;
    /* Has the place checked. Returns 1 if it is in the domain, with a value. */
    int (*offer)(void *context, const ds_expr *at);
    void *context;
} ds_place_finder;

/* Offers places at or beside the low, which it sharpens to within the slack. */
void ds_offer_low(const ds_place_finder *f, ds_low *low, double slack, slong prec);

/* Offers the most promising paths from about this point: to the ends, and to the point itself. Sets
   the point to one far along the best, and returns whether there was any. Values that are not below
   `lowest` are passed over. */
int ds_offer_paths(const ds_place_finder *f, double *point, double lowest);

/* The simplest fraction within this distance of x. */
ds_expr ds_simplest_near(ds_pool *pool, const arb_t x, double distance);

/* Moves some coordinates so that the terrain's equations hold exactly, as far as each is linear or
   quadratic in one of them. `near` tells the roots apart. */
void ds_meet_equations(ds_expr *at, const ds_terrain *t, const double *near);

#endif
